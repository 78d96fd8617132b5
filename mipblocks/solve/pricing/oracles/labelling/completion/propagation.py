"""Completes a path where each column can take the cheap end of what its rows leave it."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import (
    Bools,
    Floats,
    FloatTable,
    Ints,
)
from mipblocks.solve.native.kernels import entry, inlined, inner
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.oracles.tuning import COMPLETION
from mipblocks.solve.small_mip.programs import (
    SparseLines,
)
from mipblocks.structure.routes.rest.rest import NONE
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
    """For the path in hand: so many ``touched`` ``rows``, with their ``room``, which is NaN for
    the others, and the bounds that they leave. Columns that share a binding row share a ``leader``,
    and ``place`` is theirs in the small program."""

    rows: Ints
    touched: Ints
    room: Floats
    is_met: Bools
    lower: Floats
    upper: Floats
    leader: Ints
    place: Ints


@entry
def complete_by_bounds(
    start: Ints,
    arcs: Ints,
    own: OwnRows,
    query: RestQuery,
    filling: Filling,
    costs: Floats,
    points: FloatTable,
    meter: Ints,
) -> None:
    """Of the paths whose cost is NaN. It stays so where bounds do not settle the matter."""
    for k in range(len(costs)):
        if math.isnan(costs[k]) and meter[SPENT] <= meter[ALLOWED]:
            costs[k] = propagate(
                own, query, filling, arcs[start[k] : start[k + 1]], points[k], meter
            )[0]


@inner
def propagate(
    own: OwnRows, query: RestQuery, filling: Filling, path: Ints, y: Floats, meter: Ints
) -> tuple[float, int]:
    """Zero if ``y`` now completes the path, infinite if nothing does, and else NaN. The columns of
    the rows that it breaks then have a place. Also the number of rows that count."""
    touched, count = _gather(own, query, filling, path)
    meter[SPENT] += 300 + 20 * (touched + len(y))
    return _settle(own, query, filling, count, y, meter), count


@inlined
def _gather(own: OwnRows, query: RestQuery, filling: Filling, path: Ints) -> tuple[int, int]:
    """The number of rows that were given a room, and that of the first ones, which count."""
    rows, room, touched = filling.rows, filling.room, 0
    for row in rows[: filling.touched[0]]:
        room[row] = math.nan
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
    filling.touched[0] = touched
    return touched, count


@inlined
def _is_there(own: OwnRows, filling: Filling, column: int) -> bool:
    return bool(own.customer[column] == NONE or filling.is_met[own.customer[column]])


@inlined
def _leeway(own: OwnRows, filling: Filling, row: int) -> float:
    """By how much a row may be missed. A big M leaves its rounding error in the room."""
    return float(LENIENCE * max(abs(filling.room[row]), 1.0) + 1e-15 * abs(own.side[row]))


@inlined
def _settle(
    own: OwnRows, query: RestQuery, filling: Filling, count: int, y: Floats, meter: Ints
) -> float:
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
    return 0.0 if is_solved else math.nan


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
