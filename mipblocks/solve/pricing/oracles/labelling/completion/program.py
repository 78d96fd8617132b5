"""Completes a path by a small MIP over the columns that propagation has left undecided."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import (
    Floats,
    FloatTable,
    Ints,
)
from mipblocks.solve.native.kernels import entry, inlined, inner
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.oracles.labelling.completion.propagation import (
    Filling,
    OwnRows,
    RestQuery,
    propagate,
)
from mipblocks.solve.pricing.oracles.tuning import COMPLETION
from mipblocks.solve.small_mip.depth_first import BoundTrail, minimize
from mipblocks.solve.small_mip.dual_simplex import pose
from mipblocks.solve.small_mip.programs import (
    Experience,
    SmallLp,
    start_afresh,
)
from mipblocks.solve.small_mip.tuning import SMALL_MIP
from mipblocks.structure.routes.rest.rest import NONE
from mipblocks.structure.routes.windows import LENIENCE


class Solver(NamedTuple):
    """Room for a small program, and for what it is asked."""

    lp: SmallLp
    known: Experience
    trail: BoundTrail
    posed: FloatTable


COST, LOWER, UPPER, BELOW, ABOVE = range(5)  # the rows of `Solver.posed`
NOISE = 1e-11  # absolute: a price that duals have left in cancelling, and that would spoil a proof


@entry
def complete_by_program(
    start: Ints,
    arcs: Ints,
    own: OwnRows,
    query: RestQuery,
    filling: Filling,
    solver: Solver,
    costs: Floats,
    points: FloatTable,
    meter: Ints,
) -> None:
    """Of the paths whose cost is NaN. It stays so if the program is too large, or too hard."""
    blank, known, trail, posed = solver
    for k in range(len(costs)):
        if not math.isnan(costs[k]) or meter[SPENT] > meter[ALLOWED]:
            continue
        y = points[k]
        count = propagate(own, query, filling, arcs[start[k] : start[k + 1]], y, meter)[1]
        m, n = _write_rows(own, query, filling, count, solver, y)
        lp = SmallLp(
            m, n, blank.rows, blank.columns, blank.scale, blank.basis, blank.vectors, meter
        )
        bound = math.nan
        for _ in range(0 if m == NONE else 2):
            start_afresh(lp, known)
            pose(lp, posed[COST], posed[LOWER], posed[UPPER], posed[BELOW], posed[ABOVE])
            bound = minimize(lp, known, trail, math.inf, 2**62, COMPLETION.ticks)
            if not math.isnan(bound):
                break
            for i in range(m):  # a near miss
                posed[ABOVE, i] += LENIENCE
        best = 0
        for kept in range(SMALL_MIP.kept_points):
            best = kept if trail.values[kept] < trail.values[best] else best
        if bound == math.inf:
            costs[k] = math.inf
        elif bound < math.inf and trail.values[best] < math.inf and meter[SPENT] <= meter[ALLOWED]:
            costs[k] = 0.0
            for j in range(len(y)):
                y[j] = (
                    y[j] if filling.place[j] == NONE else known.points[best * n + filling.place[j]]
                )


@inlined
def _leader(filling: Filling, column: int) -> int:
    while filling.leader[column] != column:
        filling.leader[column] = filling.leader[filling.leader[column]]
        column = filling.leader[column]
    return column


@inner
def _write_rows(
    own: OwnRows, query: RestQuery, filling: Filling, count: int, solver: Solver, y: Floats
) -> tuple[int, int]:
    """Over the columns that have a place, and all that binding rows join to them. Returns the
    program's size, or -1 if there is no room for it."""
    lower, upper, place, terms = filling.lower, filling.upper, filling.place, own.terms
    rows, binding, (blank, known, _, posed) = filling.rows, 0, solver
    for at in range(count):
        row, most, first = rows[at], 0.0, NONE
        for e in range(terms.start[row], terms.start[row + 1]):
            most += terms.value[e] * (upper if terms.value[e] > 0 else lower)[terms.place[e]]
        for e in range(terms.start[row], terms.start[row + 1] if most > filling.room[row] else 0):
            if lower[terms.place[e]] < upper[terms.place[e]]:
                other = _leader(filling, int(np.int64(terms.place[e])))
                first = other if first == NONE else first
                filling.leader[other], place[first] = first, max(place[first], place[other])
        if first != NONE:
            rows[at], rows[binding], binding = rows[binding], row, binding + 1
    for j in range(len(y)):
        place[j] = place[_leader(filling, j)]
    n = 0
    for j in range(len(y)):
        if place[j] != NONE:
            if n == blank.n:
                return NONE, NONE
            posed[COST, n] = query.price[j] if abs(query.price[j]) > NOISE else 0.0
            posed[LOWER, n], posed[UPPER, n] = lower[j], upper[j]
            known.integer[n], known.grain[n], place[j], n = own.integer[j], own.integer[j], n, n + 1
    m, lines = 0, blank.rows
    for row in rows[:binding]:
        end, room = np.int64(lines.start[m]), filling.room[row]
        for e in range(terms.start[row], terms.start[row + 1]):
            if place[terms.place[e]] == NONE:
                room -= terms.value[e] * y[terms.place[e]]
            elif m == blank.m:
                return NONE, NONE
            else:
                lines.place[end], lines.value[end] = place[terms.place[e]], terms.value[e]
                end += 1
        if end > lines.start[m]:
            lines.place[end], lines.value[end], lines.start[m + 1] = n + m, -1.0, end + 1
            posed[ABOVE, m], m = room, m + 1
    return m, n
