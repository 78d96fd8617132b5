"""Tells the run of a search's bounds, nodes and work, and stops the search at the run's limits."""

import math
from collections.abc import Callable

from mipblocks.common.stopping import Stopped
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.objective import Objective

OnProgress = Callable[[float, float], None]


class Monitor:
    """``on_progress`` hears often of the work and the bound so far. It may wait, or stop it all.

    ``bound`` is this search's own, in the tracker's units.
    """

    def __init__(
        self, run: Run, objective: Objective, on_progress: OnProgress = lambda *_: None
    ) -> None:
        self.tracker, self.clock, self.settings = run.tracker, run.clock, run.settings
        self.objective, self._on_progress = objective, on_progress
        self.bound, self.nodes, self.other_work = -math.inf, 0, 0.0

    @property
    def work(self) -> float:
        """Effort so far in rough microseconds. Budgets use it, not the clock, so runs repeat."""
        return self.other_work

    def check(self) -> None:
        """A point at which the search may pause. Raises `Stopped` at a limit."""
        self._on_progress(self.work, self.bound)
        self.clock.check()

    def check_before_node(self) -> None:
        self.check()
        if (limit := self.settings.node_limit) is not None and self.tracker.nodes >= limit:
            raise Stopped("node_limit")

    def count_node(self) -> None:
        self.nodes += 1
        self.tracker.nodes += 1

    def raise_bound(self, bound: float) -> None:
        self.bound = max(self.bound, bound)
        self.tracker.raise_bound(bound)

    def raise_root_bound(self, bound: float) -> None:
        self.tracker.root_bound = max(self.tracker.root_bound, bound)
