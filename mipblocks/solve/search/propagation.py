"""Tightens a node's bounds, so that pricing yields only columns that a solution could use."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.common.stopping import check_limits
from mipblocks.model.tolerances import FEASIBILITY, INTEGRALITY
from mipblocks.reformulate import Reformulation
from mipblocks.solve.lp.dual_bound import best_values, safe_sum
from mipblocks.solve.lp.program import Entries
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.node import Node, Restriction
from mipblocks.solve.master.tuning import PROPAGATION
from mipblocks.solve.native.kernels import allocating_entry
from mipblocks.solve.pricing.terms import Domain
from mipblocks.solve.search.stations.line import line_in
from mipblocks.solve.search.stations.windows import Windows


class CompactRows(NamedTuple):
    """The border and the blocks' summed rows, both by row and by column."""

    rows: Entries
    columns: Entries
    row_lower: Floats
    row_upper: Floats
    integer: Bools


class Propagator:
    """Works on the sums over a block's copies, and maps the result back to one copy."""

    def __init__(self, problem: Reformulation, pool: ColumnPool) -> None:
        self.problem, self.pool = problem, pool
        matrix, row_lower, _ = problem.compact_rows
        sides = row_lower, problem.implied_compact_upper
        self._compact = CompactRows(
            Entries.of(matrix.T), Entries.of(matrix), *sides, problem.integer
        )
        self.windows = Windows(line) if (line := line_in(problem)) else None

    @property
    def work(self) -> float:
        return self.windows.work if self.windows else 0.0

    def restrict(self, node: Node, restriction: Restriction) -> Node | None:
        """The node under a further restriction; None when that is plainly infeasible."""
        domain = restriction.applied_to(node.domain)
        changed = (domain.lower != node.domain.lower) | (domain.upper != node.domain.upper)
        fixed = node.fixed
        if restriction.fixed is not None:
            fixed = np.concatenate([fixed, restriction.fixed])
            changed[:] = True
        child = replace(node, domain=domain, rows=node.rows + restriction.rows, fixed=fixed)
        return child if self._propagate(child, changed) else None

    def tighten(self, node: Node) -> Node | None:
        """Propagate every row, not only those that a restriction touches."""
        if np.any(self._compact.row_lower > self._compact.row_upper + FEASIBILITY):
            return None
        domain = Domain(node.domain.lower.copy(), node.domain.upper.copy(), node.domain.pairs)
        node = replace(node, domain=domain)
        return node if self._propagate(node, np.ones(len(domain.lower), dtype=bool)) else None

    def shaved(self, node: Node, improving: float) -> Node | None:
        """For the solutions of a line up to that value. It costs about as much as a master LP."""
        assert self.windows
        closed = Restriction(at_most=(self._too_dear(node, improving), 0.0))
        if (child := self.restrict(node, closed)) is None:
            return None
        excluded = self.windows.excluded(child.domain.lower, child.domain.upper, shaves=True)
        if excluded is None:
            return None
        return self.restrict(child, Restriction(at_most=(excluded, 0.0)))

    def _too_dear(self, node: Node, improving: float) -> Ints:
        """The stations' switches that cost more than that, with all else that they turn on."""
        assert self.windows
        problem, domain = self.problem, node.domain
        share = problem.per_variable(problem.copies), np.zeros(len(problem.cost))
        is_free = problem.integer & (problem.cost > 0) & (domain.lower == 0) & (domain.upper > 0)
        dear = []
        for j in np.intersect1d(self.windows.line.others.indices, np.flatnonzero(is_free)).tolist():
            check_limits()
            lower, upper = domain.lower.copy(), domain.upper.copy()
            lower[j] = 1.0
            is_feasible = _propagate(self._compact, *share, lower, upper, lower > domain.lower)
            terms = share[0] * problem.cost * best_values(problem.cost, lower, upper)
            if not is_feasible or safe_sum(terms) > improving:
                dear.append(j)
        return np.array(dear, np.int64)

    def _propagate(self, node: Node, changed: Bools) -> bool:
        copies = self.pool.free_copies(node.fixed)
        if np.any(copies < 0):
            return False
        share = self.problem.per_variable(copies), self.pool.total(node.fixed)
        bounds = node.domain.lower, node.domain.upper
        while _propagate(self._compact, *share, *bounds, changed):
            if self.windows is None:
                return True
            is_taken = share[0] == 0
            excluded = self.windows.excluded(*(np.where(is_taken, share[1], b) for b in bounds))
            if excluded is None or is_taken[excluded].any():
                return False
            if not len(excluded):
                return True
            node.domain.upper[excluded], changed[excluded] = 0.0, True
        return False


@allocating_entry
def _propagate(
    compact: CompactRows,
    copies: Floats,
    taken: Floats,
    lower: Floats,
    upper: Floats,
    changed: Bools,
) -> bool:
    """Bound tightening by the rows' activities (Savelsbergh, 1994), which loses no solution.

    Variable j sums ``taken[j]`` and ``copies[j]`` values within its bounds.
    """
    rows, columns, row_lower, row_upper, integer = compact
    dirty = np.zeros(len(row_lower), dtype=np.bool_)
    for _ in range(PROPAGATION.sweeps):
        settled = True
        for j in range(len(changed)):
            if changed[j]:
                if copies[j] > 0 and (
                    lower[j] > upper[j] or lower[j] == np.inf or upper[j] == -np.inf
                ):
                    return False
                changed[j] = settled = False
                for k in range(columns.start[j], columns.start[j + 1]):
                    dirty[columns.rows[k]] = True
        if settled:
            return True
        for i in range(len(dirty)):
            for sign in (1.0, -1.0):
                side = row_upper[i] if sign > 0 else -row_lower[i]
                if not dirty[i] or side == np.inf:
                    continue
                least, size, widest = 0.0, 1.0, 0.0
                for k in range(rows.start[i], rows.start[i + 1]):
                    j, a = rows.rows[k], sign * rows.values[k]
                    term = a * taken[j]
                    if copies[j] > 0:
                        term += a * copies[j] * (lower[j] if a > 0 else upper[j])
                        if integer[j]:
                            widest = max(widest, abs(a) * (upper[j] - lower[j]))
                    least += term
                    size += abs(term) * 1e-6
                room = side - least + FEASIBILITY * size
                if room < 0:
                    return False
                if room >= widest or least == -np.inf:
                    continue
                for k in range(rows.start[i], rows.start[i + 1]):
                    j, a = rows.rows[k], sign * rows.values[k]
                    reach = np.floor(room / abs(a) + INTEGRALITY)
                    if integer[j] and copies[j] > 0 and reach < upper[j] - lower[j]:
                        changed[j] = True
                        if a > 0:
                            upper[j] = lower[j] + reach
                        else:
                            lower[j] = upper[j] - reach
            dirty[i] = False
    return True
