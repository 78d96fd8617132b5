"""Gives the best-bound search its nodes, and says at the end what has been proved."""

from collections import Counter
from contextlib import suppress
from typing import NamedTuple

from mipblocks.common.errors import PricerError
from mipblocks.common.stopping import Stopped
from mipblocks.solve.engines.branch_and_price.branching.brancher import Brancher, Child
from mipblocks.solve.engines.own_pricers.branching import rules
from mipblocks.solve.engines.own_pricers.heuristics import OpenHeuristics
from mipblocks.solve.engines.own_pricers.search import OpenSearch
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.relaxation import Pruned, Relaxation
from mipblocks.solve.tree import Branch, Frontier, SearchSpace, explore


class OpenNode(NamedTuple):
    node: Node
    branch: Branch | None = None
    estimate: float = 0.0

    @property
    def bound(self) -> float:
        return self.node.bound


class OpenTree(SearchSpace[OpenNode]):
    """A node that can be neither closed nor split is left, and its bound stays in the tree's."""

    def __init__(self, search: OpenSearch) -> None:
        super().__init__(search)
        self.search, self._heuristics = search, OpenHeuristics(search)
        self._brancher = Brancher(search)
        self._brancher.rules = rules(search)
        self._left: list[tuple[float, bool]] = []  # bounds, and whether for lack of a split

    def root(self, frontier: Frontier[OpenNode]) -> OpenNode | None:
        frontier.is_whole = True
        if (root := self.search.root()) is None:
            return None
        self._heuristics.from_starting_columns()
        return OpenNode(root)

    def children(self, node: OpenNode, frontier: Frontier[OpenNode]) -> list[OpenNode]:
        outcome = self.search.relax(node.node, on_bound=frontier.publish)
        if node.branch is not None:
            value = outcome.bound if isinstance(outcome, Pruned) else outcome.value
            self._brancher.learn(node.branch, value)
        elif isinstance(outcome, Relaxation):
            self.search.root_value = outcome.value
        children = []
        for child in sorted(
            self._split(outcome, frontier), key=lambda c: (c.estimate, -c.branch.side)
        ):
            if isinstance(child.node, Pruned):
                self._leave(child.node.bound, frontier)
            else:
                children.append(OpenNode(child.node, child.branch, child.estimate))
        return children

    def estimate(self, node: OpenNode) -> float:
        return node.estimate

    def solve(self) -> str:
        """Returns the status. Where a pricer fails, its columns so far may still be a solution."""
        try:
            explore(self)
        except PricerError:
            with suppress(Stopped):
                self._heuristics.over_pool()
            raise
        return self._verdict()

    def _verdict(self) -> str:
        """Without a proof, notes say what is missing."""
        search, tracker = self.search, self.search.tracker
        left = Counter(unsplit for bound, unsplit in self._left if bound < self.objective.cutoff)
        if tracker.is_proved:
            return "optimal"
        if tracker.x is None and not left:
            return "infeasible"
        if left[True]:
            tracker.note(
                f"No branching was left at {left[True]} fractional node{'s' * (left[True] > 1)}, "
                "so the bound is the least of those still open. To close them, declare pairs on "
                "rows whose upper side is 1, or features that tell any two columns apart."
            )
        if left[False] and not search.pricer.unproved:
            why = search.trouble or "a bound fell short of its master LP"
            tracker.note(f"Some nodes stay open in the bound, because {why}.")
        return "no_solution" if tracker.x is None else "feasible"

    def _split(self, outcome: Relaxation | Pruned, frontier: Frontier[OpenNode]) -> list[Child]:
        search, objective, is_new = self.search, self.objective, True
        while isinstance(outcome, Relaxation):
            is_integral = search.solutions.offer_relaxation(outcome, "relaxation")
            frontier.publish(outcome.node.bound)
            if is_new and not is_integral and not search.is_spent(outcome):
                self._heuristics.visit(outcome)
                frontier.publish(outcome.node.bound)
            if search.is_spent(outcome) or objective.is_confirmed_by(outcome.node.bound):
                outcome = Pruned(outcome.node.bound)
                break
            with search.clock.timing("branching"):
                if children := self._brancher.branch(outcome):
                    return children
            if outcome.converged:
                if not is_integral:
                    self._heuristics.over_pool(outcome)
                self._leave(outcome.node.bound, frontier, unsplit=not is_integral)
                return []
            outcome, is_new = (
                search.relax(outcome.node, slack=None, on_bound=frontier.publish),
                False,
            )
        self._leave(outcome.bound, frontier)
        return []

    def _leave(self, bound: float, frontier: Frontier[OpenNode], *, unsplit: bool = False) -> None:
        frontier.close(bound)
        if bound < self.objective.cutoff:
            self._left.append((bound, unsplit))
