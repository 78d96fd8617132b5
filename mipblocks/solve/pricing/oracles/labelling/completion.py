"""Finds the cheapest values that complete a path under its rest: by propagation where that does,
and else by the small branch-and-bound."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import (
    Bools,
    Floats,
    FloatTable,
    Ints,
    largest_in_rows,
    sum_in_rows,
)
from mipblocks.solve.native.kernels import entry, inlined, inner
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.oracles.tuning import COMPLETION
from mipblocks.solve.small_mip.depth_first import BoundTrail, minimize, trail_for
from mipblocks.solve.small_mip.dual_simplex import pose
from mipblocks.solve.small_mip.programs import (
    NEVER_INVERTED,
    Experience,
    SmallLp,
    SparseLines,
    blank_program,
    lines_of,
)
from mipblocks.solve.small_mip.tuning import SMALL_MIP
from mipblocks.structure.routes.rest.rest import NONE, Rest
from mipblocks.structure.routes.windows import LENIENCE


class OwnRows(NamedTuple):
    """A row counts if an arc of the path is in it, or if it is one that counts ``always``.

    A shared column is there only if the path meets its ``customer``, which is by arc in ``meets``.
    """

    by_arc: SparseLines
    terms: SparseLines
    side: Floats
    always: Ints
    integer: Bools
    resting: Floats
    customer: Ints
    meets: Ints


class RestQuery(NamedTuple):
    """The columns' prices and bounds."""

    price: Floats
    lower: Floats
    upper: Floats


class Filling(NamedTuple):
    """For the path in hand: the ``rows`` that count, with each one's ``room``, which is NaN for the
    others, and the bounds that they leave. Columns that share a binding row share a ``leader``, and
    ``place`` is theirs in the small program."""

    rows: Ints
    room: Floats
    is_met: Bools
    lower: Floats
    upper: Floats
    leader: Ints
    place: Ints


class Solver(NamedTuple):
    """Room for a small program, and for what it is asked."""

    lp: SmallLp
    known: Experience
    trail: BoundTrail
    posed: FloatTable


COST, LOWER, UPPER, BELOW, ABOVE = range(5)  # the rows of `Solver.posed`
NOISE = 1e-11  # absolute: a price that duals have left in cancelling, and that would spoil a proof


class Completer:
    """``customer`` is by arc: that of its head, or -1."""

    def __init__(self, rest: Rest, customer: Ints) -> None:
        self.rest, (height, width) = rest, rest.terms.shape
        lines, always = (lines_of([rest.on_arcs.T.tocsr()]), lines_of([rest.terms])), _always(rest)
        self._rows = OwnRows(
            *lines, rest.side, always, rest.integer, rest.resting, rest.customer, customer
        )
        self._attempt = Filling(
            np.zeros(height, np.int64),
            np.full(height, np.nan),
            np.zeros(max(customer.max(), rest.customer.max(initial=0)) + 1, dtype=bool),
            *np.zeros((2, width)),
            *np.zeros((2, width), np.int64),
        )
        m, n = min(height, SMALL_MIP.most_rows), min(width, SMALL_MIP.most_columns)
        posed = np.full((5, max(m, n)), -np.inf)
        self._solver = Solver(*blank_program(m, n, rest.terms.nnz), trail_for(n), posed)

    def complete(
        self, start: Ints, arcs: Ints, values: Floats, query: RestQuery, meter: Ints
    ) -> FloatTable:
        """Each path's cheapest completion, counted from the resting values, whose cost is added to
        its value. That becomes infinite where there is none, and NaN where this was not settled."""
        points = np.zeros((len(values), len(self.rest.cost)))
        _complete(
            start, arcs, self._rows, query, self._filling, self._solver, values, points, meter
        )
        return points


def _always(rest: Rest) -> Ints:
    """The rows that can bind though none of their arcs is taken. Those whose big M is meant to lift
    them are left out on trust, even if the columns' bounds do not prove that it does."""
    terms, on_arcs = rest.terms, rest.on_arcs
    ends = np.where(terms.data > 0, rest.upper[terms.indices], rest.lower[terms.indices])
    excess = sum_in_rows(terms, terms.data * ends) - rest.side
    big_m = largest_in_rows(on_arcs, on_arcs.data.clip(0)) * (np.diff(on_arcs.indptr) <= 2)
    is_lifted = (big_m > 0) & (np.diff(terms.indptr) > 1) & ((excess < big_m) | np.isinf(excess))
    return np.flatnonzero((excess > 0) & ~is_lifted)


@entry
def _complete(
    start: Ints,
    arcs: Ints,
    own: OwnRows,
    query: RestQuery,
    filling: Filling,
    solver: Solver,
    values: Floats,
    points: FloatTable,
    meter: Ints,
) -> None:
    for k in range(len(values)):
        if values[k] == math.inf or meter[SPENT] > meter[ALLOWED]:
            values[k] = math.inf if values[k] == math.inf else math.nan
            continue
        y = points[k]
        touched, count = _gather(own, query, filling, arcs[start[k] : start[k + 1]])
        meter[SPENT] += 300 + 20 * (touched + len(y))
        values[k] += _solve(own, query, filling, count, solver, y, meter)
        for j in range(len(y)):
            y[j] = y[j] - own.resting[j] if values[k] < math.inf else 0.0
            values[k] += query.price[j] * y[j]
        for place in range(touched):
            filling.room[filling.rows[place]] = math.nan


@inlined
def _gather(own: OwnRows, query: RestQuery, filling: Filling, path: Ints) -> tuple[int, int]:
    """The number of rows that were given a room, and that of the first ones, which count."""
    rows, room, touched = filling.rows, filling.room, 0
    for customer in range(len(filling.is_met)):
        filling.is_met[customer] = False
    for arc in path:
        if own.meets[arc] != NONE:
            filling.is_met[own.meets[arc]] = True
        for e in range(own.by_arc.start[arc], own.by_arc.start[arc + 1]):
            row = own.by_arc.place[e]
            if math.isnan(room[row]):
                rows[touched], room[row], touched = row, own.side[row], touched + 1
            room[row] -= own.by_arc.value[e]
    for row in own.always:
        if math.isnan(room[row]):
            rows[touched], room[row], touched = row, own.side[row], touched + 1
    for j in range(len(own.resting)):
        filling.lower[j], filling.upper[j] = query.lower[j], query.upper[j]
        if not _is_there(own, filling, j):
            filling.lower[j] = max(query.lower[j], own.resting[j])
            filling.upper[j] = min(query.upper[j], own.resting[j])
    count = 0
    for place in range(touched):
        row, counts = rows[place], True
        for e in range(own.terms.start[row], own.terms.start[row + 1]):
            counts &= _is_there(own, filling, own.terms.place[e])
        if counts:
            rows[place], rows[count], count = rows[count], row, count + 1
    return touched, count


@inlined
def _is_there(own: OwnRows, filling: Filling, column: int) -> bool:
    return bool(own.customer[column] == NONE or filling.is_met[own.customer[column]])


@inlined
def _leeway(own: OwnRows, filling: Filling, row: int) -> float:
    """By how much a row may be missed. A big M leaves its rounding error in the room."""
    return float(LENIENCE * max(abs(filling.room[row]), 1.0) + 1e-15 * abs(own.side[row]))


@inner
def _solve(
    own: OwnRows,
    query: RestQuery,
    filling: Filling,
    count: int,
    solver: Solver,
    y: Floats,
    meter: Ints,
) -> float:
    """Zero if ``y`` has been filled in."""
    lower, upper, terms = filling.lower, filling.upper, own.terms
    for j in range(len(y)):
        if lower[j] > upper[j]:
            return math.inf
    for sweep in range(COMPLETION.sweeps):
        changes = 0
        for place in range(count):
            changes += _tighten(
                own, filling, filling.rows[count - 1 - place if sweep % 2 else place]
            )
            if changes < 0:
                return math.inf
        meter[SPENT] += 25 * count
        if not changes:
            break
    is_solved = True
    for j in range(len(y)):
        y[j] = upper[j] if query.price[j] < 0 else lower[j]
        filling.leader[j], filling.place[j] = j, NONE
        if abs(y[j]) == math.inf:
            y[j] = min(max(0.0, lower[j]), upper[j])
            if query.price[j]:
                is_solved, filling.place[j] = False, 0
    for row in filling.rows[:count]:
        excess, free = -filling.room[row], NONE
        for e in range(terms.start[row], terms.start[row + 1]):
            j = int(np.int64(terms.place[e]))
            excess, free = excess + terms.value[e] * y[j], j if lower[j] < upper[j] else free
        if excess > _leeway(own, filling, row):
            if free == NONE:
                return math.inf
            is_solved, filling.place[free] = False, 0
    return 0.0 if is_solved else _optimise(own, query, filling, count, solver, y, meter)


@inlined
def _tighten(own: OwnRows, filling: Filling, row: int) -> int:
    """The number of bounds that moved, or far below zero if the row cannot be met."""
    lower, upper, terms = filling.lower, filling.upper, own.terms
    slack, unbounded, changes, leeway = filling.room[row], 0, 0, _leeway(own, filling, row)
    for e in range(terms.start[row], terms.start[row + 1]):
        term = terms.value[e] * (lower if terms.value[e] > 0 else upper)[terms.place[e]]
        slack, unbounded = (
            (slack, unbounded + 1) if term == -math.inf else (slack - term, unbounded)
        )
    if not unbounded and slack < -leeway:
        return -(2**40)
    for e in range(terms.start[row], terms.start[row + 1] if unbounded < 2 else 0):
        j, weight = terms.place[e], terms.value[e]
        end = lower[j] if weight > 0 else upper[j]
        if unbounded and abs(end) < math.inf:
            continue
        limit = slack / weight if unbounded else end + max(slack, 0.0) / weight
        if weight > 0:
            limit = np.floor(limit + leeway / weight) if own.integer[j] else limit
            changes += limit < upper[j] - 1e-9 * abs(limit)
            upper[j] = min(upper[j], limit)
        else:
            limit = np.ceil(limit + leeway / weight) if own.integer[j] else limit
            changes += limit > lower[j] + 1e-9 * abs(limit)
            lower[j] = max(lower[j], limit)
    return changes


@inlined
def _leader(filling: Filling, column: int) -> int:
    while filling.leader[column] != column:
        filling.leader[column] = filling.leader[filling.leader[column]]
        column = filling.leader[column]
    return column


@inner
def _optimise(
    own: OwnRows,
    query: RestQuery,
    filling: Filling,
    count: int,
    solver: Solver,
    y: Floats,
    meter: Ints,
) -> float:
    """Over the columns that have a place, and all that binding rows join to them."""
    lower, upper, place, terms = filling.lower, filling.upper, filling.place, own.terms
    rows, binding, (blank, known, trail, posed) = filling.rows, 0, solver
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
                return math.nan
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
                return math.nan
            else:
                lines.place[end], lines.value[end] = place[terms.place[e]], terms.value[e]
                end += 1
        if end > lines.start[m]:
            lines.place[end], lines.value[end], lines.start[m + 1] = n + m, -1.0, end + 1
            posed[ABOVE, m], m = room, m + 1
    lp = SmallLp(m, n, lines, blank.columns, blank.scale, blank.basis, blank.vectors, meter)
    for _ in range(2):
        _start_afresh(lp, known)
        pose(lp, posed[COST], posed[LOWER], posed[UPPER], posed[BELOW], posed[ABOVE])
        bound = minimize(lp, known, trail, math.inf, 2**62, COMPLETION.ticks)
        if not math.isnan(bound):
            break
        for i in range(m):  # a near miss
            posed[ABOVE, i] += LENIENCE
    best = 0
    for k in range(SMALL_MIP.kept_points):
        best = k if trail.values[k] < trail.values[best] else best
    if not bound < math.inf:
        return bound
    if trail.values[best] == math.inf or meter[SPENT] > meter[ALLOWED]:
        return math.nan
    for j in range(len(y)):
        if place[j] != NONE:
            y[j] = known.points[best * n + place[j]]
    return 0.0


@inner
def _start_afresh(lp: SmallLp, known: Experience) -> None:
    """Write the columns of a program whose rows are written, and forget the program before."""
    size, rows, columns = lp.n + lp.m, lp.rows, lp.columns
    for j in range(size + 2):
        columns.start[j] = 0
    for e in range(rows.start[lp.m]):
        columns.start[rows.place[e] + 2] += 1
    for j in range(size):
        columns.start[j + 2] += columns.start[j + 1]
        lp.basis.x[j] = 0.0
    for i in range(lp.m):
        for e in range(rows.start[i], rows.start[i + 1]):
            to = columns.start[rows.place[e] + 1]
            columns.place[to], columns.value[to] = i, rows.value[e]
            columns.start[rows.place[e] + 1] += 1
        lp.basis.head[i] = lp.n + i
    lp.basis.age[0] = NEVER_INVERTED
    for k in range(SMALL_MIP.kept_points * lp.n):
        known.points[k] = math.nan
    for k in range(2 * lp.n):
        known.gains[k] = 0.0
