"""Defines what a heuristic is given, and what the schedule asks of it."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property

from mipblocks.solve.engines.branch_and_price.heuristics.diving import Diver
from mipblocks.solve.engines.branch_and_price.heuristics.moves import natural_rounding
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import SCHEDULE
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.fixing import Fixing
from mipblocks.solve.search.state import Search


@dataclass(frozen=True)
class Visit:
    """The node at which heuristics run. The pool ids of ``root`` may be out of date."""

    search: Search
    fixing: Fixing
    here: Relaxation
    root: Relaxation

    @cached_property
    def diver(self) -> Diver:
        return self.diver_from(self.here)

    @cached_property
    def whole(self) -> Node:
        """The root without cuts, to be started from this node's columns."""
        return replace(self.root.node, warm=self.here.node.warm, cuts=())

    def diver_from(self, start: Relaxation) -> Diver:
        return Diver(self.search, self.fixing, start, natural_rounding(self.search))

    def goes_on(self, work_limit: float) -> bool:
        """Whether there is work left to spend, and room for a better solution."""
        search = self.search
        search.check()
        return search.work <= work_limit and self.root.node.bound < search.objective.cutoff


class Heuristic(ABC):
    """Offers solutions under its ``name``. It never prunes or bounds anything."""

    name: str
    needs_blocks = False
    needs_incumbent = False
    is_costly = False

    def __init__(self, search: Search) -> None:
        self.search = search

    def obstacle(self) -> str | None:
        """Why it does not apply to this model."""
        lacks_blocks = self.needs_blocks and not self.search.problem.blocks
        return "the model has no blocks" if lacks_blocks else None

    def is_due(self, visit: Visit) -> bool:
        """Whether the default search may run it here."""
        return not self.is_costly or self.search.work > SCHEDULE.long_run

    def start(self, root: Node) -> Node:
        """The root with any columns and duals that it can give before the first master LP."""
        return root

    @abstractmethod
    def run(self, visit: Visit, work_limit: float) -> None:
        """Begin nothing new once the search's work has passed the limit."""
