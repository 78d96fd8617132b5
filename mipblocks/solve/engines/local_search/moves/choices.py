"""Moves that keep the choices: drop some, and make each again as well as can be.

This is ruin and recreate (Christiaens and Vanden Berghe, 2020). A visit is an option too.
"""

import math

from mipblocks.solve.engines.local_search.moves.layout import NONE, MoveLists, SearchPoint
from mipblocks.solve.engines.local_search.moves.paths import (
    after,
    before,
    bypass,
    insert,
    is_visit,
    near_visit,
    note_pending,
)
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


@inner
def drop(p: SearchPoint, lists: MoveLists, option: int) -> None:
    """With its twins, and the visits that lose their way by that. They are then pending."""
    totals = p.totals[0]
    if is_overlong(p) or not p.columns[option].value:
        return
    k = totals.pending
    note_pending(p, lists, option)
    while k < totals.pending:
        j = lists.pending[k]
        while p.columns[j].value:
            if p.columns[j].leaving != NONE:
                bypass(p, lists, j)
            assign(p, j, 0.0)
            j = p.columns[j].twin
        k += 1


@inner
def take(p: SearchPoint, lists: MoveLists, option: int, limit: float) -> bool:
    """With its twins, in place of their choices' others. False, with a point that must be undone,
    if it has no place or cannot score below the limit."""
    j, twins = option, 0
    while not twins or j != option:
        chosen = p.rows[p.columns[j].choice].chosen
        if chosen != NONE:
            drop(p, lists, chosen)
        drop(p, lists, j)  # a row that only asks for one option may have several
        j, twins = p.columns[j].twin, twins + 1
    if is_overlong(p):
        settle(p, math.inf)
        return False
    for _ in range(twins):
        assign(p, j, 1.0)
        j = p.columns[j].twin
    settle(p, math.inf)
    if not is_visit(p, option):
        return score(p) < limit
    for _ in range(below(p, twins)):
        j = p.columns[j].twin
    first, penalty = j, p.totals[0].penalty
    for k in range(twins):
        if is_overlong(p) or not insert(
            p, lists, j, penalty, limit if k == twins - 1 else math.inf
        ):
            return False
        j = p.columns[j].twin
    if twins > 1 and p.totals[0].penalty > penalty:
        _place_again(p, lists, first, penalty)
    return True


@inlined
def _place_again(p: SearchPoint, lists: MoveLists, visit: int, penalty: float) -> None:
    """The first of some twins was placed without the others."""
    start, limit = mark(p), score(p)
    bypass(p, lists, visit)
    settle(p, math.inf)
    if p.totals[0].pending > start[2] or not insert(p, lists, visit, penalty, limit):
        undo(p, start)


@inner
def choose(p: SearchPoint, lists: MoveLists, choice: int, banned: int) -> None:
    """Give an empty choice its best option, unless none is better."""
    totals, row, start = p.totals[0], p.rows[choice], mark(p)
    count, best, least, seed = row.end - row.begin, NONE, score(p), 0
    place = below(p, count)
    for _ in range(min(count, MOVES.options)):
        place = place + 1 if place + 1 < count else 0
        option = p.terms[row.begin + place].index
        if option != banned and uniform(p) > MOVES.blink:
            drawn = totals.seed
            if take(p, lists, option, least):
                best, least, seed = option, score(p), drawn
            undo(p, start)
    if best != NONE:
        totals.seed, seed = seed, totals.seed  # so that it takes the same course
        if not take(p, lists, best, math.inf):
            undo(p, start)
        totals.seed = seed


@inner
def recreate(p: SearchPoint, lists: MoveLists, first: int, banned: int) -> None:
    """The choices of the pending options from ``first`` on, in random order."""
    settle(p, math.inf)
    end = p.totals[0].pending
    for k in range(first, end):
        other = k + below(p, end - k)
        lists.pending[k], lists.pending[other] = lists.pending[other], lists.pending[k]
        choice = p.columns[lists.pending[k]].choice
        if p.rows[choice].chosen == NONE and not is_overlong(p):
            choose(p, lists, choice, banned)


@inner
def drop_strings(p: SearchPoint, lists: MoveLists, visit: int) -> None:
    """Stretches of a few paths that pass near a visit. Choices there that are empty are pending."""
    strings, longest = 1 + below(p, MOVES.strings), 1 + below(p, MOVES.string_length)
    for rank in range(MOVES.near):
        j = near_visit(p, lists, visit, rank)
        if not p.columns[j].value:
            note_pending(p, lists, j)
            continue
        if not is_visit(p, j):
            drop(p, lists, j)
            continue
        length = 1 + below(p, longest)
        for _ in range(below(p, length)):
            j = j if p.columns[before(p, j)].is_depot else before(p, j)
        while length and p.columns[j].value and not p.columns[j].is_depot and not is_overlong(p):
            onward = after(p, j)
            drop(p, lists, j)
            j, length = onward, length - 1
        strings -= 1
        if not strings:
            return


@inner
def drop_related(p: SearchPoint, lists: MoveLists, option: int) -> None:
    """Options in use that share a row with this one, or with another of its choice."""
    row, count = p.rows[p.columns[option].choice], 1 + below(p, MOVES.dropped)
    if row.chosen == NONE:
        note_pending(p, lists, option)
    else:
        drop(p, lists, row.chosen)
    j = option
    for _ in range(3 * count):
        if uniform(p) < MOVES.to_another_option:
            j = p.terms[row.begin + below(p, row.end - row.begin)].index
        other = _neighbour(p, j)
        if other != NONE and p.columns[other].choice == NONE:
            other = _neighbour(p, other)
        if other != NONE and p.columns[other].choice != NONE:
            drop(p, lists, other)
            if uniform(p) < MOVES.to_another_choice:
                row = p.rows[p.columns[other].choice]
            count -= 1
            if not count:
                return


@inner
def _neighbour(p: SearchPoint, j: int) -> int:
    """A column above its lower bound in a random row of this one."""
    column = p.columns[j]
    if column.end == column.begin:
        return NONE
    row = p.rows[p.slots[column.begin + below(p, column.end - column.begin)].index]
    found, seen, count = NONE, 0, row.end - row.begin
    place = below(p, count)
    for _ in range(min(count, MOVES.scanned)):
        place = place + 1 if place + 1 < count else 0
        other = p.terms[row.begin + place].index
        if other != j and p.columns[other].value > p.columns[other].lower:
            seen += 1
            found = other if uniform(p) * seen < 1 else found
    p.totals[0].work += min(count, MOVES.scanned) // 2
    return found
