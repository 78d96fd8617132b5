"""Tightens a node's bounds, so that pricing yields only columns that a solution could use."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats
from mipblocks.model.tolerances import FEASIBILITY, INTEGRALITY
from mipblocks.reformulate import Reformulation
from mipblocks.solve.lp.program import Entries
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.node import Node, Restriction
from mipblocks.solve.master.tuning import PROPAGATION
from mipblocks.solve.native.kernels import allocating_entry
from mipblocks.solve.pricing.terms import Domain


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

    def _propagate(self, node: Node, changed: Bools) -> bool:
        copies = self.pool.free_copies(node.fixed)
        if np.any(copies < 0):
            return False
        share = self.problem.per_variable(copies), self.pool.total(node.fixed)
        return _propagate(self._compact, *share, node.domain.lower, node.domain.upper, changed)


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
