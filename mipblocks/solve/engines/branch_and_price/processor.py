"""Works on one node of branch-and-price, until it is closed or split."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from mipblocks.common.stopping import Stopped
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.solve.cuts.cut_loop import CutLoop, without_slack_cuts
from mipblocks.solve.engines.branch_and_price.branching.brancher import Brancher, Child
from mipblocks.solve.engines.branch_and_price.enumeration.enumerator import Enumerator
from mipblocks.solve.engines.branch_and_price.heuristics.schedule import Schedule
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.relaxation import Pruned, Relaxation
from mipblocks.solve.master.tuning import GENERATION, STATIONS
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.search.fixing import Fixing
from mipblocks.solve.search.state import Search
from mipblocks.solve.tree import Branch, Frontier

OnBound = Callable[[float], None]


class NodeProcessor:
    def __init__(self, search: Search) -> None:
        self.search, self.objective = search, search.objective
        self.brancher = Brancher(search)
        self.heuristics = Schedule(search)
        self.fixing = Fixing(search.problem)
        self.cut_loop = CutLoop(search)
        self.enumerator = Enumerator(search)
        # For a tree that starts from an earlier solve, and leaves its root to a later one.
        self.warmed: Callable[[Node, OnBound], Node] = search.with_warm_duals
        self.on_root: Callable[[Relaxation], None] = lambda _: None
        self._restarted = False

    def process(
        self, node: Node, branch: Branch | None, frontier: Frontier[Any]
    ) -> Pruned | list[Child]:
        """``branch`` led to the node, and is None at the root."""
        search, on_bound = self.search, frontier.publish
        if branch is None:
            node = self.warmed(self.heuristics.with_first_routes(node), on_bound)
            self.heuristics.before_root(node)
        if (shaved := self._shaved(node)) is None:
            return Pruned(self.objective.improving)
        outcome = search.relax(shaved, on_bound=on_bound)
        if branch is not None:
            value = outcome.bound if isinstance(outcome, Pruned) else outcome.value
            self.brancher.learn(branch, value)
        elif isinstance(outcome, Relaxation):
            search.root_value = outcome.value
        if isinstance(outcome, Relaxation):
            frontier.is_whole = False  # fixing and enumeration keep only better solutions
            self._seek_solutions(outcome)
        self.cut_loop.begin_node()
        self._restarted = False
        while isinstance(outcome, Relaxation):
            step = self._step(outcome, on_bound)
            if isinstance(step, list):
                return step
            outcome = step
        return outcome

    def _shaved(self, node: Node) -> Node | None:
        propagator = self.search.propagator
        is_affordable = propagator.work <= STATIONS.shaving_share * self.search.work
        if not (node.depth and propagator.windows and is_affordable):
            return node
        with self.search.clock.timing("fixing"):
            return propagator.shaved(node, self.objective.improving)

    def _seek_solutions(self, relaxation: Relaxation) -> None:
        search = self.search
        integral = search.solutions.offer_relaxation(relaxation, "relaxation")
        if integral or relaxation.node.bound >= self.objective.cutoff:
            return
        if search.settings.heuristic is None:
            return self.heuristics.visit(relaxation)
        self.heuristics.run_alone(relaxation)
        if relaxation.node.bound < self.objective.cutoff:
            raise Stopped("node_limit")

    def _step(self, relaxation: Relaxation, on_bound: OnBound) -> Relaxation | Pruned | list[Child]:
        """The cheapest thing that makes progress: fix, cut, finish in one go, or branch."""
        search, objective = self.search, self.objective
        if relaxation.node.depth == 0:
            self.on_root(relaxation)
        integral = search.solutions.offer_relaxation(relaxation, "relaxation")
        on_bound(relaxation.node.bound)
        if relaxation.node.bound >= objective.cutoff:
            return Pruned(relaxation.node.bound)
        # Rounding within the tolerance may have made the solution worse; then branching goes on.
        is_confirmed = objective.is_confirmed_by(relaxation.node.bound)
        if integral and (is_confirmed or not relaxation.converged):
            return self._settle(relaxation, on_bound)

        node = self.fixing.tightened(search, relaxation)
        if node is None:
            return Pruned(objective.improving)
        if not self._still_holds(relaxation, node):
            return search.relax(node, on_bound=on_bound)
        relaxation = replace(relaxation, node=node)

        if (node := self.cut_loop.cut(relaxation)) is not None:
            # At the root, what a round of cuts gains must not drown in what pricing has left.
            slack = GENERATION.open_share if node.depth else None
            return search.relax(node, slack=slack, on_bound=on_bound)
        node = relaxation.node
        if not len(search.decisions.pending(relaxation.z)):
            if self.enumerator.enumerates and node.depth == 0 and not relaxation.converged:
                # The number of columns to enumerate grows exponentially with the gap.
                return search.relax(node, slack=None, on_bound=on_bound)
            node = self.enumerator.finish(relaxation)
            on_bound(node.bound)
            if node.bound >= objective.cutoff:
                return Pruned(node.bound)

        with search.clock.timing("branching"):
            children = self.brancher.branch(replace(relaxation, node=without_slack_cuts(node)))
        return self._settle(relaxation, on_bound) if children is None else children

    def _settle(self, relaxation: Relaxation, on_bound: OnBound) -> Relaxation | Pruned:
        """With nothing to branch on, the bound must come up to the solution."""
        if not relaxation.converged:
            return self.search.relax(relaxation.node, slack=None, on_bound=on_bound)
        if self.objective.is_confirmed_by(relaxation.node.bound):
            return Pruned(relaxation.node.bound)
        if not self._restarted:
            # A forbidden column may linger in the basis at a weight that a big-M makes count.
            self._restarted, node = True, relaxation.node
            node = replace(node, warm=node.warm.without_basis())
            return self.search.relax(node, slack=None, on_bound=on_bound)
        raise NumericalTrouble("an integral master solution is not confirmed by its bound")

    def _still_holds(self, relaxation: Relaxation, node: Node) -> bool:
        """Whether the master solution lies in the node's smaller domain."""
        if node is relaxation.node:
            return True
        split = self.search.problem.n_block_variables
        master = relaxation.z[split:]
        lower, upper = node.domain.lower[split:], node.domain.upper[split:]
        outside = (master < lower - FEASIBILITY) | (master > upper + FEASIBILITY)
        allowed = self.search.pool.allowed(relaxation.columns, node.domain)
        return not outside.any() and bool(allowed.all())
