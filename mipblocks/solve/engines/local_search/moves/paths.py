"""Moves that keep the paths whole: insert, remove, reverse, exchange tails and reroute."""

import math

from mipblocks.solve.engines.local_search.moves.layout import NONE, MoveLists, SearchPoint
from mipblocks.solve.engines.local_search.moves.point import (
    assign,
    below,
    is_overlong,
    mark,
    score,
    settle,
    undo,
    uniform,
)
from mipblocks.solve.engines.local_search.tuning import MOVES
from mipblocks.solve.native.kernels import inlined, inner


@inlined
def is_visit(p: SearchPoint, j: int) -> bool:
    return p.columns[j].last_depot > 0


@inlined
def after(p: SearchPoint, visit: int) -> int:
    return p.columns[p.columns[visit].leaving].head


@inlined
def before(p: SearchPoint, visit: int) -> int:
    return p.columns[p.columns[visit].entering].tail


@inlined
def parallel_arcs(p: SearchPoint, lists: MoveLists, tail: int, head: int) -> tuple[int, int]:
    """The range of those between two nodes."""
    low, end = p.columns[tail].first_arc, p.columns[tail].last_arc
    size = end - low
    while size > 1:
        low, size = low + size // 2 * (lists.heads[low + size // 2 - 1] < head), size - size // 2
    high = low = low + (size > 0 and lists.heads[low] < head)
    while high < end and lists.heads[high] == head:
        high += 1
    return low, high


@inner
def join(p: SearchPoint, lists: MoveLists, tail: int, head: int) -> bool:
    """Switch on an arc between them, if there is one. Of several, the rows that push nothing
    choose, since the dependent columns are yet to follow."""
    low, high = parallel_arcs(p, lists, tail, head)
    p.totals[0].work += 4
    best, least = NONE, math.inf
    for arc in range(low, high):
        if not p.columns[arc].value:
            price = _price(p, arc) if high > low + 1 else 0.0
            if price < least:
                best, least = arc, price
    if best != NONE:
        assign(p, best, 1.0)
    return best != NONE


@inner
def _price(p: SearchPoint, j: int) -> float:
    """Roughly what it would cost to switch a binary on."""
    column, penalty = p.columns[j], 0.0
    p.totals[0].work += 2 + column.awake - column.begin
    for k in range(column.begin, column.awake):
        row = p.rows[p.slots[k].index]
        excess = (max(row.excess + p.slots[k].value, 0.0) - max(row.excess, 0.0)) / row.unit
        pushed = p.columns[row.pushes]
        if row.pushes != NONE and pushed.value < pushed.upper:
            step = excess * row.unit / row.rate
            step = math.ceil(step) if pushed.is_integer else step
            penalty += step * pushed.cost / p.totals[0].pressure
        else:
            penalty += p.rows[row.account].weight * excess
    return column.cost + p.totals[0].pressure * penalty


@inner
def bypass(p: SearchPoint, lists: MoveLists, visit: int) -> None:
    """Take a visit out of its path, with as many neighbours as it takes to close the gap.

    Those keep their value and lose their arcs, and are noted in ``pending``.
    """
    tail, head = before(p, visit), after(p, visit)
    assign(p, p.columns[visit].entering, 0.0)
    assign(p, p.columns[visit].leaving, 0.0)
    while not join(p, lists, tail, head):
        is_first, is_last = p.columns[tail].is_depot, p.columns[head].is_depot
        if is_first and is_last:
            return
        if is_first or (not is_last and uniform(p) < 0.5):
            note_pending(p, lists, head)
            arc, head = p.columns[head].leaving, after(p, head)
        else:
            note_pending(p, lists, tail)
            arc, tail = p.columns[tail].entering, before(p, tail)
        assign(p, arc, 0.0)


@inlined
def note_pending(p: SearchPoint, lists: MoveLists, option: int) -> None:
    totals = p.totals[0]
    lists.pending[totals.pending] = option
    totals.pending += 1


@inner
def insert(p: SearchPoint, lists: MoveLists, visit: int, penalty: float, limit: float) -> bool:
    """Give a visit its best place, if any scores below the limit. Places are tried in order of
    their arcs' cost, for as long as they could win with the penalty down to ``penalty``."""
    totals, start, best = p.totals[0], mark(p), NONE
    count, relief = _list_detours(p, lists, visit), totals.pressure * (totals.penalty - penalty)
    least_score = totals.cost + totals.pressure * penalty
    for _ in range(MOVES.places):
        k, cheapest = NONE, limit - least_score
        for other in range(count):
            if lists.detours[other].cost < cheapest:
                k, cheapest = other, lists.detours[other].cost
        totals.work += count // 4
        if k == NONE:
            break
        lists.detours[k].cost = math.inf
        if _take_detour(p, lists, k, limit + max(relief, 0.0)) and score(p) < limit:
            best, limit = k, score(p)
        undo(p, start)
    return best != NONE and _take_detour(p, lists, best, math.inf)


@inner
def _take_detour(p: SearchPoint, lists: MoveLists, k: int, limit: float) -> bool:
    detour = lists.detours[k]
    assign(p, detour.there, 1.0)
    assign(p, detour.onward, 1.0)
    if detour.old != NONE:
        assign(p, detour.old, 0.0)
    return settle(p, limit)


@inner
def _list_detours(p: SearchPoint, lists: MoveLists, visit: int) -> int:
    count = 0
    for depot in range(p.columns[visit].first_depot, p.columns[visit].last_depot):
        idle, paths, start = NONE, 0, p.columns[depot].leaving
        while start != NONE:
            old, tail, head = start, depot, p.columns[start].head
            if p.columns[head].is_depot:
                idle, old = start, NONE
            paths, start = paths + (old != NONE), p.columns[start].next_start
            while old != NONE:
                if uniform(p) > MOVES.blink:
                    count = _add_detours(p, lists, (old, tail, visit, head), count)
                old = NONE if p.columns[head].is_depot else p.columns[head].leaving
                tail, head = head, p.columns[old].head
        first, count = count, _add_detours(p, lists, (idle, depot, visit, depot), count)
        for k in range(first, count if paths != 1 else first):  # it may mend a row that counts them
            lists.detours[k].cost = -math.inf
    return count


@inlined
def _add_detours(
    p: SearchPoint, lists: MoveLists, place: tuple[int, int, int, int], count: int
) -> int:
    old, tail, visit, head = place
    p.totals[0].work += 5
    low, high = parallel_arcs(p, lists, tail, visit)
    first, last = parallel_arcs(p, lists, visit, head) if low < high else (0, 0)
    for there in range(low, high):
        for onward in range(first, last):
            if count < len(lists.detours):
                detour, count = lists.detours[count], count + 1
                detour.old, detour.there, detour.onward = old, there, onward
                detour.cost = p.columns[there].cost + p.columns[onward].cost
                detour.cost -= p.columns[old].cost if old != NONE else 0.0
    return count


@inner
def cross(p: SearchPoint, lists: MoveLists, one: int, other: int) -> bool:
    """Make two visits of one vehicle neighbours. On one path that reverses the stretch between
    them, and else their paths exchange tails. False if an arc is missing."""
    first = last = one
    while last != other and not p.columns[last].is_depot:
        last = after(p, last)
    while first != other and not p.columns[first].is_depot:
        first = before(p, first)
    if first == other:
        one, other = other, one
    elif last != other:
        tail, head = before(p, other), after(p, one)
        assign(p, p.columns[one].leaving, 0.0)
        assign(p, p.columns[other].entering, 0.0)
        is_empty = p.columns[tail].is_depot and p.columns[head].is_depot
        return join(p, lists, one, other) and (join(p, lists, tail, head) or is_empty)
    node, end = after(p, one), after(p, other)
    assign(p, p.columns[one].leaving, 0.0)
    assign(p, p.columns[other].leaving, 0.0)
    while node != other:
        onward = after(p, node)
        assign(p, p.columns[node].leaving, 0.0)
        if not join(p, lists, node, end):
            return False
        end, node = node, onward
    return join(p, lists, other, end) and join(p, lists, one, other)


@inner
def reroute(p: SearchPoint, lists: MoveLists, tail: int, head: int) -> bool:
    """Join two nodes by the cheapest way through ones that are not visited (Dijkstra, 1959).

    Arcs and visits are priced one at a time, with noise. False if there is no way.
    """
    reached, count, done = lists.reached, 1, 0
    reached[0].node, reached[0].distance = tail, 0.0
    noise = MOVES.noise * uniform(p)
    while done == 0 or reached[done].node != head:
        node = p.columns[reached[done].node]
        for arc in range(node.first_arc, node.last_arc):
            target, k = lists.heads[arc], 1
            other = p.columns[target]
            if target != head and (other.is_depot or not _is_open(p, target)):
                continue
            price = _price(p, arc) + (_price(p, target) if target != head else 0.0)
            distance = reached[done].distance + max(price, 0.0) * (1 + noise * uniform(p))
            while k < count and reached[k].node != target:
                k += 1
            p.totals[0].work += k // 4
            if k < len(reached) and (k == count or (k > done and distance < reached[k].distance)):
                reached[k].node, reached[k].distance, count = target, distance, max(count, k + 1)
                reached[k].arc, reached[k].earlier = arc, done
        done += 1
        if done == count:
            return False
        _bring_nearest_forward(lists, done, count)
    while done and not is_overlong(p):
        assign(p, reached[done].arc, 1.0)
        done = reached[done].earlier
        if done:
            if not _is_open(p, reached[done].node):  # a second option of one choice
                return False
            assign(p, reached[done].node, 1.0)
    return not done


@inlined
def _is_open(p: SearchPoint, visit: int) -> bool:
    """A choice that is made may get a second option this way, which breaks its row."""
    column = p.columns[visit]
    return not column.value and column.twin == visit and p.rows[column.choice].chosen == NONE


@inlined
def _bring_nearest_forward(lists: MoveLists, done: int, count: int) -> None:
    nearest = done
    for k in range(done, count):
        if lists.reached[k].distance < lists.reached[nearest].distance:
            nearest = k
    a, b = lists.reached[done], lists.reached[nearest]
    a.node, b.node, a.distance, b.distance = b.node, a.node, b.distance, a.distance
    a.arc, b.arc, a.earlier, b.earlier = b.arc, a.arc, b.earlier, a.earlier


@inlined
def near_visit(p: SearchPoint, lists: MoveLists, visit: int, rank: int) -> int:
    """The visit in use, or else any, of the choice that is so near to this one's."""
    other = int(lists.near[(visit - len(lists.heads)) * MOVES.near + rank])
    chosen = p.rows[p.columns[other].choice].chosen
    return other if chosen == NONE else chosen


@inlined
def random_near_visit(p: SearchPoint, lists: MoveLists, visit: int) -> int:
    return near_visit(p, lists, visit, 1 + below(p, 1 + below(p, MOVES.near - 1)))
