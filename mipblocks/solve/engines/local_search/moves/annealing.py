"""Makes one move after another, accepts them as in simulated annealing, and adapts the weights."""

import math

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.solve.engines.local_search.moves.choices import (
    drop,
    drop_related,
    drop_strings,
    recreate,
    take,
)
from mipblocks.solve.engines.local_search.moves.layout import NONE, MoveLists, SearchPoint
from mipblocks.solve.engines.local_search.moves.paths import (
    after,
    before,
    cross,
    is_visit,
    random_near_visit,
    reroute,
)
from mipblocks.solve.engines.local_search.moves.point import (
    assign,
    below,
    enqueue,
    excess_of,
    is_overlong,
    mark,
    penalise,
    score,
    settle,
    undo,
    uniform,
)
from mipblocks.solve.engines.local_search.moves.repair import follow_up, hold, jump, mend, reliever
from mipblocks.solve.engines.local_search.tuning import ANNEALING, MOVES, WEIGHTS
from mipblocks.solve.native.kernels import entry, inlined, inner
from mipblocks.solve.native.records import Records

JUMP, RELATED, CLOSE, STRINGS, CROSS, REROUTE = range(6)


class MoveKind:
    """It is due its ``share`` of the work. ``gain`` is what its moves have taken off the score."""

    share: float
    work: float
    gain: float
    moves: int


class Heat:
    """The temperature is ``level`` times ``step``, which follows the usual loss by a move."""

    level: float
    step: float
    strained: int  # work since the point was last feasible
    calm: int  # moves since the point was last infeasible


@entry
def load(p: SearchPoint, lists: MoveLists, values: Floats) -> None:
    """Go to the point with these decisions, whose paths must be whole."""
    totals = p.totals[0]
    totals.is_logging, totals.cost, totals.penalty = False, 0.0, 0.0
    for j in range(len(values)):
        column = p.columns[j]
        column.floor, column.support = values[j] if column.is_free else column.lower, NONE
        if column.value != column.floor:
            totals.column_changes = totals.row_changes = 0
            assign(p, j, column.floor)
    totals.cost = totals.penalty = 0.0
    for j in range(len(values)):
        totals.cost += p.columns[j].cost * p.columns[j].value
    for r in range(len(p.rows)):
        row = p.rows[r]
        row.excess, row.penalty, row.place = excess_of(p, r), 0.0, NONE
        penalise(p, r)
        if row.penalty and row.pushes != NONE:
            enqueue(p, r)
    raises, totals.most_raises = totals.most_raises, MOVES.raises_in_loading
    settle(p, math.inf)
    totals.most_raises, totals.is_logging = raises, True
    totals.column_changes = totals.row_changes = totals.broken = totals.unsaved = 0
    totals.work += len(p.rows) + len(values)
    for r in range(len(p.rows)):
        _list_if_broken(p, lists, r)
    for j in range(len(values)):
        p.columns[j].best, p.columns[j].is_unsaved = p.columns[j].value, False
    totals.best = math.inf if totals.broken else totals.cost


@entry
def anneal(
    p: SearchPoint, lists: MoveLists, kinds: Records[MoveKind], heats: Records[Heat], work: int
) -> None:
    """For so much work. The best feasible point since `load` is in the columns' ``best``."""
    totals, heat = p.totals[0], heats[0]
    end = totals.work + work
    _reweigh(p, lists)
    while totals.work < end:
        kind, began, start, old = _next_kind(kinds), totals.work, mark(p), score(p)
        totals.move, totals.work = totals.move + 1, totals.work + 20
        is_aimed = totals.broken > 0 and uniform(p) < WEIGHTS.aimed
        target = lists.broken[below(p, totals.broken)] if is_aimed else NONE
        margin = -heat.level * heat.step * math.log(uniform(p) + 1e-300)
        tiny = 1e-11 * (abs(old) + heat.step)
        is_made = _move(p, lists, kind, target)
        settle(p, math.inf)
        if is_made:
            depth = MOVES.depth if kind == JUMP else MOVES.depth_after_ruin
            follow_up(p, lists, old - tiny, below(p, depth + 1))
        loss = score(p) - old if is_made else math.inf
        if tiny < loss < math.inf and abs(totals.penalty - start[4]) <= 1e-9 * start[4]:
            heat.step *= math.exp(ANNEALING.pace * (ANNEALING.quantile - (loss < heat.step)))
        if loss <= margin + tiny:
            kinds[kind].gain += max(-loss, 0.0)
            _commit(p, lists)
        else:
            undo(p, start)
        least, most = WEIGHTS.growth
        growth = min(max(WEIGHTS.growth_per_work * (totals.work - began), least), most)
        if target != NONE and p.rows[target].penalty:
            _weigh_more(p, lists, target, growth)
        heat.strained = heat.strained + totals.work - began if totals.broken else 0
        heat.calm = 0 if totals.broken else heat.calm + 1
        if heat.calm:
            _ease(p, heat, growth)
        kinds[kind].work += totals.work - began
        kinds[kind].moves += 1


@inlined
def _next_kind(kinds: Records[MoveKind]) -> int:
    best = 0
    for kind in range(1, len(kinds)):
        if (kinds[kind].work + 1) * kinds[best].share < (kinds[best].work + 1) * kinds[kind].share:
            best = kind
    return best


@inner
def _move(p: SearchPoint, lists: MoveLists, kind: int, target: int) -> bool:
    """One that starts from the target row, if there is one. False if it must be undone."""
    if kind == JUMP and target != NONE:
        return mend(p, lists, target, p.rows[target].excess)
    j = lists.free[below(p, len(lists.free))]
    if target != NONE:
        j = reliever(p, target, p.rows[target].excess)[0]
    if j == NONE:
        return False
    if kind == JUMP:
        is_made = _random_jump(p, lists, j)
        hold(p, 0)
        return is_made
    if kind == CLOSE:
        return _close(p, lists, j)
    if p.columns[j].choice == NONE or (kind != RELATED and not is_visit(p, j)):
        return False
    if kind == CROSS:
        return _cross_nearby(p, lists, j)
    if kind == REROUTE:
        return _reroute_around(p, lists, j)
    if kind == STRINGS:
        drop_strings(p, lists, j)
    else:
        drop_related(p, lists, j)
    return _recreate_with_kick(p, lists)


@inner
def _recreate_with_kick(p: SearchPoint, lists: MoveLists) -> bool:
    """At times one choice is made at random, since nobody would be the first to open a switch."""
    if p.totals[0].pending and uniform(p) < MOVES.kick:
        row = p.rows[p.columns[lists.pending[below(p, p.totals[0].pending)]].choice]
        if not take(p, lists, p.terms[row.begin + below(p, row.end - row.begin)].index, math.inf):
            return False
    recreate(p, lists, 0, NONE)
    return True


@inlined
def _random_jump(p: SearchPoint, lists: MoveLists, j: int) -> bool:
    """By one step, to a bound, or to where one of its rows is tight."""
    column = p.columns[j]
    rises = column.value <= column.lower or (column.value < column.upper and uniform(p) < 0.5)
    step = 1.0 if column.is_integer else math.inf
    is_narrow = column.is_integer and (column.upper - column.lower < 2 or uniform(p) < 0.5)
    if column.awake > column.begin and not is_narrow:
        slot = p.slots[column.begin + below(p, column.awake - column.begin)]
        room = abs(p.rows[slot.index].excess / slot.value)
        step = max(np.floor(room), 1.0) if column.is_integer else room or step
    value = min(max(column.value + (step if rises else -step), column.lower), column.upper)
    if not rises and column.support != NONE:
        row = p.rows[column.support]
        return mend(p, lists, column.support, min((column.value - value) * row.rate, 1e30))
    return abs(value) < math.inf and jump(p, lists, j, value)


@inlined
def _close(p: SearchPoint, lists: MoveLists, j: int) -> bool:
    """Drop the options that need a switch, which is found among those that this column pushes."""
    j = j if p.columns[j].choice == NONE else p.rows[p.columns[j].choice].chosen
    for _ in range(1 + below(p, 2) if j != NONE else 0):
        j = _needed_by(p, j)
    if j == NONE or not p.columns[j].value:
        return False
    for _ in range(MOVES.closed):
        r = p.columns[j].support if p.columns[j].is_pushed else _row_that_needs(p, j)
        if r == NONE or is_overlong(p):
            break
        option = reliever(p, r, p.rows[r].unit)[0]
        if option != NONE and option != j and p.columns[option].choice != NONE:
            drop(p, lists, option)
            settle(p, math.inf)
    if p.columns[j].choice != NONE:
        drop(p, lists, j)
    return p.totals[0].pending > 0 and _recreate_with_kick(p, lists)


@inner
def _needed_by(p: SearchPoint, j: int) -> int:
    """A column in use that relieves a row which this one burdens; or else this one."""
    column, found, seen = p.columns[j], j, 0
    for k in range(column.begin, column.awake + column.last_guarded - column.first_guarded):
        is_slot = k < column.awake
        row = p.rows[
            p.slots[k].index if is_slot else p.guarded[column.first_guarded + k - column.awake]
        ]
        other = row.pushes
        if other == NONE and row.end == row.begin + 1 and p.terms[row.begin].value < 0:
            other = p.terms[row.begin].index
        if other != NONE and other != j and p.columns[other].is_integer and p.columns[other].value:
            seen += 1
            found = other if uniform(p) * seen < 1 else found
    return found


@inlined
def _row_that_needs(p: SearchPoint, j: int) -> int:
    column = p.columns[j]
    for k in range(column.begin, column.awake):
        row = p.rows[p.slots[k].index]
        if row.guard != NONE and row.excess - p.slots[k].value > row.tolerance:
            return p.slots[k].index
    return NONE


@inlined
def _cross_nearby(p: SearchPoint, lists: MoveLists, j: int) -> bool:
    one, other = p.rows[p.columns[j].choice].chosen, random_near_visit(p, lists, j)
    if one in (NONE, other) or not p.columns[other].value or not is_visit(p, one):
        return False
    is_same_vehicle = p.columns[one].last_depot == p.columns[other].last_depot
    return is_same_vehicle and cross(p, lists, one, other)


@inlined
def _reroute_around(p: SearchPoint, lists: MoveLists, j: int) -> bool:
    """A stretch of the path through a visit. If it is not in use, its vehicle's first path."""
    tail = head = p.columns[j].first_depot
    start = p.columns[tail].leaving
    if start != NONE and lists.heads[start] == tail:
        assign(p, start, 0.0)
    elif start != NONE and not p.columns[j].value:
        j = lists.heads[start]
    if p.columns[j].value and not p.columns[j].is_depot:
        for _ in range(below(p, MOVES.rerouted)):
            j = j if p.columns[before(p, j)].is_depot else before(p, j)
        tail, head, arc = before(p, j), j, p.columns[j].entering
        for _ in range(1 + below(p, 2 * MOVES.rerouted)):
            if p.columns[head].is_depot or p.columns[head].twin != head:
                break
            assign(p, arc, 0.0)
            assign(p, head, 0.0)
            arc, head = p.columns[head].leaving, after(p, head)
        assign(p, arc, 0.0)
    settle(p, math.inf)
    return reroute(p, lists, tail, head)


@inner
def _commit(p: SearchPoint, lists: MoveLists) -> None:
    totals = p.totals[0]
    for k in range(totals.row_changes):
        _list_if_broken(p, lists, p.row_log[k].row)
    for k in range(totals.column_changes):
        j = p.column_log[k].column
        if not p.columns[j].is_unsaved:
            lists.unsaved[totals.unsaved], p.columns[j].is_unsaved = j, True
            totals.unsaved += 1
    totals.column_changes = totals.row_changes = totals.pending = 0
    if not totals.broken:
        totals.penalty = 0.0
        if totals.cost < totals.best:
            for k in range(totals.unsaved):
                column = p.columns[lists.unsaved[k]]
                column.best, column.is_unsaved = column.value, False
            totals.best, totals.unsaved = totals.cost, 0


@inlined
def _list_if_broken(p: SearchPoint, lists: MoveLists, r: int) -> None:
    totals, row = p.totals[0], p.rows[r]
    if row.penalty and row.place == NONE:
        lists.broken[totals.broken], row.place = r, totals.broken
        totals.broken += 1
    elif not row.penalty and row.place != NONE:
        totals.broken -= 1
        last = lists.broken[row.place] = lists.broken[totals.broken]
        p.rows[last].place = row.place
        row.place = NONE


@inlined
def _ease(p: SearchPoint, heat: Heat, growth: float) -> None:
    """All weights fall while no row is broken. They are told of it only now and then."""
    totals = p.totals[0]
    haste = min(1 + heat.calm / WEIGHTS.patience, WEIGHTS.fastest)
    rows = min(len(p.rows) + 1, WEIGHTS.decaying_rows)
    totals.pressure /= 1 + haste * growth * WEIGHTS.aimed / rows
    if totals.pressure < 1 / 2:
        for r in range(len(p.rows)):
            row = p.rows[r]
            row.weight = max(row.weight * totals.pressure, WEIGHTS.lightest * heat.step)
        totals.pressure, totals.work = 1.0, totals.work + len(p.rows) // 2


@inlined
def _weigh_more(p: SearchPoint, lists: MoveLists, r: int, growth: float) -> None:
    account = p.rows[p.rows[r].account]
    account.weight *= 1 + growth
    if account.weight > WEIGHTS.heaviest:
        for other in range(len(p.rows)):
            row = p.rows[other]
            row.weight = max(row.weight / 2, min(row.weight, WEIGHTS.first))
        p.totals[0].work += len(p.rows) // 2
        _reweigh(p, lists)
    penalise(p, r)
    if p.rows[r].guard != NONE and p.totals[0].broken < MOVES.scanned:
        _reweigh(p, lists)


@inner
def _reweigh(p: SearchPoint, lists: MoveLists) -> None:
    """Also rids the total of its rounding errors."""
    totals = p.totals[0]
    totals.penalty = 0.0
    for k in range(totals.broken):
        p.rows[lists.broken[k]].penalty = 0.0
        penalise(p, lists.broken[k])
    totals.work += totals.broken
