"""Changes columns, lets the dependent ones follow, and takes changes back."""

import math

import numpy as np

from mipblocks.solve.engines.local_search.moves.layout import NONE, SearchPoint
from mipblocks.solve.engines.local_search.tuning import WEIGHTS
from mipblocks.solve.native.kernels import inlined, inner

Mark = tuple[int, int, int, float, float]


@inlined
def uniform(p: SearchPoint) -> float:
    totals = p.totals[0]
    totals.seed = totals.seed * 6364136223846793005 + 1442695040888963407
    return float((np.uint64(totals.seed) >> np.uint64(11)) / 2.0**53)


@inlined
def below(p: SearchPoint, count: int) -> int:
    return int(uniform(p) * count)


@inlined
def is_overlong(p: SearchPoint) -> bool:
    totals = p.totals[0]
    return totals.row_changes + totals.column_changes > totals.most_changes


@inlined
def score(p: SearchPoint) -> float:
    totals = p.totals[0]
    return math.inf if is_overlong(p) else totals.cost + totals.pressure * totals.penalty


@inlined
def mark(p: SearchPoint) -> Mark:
    totals = p.totals[0]
    return totals.column_changes, totals.row_changes, totals.pending, totals.cost, totals.penalty


@inner
def undo(p: SearchPoint, to: Mark) -> None:
    totals = p.totals[0]
    totals.work += totals.row_changes - to[1] + 2 * (totals.column_changes - to[0]) + 4
    for k in range(totals.column_changes - 1, to[0] - 1, -1):
        change = p.column_log[k]
        column = p.columns[change.column]
        is_flipped = column.value != change.value
        column.value, column.floor, column.support = change.value, change.floor, change.support
        if is_flipped and not column.is_pushed:
            _follow_flip(p, change.column)
    for k in range(totals.row_changes - 1, to[1] - 1, -1):
        old = p.row_log[k]
        p.rows[old.row].excess, p.rows[old.row].penalty = old.excess, old.penalty
    totals.column_changes, totals.row_changes, totals.pending, totals.cost, totals.penalty = to


@inner
def assign(p: SearchPoint, j: int, value: float) -> None:
    """Rows that push a column are only queued, for `settle`."""
    totals, column = p.totals[0], p.columns[j]
    change, step = p.column_log[totals.column_changes], value - column.value
    change.column, change.value = j, column.value
    change.floor, change.support = column.floor, column.support
    totals.column_changes += 1
    if not step:
        return
    column.value = value
    totals.cost += step * column.cost
    totals.work += (
        6 + column.awake - column.begin + 6 * (column.last_guarded - column.first_guarded)
    )
    for k in range(column.begin, column.awake):
        slot = p.slots[k]
        _set_excess(p, slot.index, p.rows[slot.index].excess + slot.value * step)
    if not column.is_pushed:
        _follow_flip(p, j)
        for k in range(column.first_guarded, column.last_guarded):
            _set_excess(p, p.guarded[k], excess_of(p, p.guarded[k]))


@inner
def decide(p: SearchPoint, j: int, floor: float) -> None:
    """Give a column this value, or else the least one above it that its rows will allow."""
    column = p.columns[j]
    is_plain = column.is_on_cycle or not column.is_pushed
    value, support = (floor, NONE) if is_plain else _demand(p, j, floor)
    assign(p, j, value)
    column.floor, column.support = floor, support
    if column.is_on_cycle:
        _let_fall(p, 0)


@inner
def settle(p: SearchPoint, limit: float) -> bool:
    """Let the dependent columns follow. False, with a point that must be undone, if a row that
    they leave broken takes the score beyond the limit.

    Columns that hold each other up in a cycle all fall to their floors before any rises again
    (Ramalingam and Reps, 1996). That waits until the rises are done, which often makes it needless.
    """
    totals, size, is_within = p.totals[0], len(p.queue), True
    totals.propagation += 1
    first, waiting = np.int64(0), 0
    while first < totals.queued:
        if waiting >= totals.queued - first:
            _let_fall(p, int(first))
            waiting = 0
        r = p.queue[first & (size - 1)]
        row, first = p.rows[r], first + 1
        column = p.columns[row.pushes]
        totals.work += 3
        if not totals.is_logging:
            totals.column_changes = totals.row_changes = 0
        if is_within and not is_overlong(p):
            if row.excess > row.tolerance:
                _raise(p, r)
            elif _has_let_go(p, r):
                if column.is_on_cycle:
                    p.queue[totals.queued & (size - 1)] = r
                    totals.queued, waiting = totals.queued + 1, waiting + 1
                    continue
                decide(p, row.pushes, column.floor)
            before = row.penalty
            penalise(p, r)
            is_within = row.penalty <= before or score(p) <= limit
        row.is_queued, waiting = False, 0
    totals.queued = 0
    return is_within


@inlined
def penalise(p: SearchPoint, r: int) -> None:
    row, penalty = p.rows[r], 0.0
    if row.excess > row.tolerance:
        penalty = p.rows[row.account].weight * (WEIGHTS.for_any_excess + row.excess / row.unit)
    p.totals[0].penalty += penalty - row.penalty
    row.penalty = penalty


@inlined
def excess_of(p: SearchPoint, r: int) -> float:
    row = p.rows[r]
    if not row.is_awake:
        return -math.inf
    excess = -row.side
    for k in range(row.begin, row.end):
        excess += p.terms[k].value * p.columns[p.terms[k].index].value
    return excess


@inlined
def enqueue(p: SearchPoint, r: int) -> None:
    totals, row = p.totals[0], p.rows[r]
    if not row.is_queued:
        p.queue[totals.queued & (len(p.queue) - 1)], row.is_queued = r, True
        totals.queued += 1


@inlined
def _set_excess(p: SearchPoint, r: int, excess: float) -> None:
    totals, row = p.totals[0], p.rows[r]
    change = p.row_log[totals.row_changes]
    change.row, change.excess, change.penalty = r, row.excess, row.penalty
    totals.row_changes += 1
    row.excess = excess
    is_broken = excess > row.tolerance
    if row.pushes != NONE and (is_broken or p.columns[row.pushes].support == r):
        enqueue(p, r)
    if (row.penalty and not is_broken) or (is_broken and row.pushes == NONE):
        penalise(p, r)


@inlined
def _has_let_go(p: SearchPoint, r: int) -> bool:
    row = p.rows[r]
    column = p.columns[row.pushes]
    least = row.rate - row.tolerance if column.is_integer else row.tolerance
    return column.support == r and -row.excess > least


@inlined
def _raise(p: SearchPoint, r: int) -> None:
    """Only so often, since a cycle of rows may push for ever."""
    totals, row = p.totals[0], p.rows[r]
    column = p.columns[row.pushes]
    if column.raised_in != totals.propagation:
        column.raised_in, column.raises = totals.propagation, 0
    if column.value < column.upper and column.raises < totals.most_raises:
        assign(p, row.pushes, _needed(p, r))
        column.support, column.raises = r, column.raises + 1


@inlined
def _needed(p: SearchPoint, r: int) -> float:
    row = p.rows[r]
    column = p.columns[row.pushes]
    if column.is_integer:
        return min(column.value + np.ceil((row.excess - row.tolerance) / row.rate), column.upper)
    return min(column.value + row.excess / row.rate, column.upper)


@inlined
def _demand(p: SearchPoint, j: int, floor: float) -> tuple[float, int]:
    column, value, support = p.columns[j], floor, NONE
    p.totals[0].work += column.awake - column.begin
    for k in range(column.begin, column.awake):
        r = p.slots[k].index
        if p.rows[r].pushes == j and _needed(p, r) > value:
            value, support = _needed(p, r), r
    return value, support


@inner
def _let_fall(p: SearchPoint, first: int) -> None:
    """Each column that a queued row has let go of, and all that these held up."""
    totals, place = p.totals[0], first
    while place < totals.queued:
        r = p.queue[place & (len(p.queue) - 1)]
        place += 1
        if _has_let_go(p, r):
            j = p.rows[r].pushes
            assign(p, j, p.columns[j].floor)
            p.columns[j].support = NONE


@inlined
def _follow_flip(p: SearchPoint, j: int) -> None:
    """Keep the paths, the choices and the lists of rows that are awake in step with a binary."""
    column = p.columns[j]
    is_on = column.value > 0
    if column.tail != NONE:
        tail, head = p.columns[column.tail], p.columns[column.head]
        if tail.is_depot:
            _list_start(p, j)
        elif is_on or tail.leaving == j:
            tail.leaving = j if is_on else NONE
        if is_on or head.entering == j:
            head.entering = j if is_on else NONE
    elif column.choice != NONE and (is_on or p.rows[column.choice].chosen == j):
        p.rows[column.choice].chosen = j if is_on else NONE
    for place in range(column.first_guarded, column.last_guarded):
        row = p.rows[p.guarded[place]]
        row.is_awake = is_on
        for k in range(row.begin, row.end):
            term = p.terms[k]
            other = p.columns[term.index]
            other.awake += 1 if is_on else -1
            edge = other.awake - is_on
            own, moved = p.slots[term.mirror], p.slots[edge]
            own.index, moved.index = moved.index, own.index
            own.value, moved.value = moved.value, own.value
            own.mirror, moved.mirror = moved.mirror, own.mirror
            p.terms[own.mirror].mirror = term.mirror
            term.mirror = edge


@inlined
def _list_start(p: SearchPoint, j: int) -> None:
    arc, depot = p.columns[j], p.columns[p.columns[j].tail]
    if arc.value:
        arc.previous_start, arc.next_start = NONE, depot.leaving
    if arc.next_start != NONE:
        p.columns[arc.next_start].previous_start = j if arc.value else arc.previous_start
    if arc.previous_start == NONE:
        depot.leaving = j if arc.value else arc.next_start
    else:
        p.columns[arc.previous_start].next_start = arc.next_start
