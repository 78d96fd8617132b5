"""Extends the state of a label under side rules, and compares two such states.

A state is a row of numbers, laid out as `RuleTables` says, and a row of words: the stops that the
path still owes a visit, and then those that it may no longer visit.
"""

import math

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.native.bits import trailing_zeros
from mipblocks.solve.native.kernels import inlined, inner
from mipblocks.solve.pricing.oracles.labelling.rules.curves import (
    TIE,
    add_hinge,
    clip,
    convolve,
    draw_line,
    exceeds,
    most_above,
    store,
)
from mipblocks.solve.pricing.oracles.labelling.rules.tables import RUNNING, RuleTables
from mipblocks.structure.routes.rest.rules import AT_HEAD, AT_TAIL, ON_STEP

RISE, LEAD = 1, 2  # the fields of a running clock after its place


@inner
def advance(
    rules: RuleTables, variant: int, main: float, old: Floats, new: Floats, was: Ints, now: Ints
) -> float:
    """Write the state after a variant, and return what that adds to its arc's cost; infinite if the
    rules forbid it. ``main`` is the main resource after it."""
    way, count = rules.ways[variant], len(rules.offset) - 1
    if len(now) and not _visit(rules, way.head, main, was, now):
        return math.inf
    cost, is_first = way.surcharge, way.tail == rules.source
    for k in range(count):
        move, at = rules.moves[variant * count + k], rules.offset[k]
        level = move.low_before if is_first else max(old[at], move.low_before)
        new[at] = max(level + move.step, move.low_after)
        if exceeds(level, move.high_before) or exceeds(new[at], move.high_after):
            return math.inf
    for place in range(rules.stops[way.head].first_floor, rules.stops[way.head + 1].first_floor):
        floor = rules.floors[place]
        at = rules.offset[floor.above]
        new[at] = max(new[at], new[rules.offset[floor.below]] + floor.gap)
        if exceeds(new[at], rules.moves[variant * count + floor.above].high_after):
            return math.inf
    if len(rules.clocks):
        cost += _run_clocks(rules, variant, old, new, now)
    for k in range(count):
        if rules.offset[k + 1] > rules.offset[k] + 1 and cost < math.inf:
            own = slice(rules.offset[k], rules.offset[k + 1])
            cost += _move_curve(
                rules, variant * count + k, rules.drift[k], is_first, old[own], new[own]
            )
    return cost


@inlined
def _visit(rules: RuleTables, stop: int, main: float, was: Ints, now: Ints) -> bool:
    words, sets = len(now) // 2, rules.sets[stop]
    word, bit = stop >> 6, 1 << (stop & 63)
    if was[words + word] & bit:
        return False
    for w in range(words):
        owed, partners, bars = was[w], sets[w], sets[words + w]
        if not was[word] & bit:
            if owed & partners:  # so it was visited before
                return False
            owed |= partners
        owed &= ~(bit if w == word else 0)
        barred = was[words + w] | (bars & ~partners)
        if owed & (barred | bars) or (owed and stop == rules.sink):
            return False
        waiting = owed | barred
        while waiting:
            lowest = waiting & -waiting
            if main > rules.deadline[stop, 64 * w + trailing_zeros(waiting)]:
                if owed & lowest:
                    return False
                barred ^= lowest
            waiting ^= lowest
        now[w], now[words + w] = owed, barred
    return True


@inlined
def _run_clocks(rules: RuleTables, variant: int, old: Floats, new: Floats, now: Ints) -> float:
    """Each is exact by itself (Irnich, 2008). To forget one is a relaxation."""
    way, base, count = rules.ways[variant], rules.offset[-1], len(rules.offset) - 1
    running = 0 if way.tail == rules.source else int(old[base])
    first, cost, to = rules.stops[way.tail].first_clock, 0.0, base + 1
    for k in range(running + rules.stops[way.tail + 1].first_clock - first):
        place, rise, lead = first + k - running, 0.0, -math.inf
        if k < running:
            at = base + 1 + RUNNING * k
            place, rise, lead = int(old[at]), old[at + RISE], old[at + LEAD]
        clock = rules.clocks[place]
        move, level = rules.moves[variant * count + clock.level], new[rules.offset[clock.level]]
        lead = max(lead, rise - move.high_before)
        rise = max(rise + move.step, level + lead)
        if clock.shift >= 0:
            shift = rules.shifts[clock.shift, variant]
            rise, lead = rise + shift, lead + shift
        last = clock.last
        is_sure = last == rules.sink or (len(now) > 0 and now[last >> 6] >> (last & 63) & 1 != 0)
        if way.head == last or is_sure:
            ahead = 0.0 if way.head == last else rules.reach[place, way.head]
            if exceeds(rise + ahead - TIE * abs(level), clock.limit):
                return math.inf
        if way.head == last:
            cost += clock.slope * max(rise - clock.kink, 0.0)
        elif to < len(new) and clock.top + max(lead, rise - level) > min(clock.limit, clock.kink):
            new[to], new[to + RISE], new[to + LEAD] = place, rise, lead
            to += RUNNING
    new[base] = (to - base - 1) // RUNNING
    return cost


@inner
def _move_curve(
    rules: RuleTables, place: int, drift: float, is_first: bool, old: Floats, new: Floats
) -> float:
    """``new`` comes with the least level that is possible."""
    move, curve, step = rules.moves[place], rules.scratch[0], rules.scratch[1]
    if is_first:
        draw_line(curve, move.low_before, move.high_before - move.low_before, 0.0)
    else:
        for k in range(len(old)):
            curve[k] = old[k]
        if not clip(curve, move.low_before, move.high_before):
            return math.inf
    draw_line(step, move.step, move.high_after - curve[0] - move.step, drift)
    for where in (AT_TAIL, ON_STEP, AT_HEAD):
        if where == AT_HEAD:
            convolve(curve, step)
            if not clip(curve, min(new[0], move.high_after), move.high_after):
                return math.inf
        for k in range(move.first_hinge, rules.moves[place + 1].first_hinge):
            hinge = rules.hinges[k]
            if hinge.where == where and hinge.slope > 0:
                add_hinge(
                    step if where == ON_STEP else curve, hinge.kink, hinge.direction, hinge.slope
                )
    return store(curve, new)


@inlined
def handicap(rules: RuleTables, first: Floats, second: Floats, one: Ints, other: Ints) -> float:
    """By how much a label in the first state must be cheaper to dominate one in the second."""
    words, base = len(one) // 2, rules.offset[-1]
    for w in range(words):
        if one[w] != other[w] or one[words + w] & ~other[words + w]:
            return math.inf
    for k in range(len(rules.offset) - 1):
        if first[rules.offset[k]] > second[rules.offset[k]] + TIE:
            return math.inf
    for k in range(int(first[base]) if len(rules.clocks) else 0):
        at, is_met = base + 1 + RUNNING * k, False
        for to in range(base + 1, base + 1 + RUNNING * int(second[base]), RUNNING):
            if second[to] == first[at]:
                is_met = first[at + RISE] <= second[to + RISE] + TIE
                is_met &= first[at + LEAD] <= second[to + LEAD] + TIE
        if not is_met:
            return math.inf
    total = 0.0
    for k in range(len(rules.offset) - 1):
        if rules.offset[k + 1] > rules.offset[k] + 1:
            total += most_above(first[rules.offset[k] :], second[rules.offset[k] :])
    return total
