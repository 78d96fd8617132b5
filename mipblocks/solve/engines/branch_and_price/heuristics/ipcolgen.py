"""Gives up a part of the incumbent, and prices to repair it (IPColGen; Maher and Rönnberg)."""

import math

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.solve.engines.branch_and_price.heuristics.destroy import Partial, destroy
from mipblocks.solve.engines.branch_and_price.heuristics.heuristic import Heuristic, Visit
from mipblocks.solve.engines.branch_and_price.heuristics.master_mips import promising, solve_over
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import REPAIR
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.packing import set_rows
from mipblocks.solve.search.state import Search
from mipblocks.solve.search.sub_mip import master_model


class Penalties:
    """With these, pricing steers columns to complete a partial solution.

    ``slots`` columns must together bring each row at least ``needed`` and at most ``room``.
    A partitioning row has both a covering and a packing penalty. A row with no room gets the
    ``static`` one.
    """

    def __init__(
        self, needed: Floats, room: Floats, slots: int, static: float, unit: float = 1.0
    ) -> None:
        self._needed, self._room, self._slots = needed, room, slots
        self._static = np.where(room <= 0, static, 0.0)
        self._first = REPAIR.first_penalty / unit
        self.covering = np.where(needed > 0, self._first, 0.0)
        self.packing = np.where((room > 0) & np.isfinite(room), self._first, 0.0)
        self._activity = np.zeros(len(needed))
        self._count = 0

    @property
    def prices(self) -> Floats:
        """What a column pays for each unit in each row."""
        prices: Floats = self._static + self.packing - self.covering
        return prices

    def record(self, column: Floats) -> None:
        self._activity += column
        self._count += 1

    def update(self) -> bool:
        """Raise the penalties of the rows that the average column violates, and lower the others.

        Returns whether any has changed.
        """
        average = self._activity * self._slots / self._count
        before = self.covering, self.packing
        self.covering = self._scaled(self.covering, average < self._needed - 1e-9)
        self.packing = self._scaled(self.packing, average > self._room + 1e-9)
        return not np.array_equal(before, (self.covering, self.packing))

    def _scaled(self, penalties: Floats, violated: Bools) -> Floats:
        factor, most = REPAIR.penalty_factor, REPAIR.penalty_range
        scaled = np.where(violated, penalties * factor, penalties / factor)
        limited = np.clip(scaled, self._first / most, self._first * most)
        return np.where(penalties > 0, limited, 0.0)


class IpColGen(Heuristic):
    name = "ipcolgen"
    needs_blocks = needs_incumbent = True

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._rows = set_rows(search.problem)
        self._calls = self._successes = 0
        self._pause = self._resumes_at = 0
        self._last_best = math.inf

    def obstacle(self) -> str | None:
        fault = "the master has no covering, packing or partitioning row"
        return super().obstacle() or (None if self._rows.any() else fault)

    def is_due(self, visit: Visit) -> bool:
        search, objective, depth = self.search, self.search.objective, visit.here.node.depth
        return (
            depth % REPAIR.depth_stride == 0
            and (depth == 0 or objective.best < self._last_best)
            and search.nodes >= self._resumes_at
            and self._node_limit() >= REPAIR.least_nodes
            and search.tracker.gap_to(objective.outer(visit.root.node.bound)) >= REPAIR.least_gap
        )

    def run(self, visit: Visit, work_limit: float) -> None:
        """Each repair that fails is followed by one of a larger part."""
        search, before = self.search, self.search.objective.best
        duals, failures = self._tailed_off(visit.here).duals, 0
        for _ in range(REPAIR.most_repairs):
            best = search.objective.best
            if partial := destroy(visit, REPAIR.destroyed * (1 + failures)):
                self._repair(visit, partial, duals)
            failures = 0 if search.objective.best < best else failures + 1
            if failures == REPAIR.most_failures or not visit.goes_on(work_limit):
                break
        self._last_best = search.objective.best
        improved = self._last_best < before
        self._calls, self._successes = self._calls + 1, self._successes + improved
        self._pause = 0 if improved else 10 * (self._pause + 1)
        self._resumes_at = search.nodes + self._pause

    def _tailed_off(self, relaxation: Relaxation) -> Relaxation:
        """Go on pricing until the LP's value has all but stopped falling: the duals are stable."""
        while not relaxation.converged:
            later = self.search.relax(relaxation.node, rounds=REPAIR.tailing_rounds, slack=None)
            if not isinstance(later, Relaxation) or not later.feasible:
                break
            fall, relaxation = relaxation.value - later.value, later
            if fall <= REPAIR.tailing_change * abs(later.value):
                break
        return relaxation

    def _node_limit(self) -> int:
        merit = 1 + 2 * (self._successes + 1) / (self._calls + 1)
        return int(0.5 * self.search.nodes * merit) - 100 * self._calls + 500

    def _repair(self, visit: Visit, partial: Partial, duals: Floats) -> None:
        search, node = self.search, partial.node
        known = promising(visit, node, np.union1d(node.warm.columns, search.pool.resting))
        ids = np.unique(np.concatenate([known, partial.freed, self._price(partial, duals)]))
        model = master_model(search, node, ids)
        solve_over(search, node, ids, model, self.name, self._node_limit())

    def _price(self, partial: Partial, duals: Floats) -> Ints:
        """Price the blocks that the partial solution leaves open in turn, for a few rounds."""
        search, problem, pool = self.search, self.search.problem, self.search.pool
        idle = pool.columns.block[partial.idle]
        slots = np.append(pool.columns.block[partial.freed], idle[problem.copies[idle] == 1])
        penalties = self._penalties(partial, len(slots))
        lagrangian, by_variable = search.lagrangian(partial.node), problem.matrix.T
        weighted, found = REPAIR.dual_weight * duals[: len(lagrangian.rows)], [partial.idle]
        exact = not search.pricer.exact_is_costly  # penalties make exact labelling very slow
        turns = max(len(slots), len(problem.blocks), REPAIR.least_turns) if len(slots) else 0
        for _ in range(REPAIR.rounds):
            for block in np.resize(search.random.permutation(slots), turns).tolist():
                search.check()
                search.other_work += REPAIR.turn_work
                only = np.where(np.arange(len(problem.blocks)) == block, np.inf, -np.inf)
                cost = problem.cost + by_variable @ penalties.prices
                with np.errstate(invalid="ignore"):  # the bound of a partial round is not used
                    point = lagrangian.evaluate(
                        weighted, only, cost=cost, max_columns=REPAIR.columns, exact=exact
                    )
                found.append(ids := pool.add(point.priced.columns))
                penalties.record(problem.matrix @ pool.total(ids[~pool.columns.is_ray[ids]][:1]))
                if not penalties.update():
                    break
        return np.concatenate(found)

    def _penalties(self, partial: Partial, slots: int) -> Penalties:
        problem = self.search.problem
        covered = problem.matrix @ self.search.pool.total(partial.kept)
        needed = np.where(self._rows, problem.row_lower - covered, -np.inf)
        room = np.where(self._rows, problem.row_upper - covered, np.inf)
        static = 1e6 * max(float(np.abs(problem.cost).max()), 1 / problem.unit)
        return Penalties(needed, room, slots, static, problem.unit)
