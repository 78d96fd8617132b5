"""Branch-price-and-cut: best-bound search with plunges."""

import math
from dataclasses import replace

import numpy as np

from mipblocks.arrays import FEASIBILITY
from mipblocks.solve.branching import Brancher, Child
from mipblocks.solve.clock import NumericalTrouble, Stopped
from mipblocks.solve.fixing import Fixing
from mipblocks.solve.frontier import Frontier
from mipblocks.solve.heuristics import Schedule
from mipblocks.solve.master.relaxation import Closed, Relaxation
from mipblocks.solve.node import Node
from mipblocks.solve.search import Search
from mipblocks.solve.tune import T

POOL_NONZEROS = 10_000_000
PLUNGE_SHARE = T("plunge", 0.5)
LOG = T("tlog", 0)


class Tree:
    def __init__(self, search: Search) -> None:
        self.search, self.goal, self.tracker = search, search.goal, search.tracker
        self.brancher = Brancher(search)
        self.heuristics = Schedule(search)
        self.fixing = Fixing(search.problem)
        self.frontier = Frontier()
        self._least_closed = math.inf
        self._pool_limit = POOL_NONZEROS

    def run(self) -> None:
        """Returns when every node is closed, and raises `Stopped` at a limit."""
        self._check_limits()
        root = self.search.root()
        if root is None:
            return self._publish(math.inf)
        self.tracker.nodes += 1
        children = self._process(self.search.with_warm_duals(root, self._publish_root), None)
        while (step := self._next(children)) is not None:
            child, node = step
            self._publish(node.bound)
            self._check_limits()
            self.tracker.nodes += 1
            children = self._process(node, child)
        self._publish(math.inf)

    def _next(self, children: list[Child]) -> tuple[Child, Node] | None:
        """Go on with a child while it looks good enough, otherwise with the least bound."""
        plunge = None
        for child in sorted(children, key=lambda c: (c.estimate, -c.side)):
            if isinstance(child.node, Closed):
                self._close(child.node.bound)
            elif plunge is None and self._worth_plunging(child.node):
                plunge = child, child.node
            else:
                self.frontier.push(child, child.node)
        if plunge:
            return plunge
        if self.frontier.bound >= self.goal.cutoff:
            self._close(self.frontier.bound)
            return None
        if self.search.pool.nonzeros > self._pool_limit:
            self.frontier.compact(self.search.pool)
            self._pool_limit = max(2 * self.search.pool.nonzeros, POOL_NONZEROS)
        return self.frontier.pop()

    def _worth_plunging(self, node: Node) -> bool:
        least, cutoff = self.frontier.bound, self.goal.cutoff
        if node.bound <= least or math.isinf(cutoff - least):
            return True
        return node.bound - least <= PLUNGE_SHARE * (cutoff - least)

    def _process(self, node: Node, origin: Child | None) -> list[Child]:
        search, at_root = self.search, origin is None
        on_bound = self._publish_root if at_root else self._publish
        outcome = search.relax(node, on_bound=on_bound)
        if origin:
            self.brancher.learn(origin, outcome.bound if isinstance(outcome, Closed) else outcome.value)
        first = True
        while isinstance(outcome, Relaxation):
            if LOG:
                d = outcome.node.domain
                print(f"node {self.tracker.nodes} d{node.depth} open {len(self.frontier)} v {outcome.value:.3f} b {outcome.node.bound} lb {self.frontier.bound} best {self.goal.best} free {np.count_nonzero(d.lower < d.upper)} cuts {len(outcome.node.cuts)} rounds {search.rounds} piv {search.simplex.pivots} t {search.clock.elapsed:.2f} w {search.work / 1e6:.2f}")
            integral = search.solutions.offer_relaxation(outcome, "relaxation")
            if first and not integral and outcome.node.bound < self.goal.cutoff:
                self.heuristics.visit(outcome)
            first = False
            on_bound(outcome.node.bound)
            if outcome.node.bound >= self.goal.cutoff:
                outcome = Closed(outcome.node.bound)
            elif integral:
                outcome = self._settle(outcome)
            elif (tightened := self._fix(outcome)) is None:
                outcome = Closed(self.goal.improving)
            elif not self._still_holds(outcome, tightened):
                outcome = search.relax(tightened, on_bound=on_bound)
            else:
                with search.clock.timing("branching"):
                    children = self.brancher.branch(replace(outcome, node=tightened))
                if children is not None:
                    return children
                outcome = self._settle(outcome)
        on_bound(outcome.bound)
        self._close(outcome.bound)
        return []

    def _settle(self, relaxation: Relaxation) -> Relaxation | Closed:
        """With nothing to branch on, the bound must come up to the solution."""
        if not relaxation.converged:
            return self.search.relax(relaxation.node, slack=None)
        best = self.goal.best
        if relaxation.node.bound >= best - self.goal.tolerance(best) * 0.99:
            return Closed(relaxation.node.bound)
        raise NumericalTrouble("an integral master solution is not confirmed by its bound")

    def _fix(self, relaxation: Relaxation) -> Node | None:
        node, point, improving = relaxation.node, relaxation.centre, self.goal.improving
        if point is None or math.isinf(improving) or not self.search.settings.uses("fixing"):
            return node
        restriction = self.fixing.restriction(node, relaxation.lagrangian, point, improving)
        return node if restriction is None else self.search.propagator.restrict(node, restriction)

    def _still_holds(self, relaxation: Relaxation, node: Node) -> bool:
        if node is relaxation.node:
            return True
        split = self.search.problem.n_block_variables
        master, lower, upper = relaxation.z[split:], node.domain.lower, node.domain.upper
        outside = (master < lower[split:] - FEASIBILITY) | (master > upper[split:] + FEASIBILITY)
        return not outside.any() and bool(self.search.pool.allowed(relaxation.columns, node.domain).all())

    def _close(self, bound: float) -> None:
        self._least_closed = min(self._least_closed, self.goal.rounded(bound))

    def _publish(self, current: float) -> None:
        """Tell the tracker the global bound, given that of the node in hand."""
        bound = min(self.goal.rounded(current), self.frontier.bound, self._least_closed)
        self.tracker.raise_bound(self.goal.outer(bound))
        if self.tracker.gap <= self.search.settings.gap:
            raise Stopped("gap_limit")

    def _publish_root(self, current: float) -> None:
        self.tracker.root_bound = max(self.tracker.root_bound, self.goal.outer(current))
        self._publish(current)

    def _check_limits(self) -> None:
        self.search.clock.check()
        limit = self.search.settings.node_limit
        if limit is not None and self.tracker.nodes >= limit:
            raise Stopped("node_limit")
