"""Holds the restricted master LP of one node, and lets columns come and go."""

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.solve.lp.program import AT_LOWER, BASIC, Entries, LinearProgram, LpSolution, LpStatus
from mipblocks.solve.lp.solver import Simplex
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.lagrangian import DualPoint, Lagrangian
from mipblocks.solve.master.node import Node, WarmStart
from mipblocks.solve.pricing.terms import Columns, Domain

UNUSED = 1e-9  # the weight up to which a column is no part of a solution


class RestrictedMaster:
    """The LP's columns: row activities, two slacks for each relaxed row, master variables, and
    the pool columns ``ids``.

    The slacks' costs hold the duals in a box, and in phase one they measure infeasibility.
    """

    def __init__(
        self, node: Node, lagrangian: Lagrangian, pool: ColumnPool, simplex: Simplex
    ) -> None:
        self.lagrangian, self.pool, self.simplex = lagrangian, pool, simplex
        self.rows = rows = lagrangian.rows
        self.cost = lagrangian.cost
        self.domain = node.domain
        self.n_blocks = len(pool.problem.blocks)
        self.program = program = LinearProgram(lagrangian.row_lower, lagrangian.row_upper)
        relaxed = np.arange(self.n_blocks, len(rows))
        zeros, signs = np.zeros(2 * len(relaxed)), np.repeat([1.0, -1.0], len(relaxed))
        program.add_columns(zeros, zeros, zeros, Entries.units(np.tile(relaxed, 2), signs))
        self._slacks = slice(len(rows), len(program.cost))
        bounds = lagrangian.master_lower, lagrangian.master_upper
        split = pool.problem.n_block_variables
        program.add_columns(self.cost[split:], *bounds, rows.master_entries)
        self._masters = slice(self._slacks.stop, len(program.cost))
        self._generated = slice(len(program.cost), None)
        self.ids = np.zeros(0, dtype=np.int64)
        self._offered: Ints | None = None  # the pool's resting columns, of which
        self._resting = np.zeros(0, dtype=np.int64)  # these are of use here
        self._primal_feasible = False
        self._start_from(node.warm)

    def solve(self) -> LpSolution | LpStatus:
        with self.simplex.clock.timing("master"):
            outcome = self.simplex.solve(self.program, primal=self._primal_feasible)
        self._primal_feasible = True
        return outcome

    def estimate(self, domain: Domain, pivots: int, barred: Bools | bool = False) -> float:
        """A quick guess of the solved LP's value within a smaller domain, with no new columns."""
        split = self.pool.problem.n_block_variables
        lower, upper = self.program.lower.copy(), self.program.upper.copy()
        lower[self._masters], upper[self._masters] = domain.lower[split:], domain.upper[split:]
        upper[self._generated][~self.pool.allowed(self.ids, domain) | barred] = 0.0
        value = self.simplex.estimate(self.program, lower, upper, pivots)
        return value + float(self.cost @ self.lagrangian.taken)

    def objective(self, solution: LpSolution) -> float:
        return solution.objective + float(self.cost @ self.lagrangian.taken)

    def weights(self, solution: LpSolution) -> Floats:
        return solution.x[self._generated]

    def master_values(self, solution: LpSolution) -> Floats:
        return solution.x[self._masters]

    def point(self, solution: LpSolution) -> Floats:
        """The solution in the reformulation's variables, with the node's fixed columns."""
        weights = self.weights(solution)
        used = np.flatnonzero(weights > UNUSED)
        z = self.lagrangian.taken + self.pool.total(self.ids[used], weights[used])
        z[self.pool.problem.n_block_variables :] = self.master_values(solution)
        return z

    def slack(self, solution: LpSolution) -> Floats:
        """How much each relaxed row leans on its slacks."""
        both: Floats = solution.x[self._slacks].reshape(2, -1).sum(axis=0)
        return both

    def confine_duals(self, least: Floats, most: Floats) -> None:
        limits = np.concatenate([most[self.n_blocks :], -least[self.n_blocks :]])
        self.program.cost[self._slacks] = limits
        self.program.upper[self._slacks] = np.inf

    def free_duals(self) -> None:
        self.program.cost[self._slacks] = self.program.upper[self._slacks] = 0

    def loosen(self, amounts: Floats) -> None:
        """Move each row's sides outwards, in the LP and in its bound."""
        for lower, upper in (
            (self.lagrangian.row_lower, self.lagrangian.row_upper),
            (self.program.lower, self.program.upper),
        ):
            lower[: len(amounts)] -= amounts
            upper[: len(amounts)] += amounts

    def set_cost(self, cost: Floats) -> None:
        self.cost = cost
        self.program.cost[self._masters] = cost[self.pool.problem.n_block_variables :]
        self.program.cost[self._generated] = self.pool.values(self.ids, cost)

    def blocks_without_points(self) -> Bools:
        columns = self.pool.columns
        usable = (self.program.upper[self._generated] > 0) & ~columns.is_ray[self.ids]
        points = np.bincount(columns.block[self.ids[usable]], minlength=self.n_blocks)
        missing: Bools = (points == 0) & (self.lagrangian.copies > 0)
        return missing

    def reduced_costs(self, columns: Columns, ids: Ints, duals: Floats) -> Floats:
        cost = columns.entries.times(self.cost, ids)
        return cost - self.rows.entries(columns, ids).times(duals)

    def add(self, ids: Ints) -> int:
        """Returns how many of these distinct columns were not in the LP yet."""
        absent = np.ones(len(self.pool), dtype=bool)
        absent[self.ids] = False
        ids = ids[absent[ids]]
        if len(ids):
            self._append(ids)
        return len(ids)

    def add_priced(self, point: DualPoint, chosen: Ints | None = None) -> int:
        return self.add(self.pool.add(point.priced.columns, chosen))

    def add_from_pool(self, duals: Floats, tolerance: float, limit: int) -> int:
        """Bring back the resting columns of most negative reduced cost."""
        if self._offered is not self.pool.resting:
            self._offered, resting = self.pool.resting, np.unique(self.pool.resting)
            self._resting = resting[self._usable(resting)]
        linear = self.pool.values(self._resting, self.rows.reduced_costs(self.cost, duals))
        linear -= duals[self.pool.columns.block[self._resting]]
        hopeful = self._resting[linear < -tolerance]
        if not len(hopeful):
            return 0
        reduced = self.reduced_costs(self.pool.columns, hopeful, duals)
        best = np.argsort(reduced, kind="stable")[:limit]
        return self.add(hopeful[best[reduced[best] < -tolerance]])

    def shrink(self, solution: LpSolution, size: int) -> None:
        """Send all but the ``size`` most promising columns to rest in the pool."""
        kept = self._promising(solution, size)
        retired = self.ids[~kept]
        self.pool.rest(retired)
        self.ids = self.ids[kept]
        older = np.ones(self._generated.start, dtype=bool)
        self.simplex.keep_columns(self.program, np.concatenate([older, kept]))

    def warm_start(self, solution: LpSolution, duals: Floats, size: int) -> WarmStart:
        status = self.program.status
        kept = self._promising(solution, size)
        self.pool.rest(self.ids[~kept])
        row_status = status[: len(self.rows)].copy()
        # A slack's column is its row's own, up to sign.
        leaning = (status[self._slacks] == BASIC).reshape(2, -1).any(axis=0)
        row_status[self.n_blocks :][leaning] = BASIC
        basic = status[self._generated][kept] == BASIC
        master_status = status[self._masters].copy()
        rows, ids = self.rows, self.ids[kept]
        return WarmStart(rows.extra, duals, row_status, master_status, ids, basic, rows.border)

    def _promising(self, solution: LpSolution, size: int) -> Bools:
        """Basic columns, those newer than the solution, and then those of least reduced cost."""
        reduced = np.full(len(self.ids), -np.inf)
        known = solution.reduced[self._generated]
        reduced[: len(known)] = known
        reduced[self.program.upper[self._generated] == 0] = np.inf
        reduced[self.program.status[self._generated] == BASIC] = -np.inf
        kept: Bools = reduced == -np.inf
        kept[np.argsort(reduced, kind="stable")[:size]] = True
        return kept & (reduced < np.inf)

    def _usable(self, ids: Ints) -> Bools:
        open_block = self.lagrangian.copies[self.pool.columns.block[ids]] > 0
        return self.pool.allowed(ids, self.domain) & open_block

    def _append(self, ids: Ints) -> None:
        cost, entries = self.pool.values(ids, self.cost), self.rows.entries(self.pool.columns, ids)
        self.program.add_columns(cost, np.zeros(len(ids)), np.full(len(ids), np.inf), entries)
        self.ids = np.concatenate([self.ids, ids])

    def _start_from(self, warm: WarmStart) -> None:
        """Basic columns that the node forbids stay, held at zero, so that the basis does too."""
        usable = self._usable(warm.columns)
        kept = usable | warm.basic
        self._append(warm.columns[kept])
        program = self.program
        program.upper[self._generated] = np.where(usable[kept], np.inf, 0.0)
        program.status[self._generated] = np.where(warm.basic[kept], BASIC, AT_LOWER)
        program.status[self._masters] = warm.master_status
        positions = self.rows.positions_in(warm)
        program.status[: len(self.rows)] = np.append(warm.row_status, BASIC)[positions]
