"""The LP of the first stage and the bundle's cuts, by the simplex method.

The tree needs its warm starts, and only it can prove that there is no solution. There are far more
cuts than columns, so it solves the dual: a few rows, and a column for each cut that is violated.
"""

import math
from itertools import compress, islice

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, largest_in_rows, totals
from mipblocks.model.tolerances import LEEWAY
from mipblocks.reformulate.periods import Staircase
from mipblocks.solve.engines.benders.master import WIDEST_RADIUS, MasterPoint
from mipblocks.solve.engines.periods.lagrangian import Certificate, Cut, certified
from mipblocks.solve.engines.periods.level.bundle import Bundle
from mipblocks.solve.engines.periods.tuning import LEVEL
from mipblocks.solve.lp.dual_bound import Limits, best_values, lp_proof, safe_sum
from mipblocks.solve.lp.program import BASIC, Entries, LinearProgram, LpSolution
from mipblocks.solve.lp.solver import Simplex
from mipblocks.solve.run.clock import Clock, NumericalTrouble

USUAL_VALUE = 10.0  # of the objective in the program, whose tolerances are absolute
VIOLATED = 1e-8
FIRST_RADIUS = 1e3  # in units, of the box that stands in for infinite bounds
FIRST_CAP, LAST_CAP = 1e3, 1e5  # on the multipliers, which keeps the dual bounded


class SimplexMaster:
    """``value`` is about that of a solution.

    The program's columns are the rows' activities, the lower and the upper bounds' multipliers,
    those of the first stage's lower and upper sides, and then the cuts'.
    """

    def __init__(self, problem: Staircase, bundle: Bundle, value: float, clock: Clock) -> None:
        first, size = problem.first, problem.first.n_columns
        self._problem, self._bundle, self._simplex = problem, bundle, Simplex(clock)
        self._value, self._unit = value, abs(value) / USUAL_VALUE or 1.0
        amounts = np.where(first.integer, 1.0, problem.typical_amount)
        self._units = np.append(amounts, np.full(len(bundle.cuts), self._unit))
        self._cost = np.append(first.cost * amounts / self._unit, np.ones(len(bundle.cuts)))
        self._program, self._radius, self._cap = (
            LinearProgram(self._cost, self._cost),
            FIRST_RADIUS,
            FIRST_CAP,
        )
        self._start = len(self._cost) + 2 * size
        for sign in (1.0, -1.0):
            ones = Entries.units(np.arange(size), np.full(size, sign))
            self._program.add_columns(np.zeros(size), np.zeros(size), np.full(size, math.inf), ones)
        ends = np.array([first.row_lower, -first.row_upper])
        end, self._row = np.nonzero(np.isfinite(ends))
        self._sign, self._factors = 1.0 - 2 * end, np.empty(0)
        self._block, self._idle = np.empty((2, 0), np.int64)
        rows = sparse.diags_array(self._sign) @ first.matrix[self._row]
        self._add(
            Entries(rows.indptr, rows.indices, rows.data),
            ends[end, self._row],
            np.full(len(end), -1),
        )
        self._cuts: list[Cut] = []
        self._weights, self._solves = np.empty(0), 0

    @property
    def work(self) -> float:
        return self._simplex.work + LEVEL.simplex_call * self._solves

    def minimise(self, bounds: Limits) -> MasterPoint | None:
        """None if it is infeasible."""
        self._drop_idle()
        while True:
            found = self._optimum(bounds)
            v, weights = -found.duals * self._units, found.x[self._start :]
            if np.any((weights >= self._cap) & (found.reduced[self._start :] < -VIOLATED)):
                if self.is_infeasible(bounds):
                    return None
                if self._cap < LAST_CAP:  # beyond it the rows give way, and the bound still holds
                    self._set_cap(100 * self._cap)
                    continue
                weights = np.pad(weights, (0, len(self._block) - len(weights)))  # the ray's cuts
            bound, reduced = self._proof(weights, bounds)
            is_boxed = np.any(
                np.isinf(bounds) & (np.abs(found.duals[: len(reduced)]) > self._radius / 2)
            )
            if bound > -math.inf or not is_boxed or self._radius > WIDEST_RADIUS:
                x = np.clip(v[: len(reduced)], *bounds)
                return MasterPoint(bound, -found.objective * self._unit, x, v[len(x) :], v, reduced)
            self._radius *= 100

    def certificate(self, bounds: Limits) -> Certificate:
        """Right after `minimise`."""
        weights, count = self._weights * self._factors * self._unit, len(self._row)
        cuts: list[list[tuple[float, Cut]]] = [[] for _ in self._bundle.cuts]
        owners = np.where(self._block < 0, -2 - self._block, self._block)[count:].tolist()
        for block, weight, cut in zip(owners, weights[count:].tolist(), self._cuts, strict=True):
            cuts[block] += [(weight, cut)] * (weight > 0)
        of_rows = totals(self._row, self._sign * weights[:count], self._problem.first.n_rows)
        return certified(self._problem, cuts, of_rows, bounds, self._value)

    def _optimum(self, bounds: Limits) -> LpSolution:
        program, size = self._program, len(bounds[0])
        lower, upper = np.array(bounds) / self._units[:size]
        least = np.where(np.isinf(lower), np.minimum(upper, 0) - self._radius, lower)
        most = np.where(np.isinf(upper), np.maximum(lower, 0) + self._radius, upper)
        program.cost[len(self._cost) : self._start] = np.append(-least, most)
        if not self._cuts:
            self._take_violated(np.append(np.zeros(size), np.full(len(self._bundle.cuts), -1e300)))
        while True:
            self._solves += 1
            if not isinstance(found := self._simplex.solve(program, primal=True), LpSolution):
                raise NumericalTrouble("the first stage's LP has no answer that can be proved")
            if not self._take_violated(-found.duals * self._units):
                self._idle = np.where(found.x[self._start :] > 0, 0, self._idle + 1)
                return found

    def _proof(self, weights: Floats, bounds: Limits) -> tuple[float, Floats]:
        """With the weights of each period's optimality cuts adding up to 1."""
        weights, size, program = np.maximum(weights, 0.0), len(bounds[0]), self._program
        is_cost = self._block >= 0
        shares = totals(self._block[is_cost], (weights * self._factors)[is_cost] * self._unit)
        weights[is_cost] /= shares[self._block[is_cost]]
        self._weights, chosen = weights, self._start + np.arange(len(weights))
        used = program.entries.combined(weights, len(self._cost), chosen)
        reduced = (self._unit * (self._cost - used) / self._units)[:size]
        terms = -self._unit * weights * program.cost[self._start :]
        bound = safe_sum(np.append(terms, reduced * best_values(reduced, *bounds)))
        if bound > -math.inf:
            return bound, reduced
        return self.certificate(bounds).bound, 0 * reduced

    def is_infeasible(self, bounds: Limits) -> bool:
        """By a ray, which is a solution of the dual without costs."""
        program, height, cap = self._program, len(self._cost), self._cap
        program.lower[:height] = program.upper[:height] = 0.0
        self._set_cap(1.0)
        ray = self._optimum(bounds).x[self._start :] * (self._block < 0)
        program.lower[:height] = program.upper[:height] = self._cost
        self._set_cap(cap)
        start, columns, values = program.entries.select(self._start + np.arange(len(ray)))
        entries = values / self._units[columns], columns, start
        matrix = sparse.csr_array(entries, (len(ray), height))[:, : len(bounds[0])]
        sides = -program.cost[self._start :], np.full(len(ray), math.inf)
        missed = lp_proof(matrix, sides, np.zeros(len(bounds[0])), bounds, ray)[0]
        rows = np.append(np.ones(len(self._row)), [1 + np.abs(c.duals).sum() for c in self._cuts])
        return missed > LEEWAY * float(ray @ (rows * self._factors))

    def _set_cap(self, cap: float) -> None:
        self._cap = cap
        self._program.upper[self._start :][self._block < 0] = cap

    def _take_violated(self, v: Floats) -> bool:
        """Of each period, the deepest optimality cut and feasibility cut that it does not hold."""
        bundle, held = self._bundle, set(map(id, self._cuts))
        missed = bundle.sides - bundle.times(v)
        is_cost, chosen = bundle.weights > 0, list[tuple[int, int]]()
        least = VIOLATED * np.where(is_cost, self._unit, np.abs(bundle.sides) / 100)
        for kind in (is_cost, ~is_cost):
            depth = np.where(kind & (missed > least), missed, 0.0)
            for block in np.flatnonzero(depth.any(axis=1)).tolist():
                slots = np.argsort(-depth[block])[: np.count_nonzero(depth[block])].tolist()
                new = (k for k in slots if id(bundle.cuts[block][k]) not in held)
                chosen += [(block, k) for k in islice(new, LEVEL.cuts_at_once)]
        if chosen:
            (blocks, slots), width = np.array(chosen).T, bundle.support.shape[1]
            start, values = width * np.arange(len(chosen) + 1), bundle.table[blocks, slots].ravel()
            rows = Entries(start, bundle.support[blocks].ravel(), values)
            owners = np.where(is_cost[blocks, slots], blocks, -2 - blocks)
            self._add(rows, bundle.sides[blocks, slots], owners)
            self._cuts += [bundle.cuts[block][slot] for block, slot in chosen]
        return bool(chosen)

    def _add(self, rows: Entries, sides: Floats, blocks: Ints) -> None:
        """``blocks`` has an optimality cut's period b, -2 - b for a feasibility cut, or else -1."""
        entries = rows.values * self._units[rows.rows], rows.rows, rows.start
        matrix = sparse.csr_array(entries, (len(sides), len(self._cost)))
        matrix.eliminate_zeros()
        largest = np.where(blocks >= 0, self._unit, largest_in_rows(matrix, np.abs(matrix.data)))
        factors = 1 / np.where(largest > 0, largest, 1.0)
        values = matrix.data * factors.repeat(np.diff(matrix.indptr))
        columns = Entries(matrix.indptr.astype(int), matrix.indices.astype(int), values)
        caps = np.where(blocks >= 0, math.inf, self._cap)
        self._program.add_columns(-sides * factors, np.zeros(len(sides)), caps, columns)
        self._factors, self._block = (
            np.append(self._factors, factors),
            np.append(self._block, blocks),
        )
        self._idle = np.append(self._idle, np.zeros(len(sides), np.int64))

    def _drop_idle(self) -> None:
        keep = (self._idle < LEVEL.idle_solves) | (self._block == -1)
        keep |= self._program.status[self._start :] == BASIC
        if 3 * np.count_nonzero(~keep) > len(keep):
            self._simplex.keep_columns(self._program, np.append(np.ones(self._start, bool), keep))
            self._cuts = list(compress(self._cuts, keep[len(self._row) :]))
            self._factors, self._block, self._idle = (
                self._factors[keep],
                self._block[keep],
                self._idle[keep],
            )
