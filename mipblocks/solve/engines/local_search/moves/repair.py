"""Mends a broken row by the jump of one column, and then the rows that this breaks.

The jumps are those of Luteberget and Sartor (2023), and their chains are the compound moves of
Davies, Didier and Perron (2024). A jump keeps the skeleton, and sees through dependent columns.
"""

import math

import numpy as np

from mipblocks.solve.engines.local_search.moves.choices import drop, recreate, take
from mipblocks.solve.engines.local_search.moves.layout import NONE, MoveLists, SearchPoint
from mipblocks.solve.engines.local_search.moves.point import (
    below,
    decide,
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
def jump(p: SearchPoint, lists: MoveLists, j: int, value: float) -> bool:
    """An option that falls gives way to the best other one. False if the point must be undone."""
    column, first = p.columns[j], p.totals[0].pending
    if is_overlong(p):
        return False
    if column.choice == NONE:
        decide(p, j, value)
        return settle(p, math.inf)
    if value:
        is_taken = take(p, lists, j, math.inf)
        if is_taken and p.totals[0].pending > first + 1:
            recreate(p, lists, first, NONE)
        return is_taken
    drop(p, lists, j)
    recreate(p, lists, first, NONE if column.last_depot and uniform(p) < 0.5 else j)
    return True


@inner
def reliever(p: SearchPoint, r: int, amount: float) -> tuple[int, float]:
    """A random column that would take so much off a row, or some of it, and its value for that.

    A dependent column stands for what holds it up, and an arc for a visit at one of its ends.
    """
    came_by = NONE
    for _ in range(MOVES.descent):
        row = p.rows[r]
        term = _relieving_term(p, r, came_by)
        if term == NONE or (row.guard != NONE and uniform(p) < MOVES.to_guard):
            if row.guard == NONE:
                break
            j, step = row.guard, -1.0
        else:
            j, step = p.terms[term].index, -amount / p.terms[term].value
        column = p.columns[j]
        if column.tail != NONE:
            is_tail = uniform(p) < 0.5 if not p.columns[column.head].is_depot else True
            j = column.tail if is_tail and not p.columns[column.tail].is_depot else column.head
            return (NONE, 0.0) if p.columns[j].is_depot else (j, 1.0 - p.columns[j].value)
        if column.is_integer:
            step = math.copysign(max(np.ceil(abs(step) - 1e-9), 1.0), step)
            step = math.copysign(1.0, step) if uniform(p) < MOVES.single_step else step
        value = min(max(column.value + step, column.lower), column.upper)
        if step > 0 or column.support == NONE:
            return j, value
        r, came_by = column.support, j
        amount = max(p.rows[r].excess + (column.value - value) * p.rows[r].rate, 1e-9)
    return NONE, 0.0


@inlined
def _relieving_term(p: SearchPoint, r: int, came_by: int) -> int:
    """Falling and rising columns are equally likely, however many there are of each."""
    row, move = p.rows[r], p.totals[0].move
    falling, rising, falls, rises = NONE, NONE, 0, 0
    count = row.end - row.begin
    place, scanned = below(p, count), 0
    while scanned < count and (scanned < MOVES.scanned or not falls + rises):
        place, scanned = place + 1 if place + 1 < count else 0, scanned + 1
        term = p.terms[row.begin + place]
        column = p.columns[term.index]
        if column.held_in == move or term.index == came_by:
            continue
        if term.value > 0 and column.value > column.lower:
            falls += 1
            falling = row.begin + place if uniform(p) * falls < 1 else falling
        elif term.value < 0 and column.value < column.upper and column.is_free:
            rises += 1
            rising = row.begin + place if uniform(p) * rises < 1 else rising
    p.totals[0].work += 4 + scanned
    return falling if falls and (not rises or uniform(p) < 0.5) else rising


@inner
def mend(p: SearchPoint, lists: MoveLists, r: int, amount: float) -> bool:
    """Make the best of a few jumps that relieve a row, even if it scores worse. It is then held."""
    totals, start, row = p.totals[0], mark(p), p.rows[r]
    best, best_value, least, seed, last = NONE, 0.0, math.inf, 0, NONE
    for _ in range(min(1 + below(p, MOVES.jumps), 2 * (row.end - row.begin))):
        j, value = reliever(p, r, amount)
        if j not in (NONE, best, last) and p.columns[j].held_in != totals.move:
            drawn, last = totals.seed, j
            if jump(p, lists, j, value) and score(p) < least:
                best, best_value, least, seed = j, value, score(p), drawn
            undo(p, start)
    if best == NONE:
        return False
    totals.seed, seed = seed, totals.seed  # so that it takes the same course
    is_made = jump(p, lists, best, best_value)
    totals.seed = seed
    if not is_made:
        undo(p, start)
    hold(p, start[0])
    return is_made


@inner
def hold(p: SearchPoint, first: int) -> None:
    """Keep the rest of this move from taking back the decisions from this change on."""
    totals = p.totals[0]
    for k in range(first, totals.column_changes):
        change = p.column_log[k]
        column = p.columns[change.column]
        if not column.is_pushed or column.floor != change.floor:
            column.held_in = totals.move


@inner
def follow_up(p: SearchPoint, lists: MoveLists, goal: float, depth: int) -> None:
    """Mend what the move has made worse until its score is below the goal, and keep the best."""
    best, least = mark(p), score(p)
    for _ in range(depth):
        if least < goal or is_overlong(p):
            break
        r, amount = _worsened_row(p)
        if r == NONE:
            break
        if mend(p, lists, r, amount) and score(p) < least:
            best, least = mark(p), score(p)
    undo(p, best)


@inlined
def _worsened_row(p: SearchPoint) -> tuple[int, float]:
    """One that this move has broken, or by which it pushes a dear column up. The odds go by what
    that costs. Also how much the row would have to lose."""
    totals, found, amount, total = p.totals[0], NONE, 0.0, 0.0
    totals.work += totals.row_changes // 2 + totals.column_changes
    for k in range(totals.row_changes):
        change = p.row_log[k]
        row = p.rows[change.row]
        loss = totals.pressure * (row.penalty - change.penalty)
        if loss > 0:
            total += loss
            if uniform(p) * total < loss:
                found, amount = change.row, row.excess
    for k in range(totals.column_changes):
        old = p.column_log[k]
        column = p.columns[old.column]
        loss = column.cost * (column.value - old.value)
        if column.support != NONE and loss > 0:
            total += loss
            if uniform(p) * total < loss:
                found, row = column.support, p.rows[column.support]
                amount = row.excess + (column.value - old.value) * row.rate
    return found, amount
