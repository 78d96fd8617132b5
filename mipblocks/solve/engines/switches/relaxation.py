"""The Lagrangian function with the border relaxed and the covers kept, and what it says of the
switches."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.solve.engines.switches.blocks import CLOSED, FREE, OPEN, SwitchedBlocks
from mipblocks.solve.knapsacks.sort_and_fill import Shelf, fill, new_shelf
from mipblocks.solve.native.kernels import entry, inlined, inner
from mipblocks.solve.native.watch import SPENT
from mipblocks.solve.small_mip.inverse import add_line
from mipblocks.structure.mixed_knapsack import NO_SWITCH

MOST_STEPS = 20_000  # for one knapsack; its LP bound stands in after that
SCREEN_RADIUS = 0.12  # of a multiplier's size


class Screen(NamedTuple):
    """The few amounts that can gain while each multiplier is within ``radius`` of ``centre``."""

    start: Ints
    variable: NDArray[np.uint32]
    centre: Floats
    radius: Floats


class Openings(NamedTuple):
    """Each block's ``value`` if it is open, its amounts then, and whether it is.

    Block ``b``'s amounts end at ``end[b]``, and start where its part of the screen does.
    """

    value: Floats
    is_open: Bools
    was_open: Bools
    end: Ints
    variable: Ints
    amount: Floats


class Pricing(NamedTuple):
    screen: Screen
    choice: Openings
    shelf: Shelf
    meter: Ints


def new_pricing(blocks: SwitchedBlocks) -> Pricing:
    count, size, rows = len(blocks.switch), len(blocks.cost), len(blocks.row_lower)
    lists = np.zeros(count + 1, np.int64), np.zeros(size, np.uint32)
    (is_open, was_open), variable = np.zeros((2, count), bool), np.zeros(size, np.int64)
    return Pricing(
        Screen(*lists, np.zeros(rows), np.full(rows, -1.0)),
        Openings(
            np.zeros(count), is_open, was_open, np.zeros(count, np.int64), variable, np.zeros(size)
        ),
        new_shelf(max(count, int(np.diff(blocks.first).max()))),
        np.zeros(2, np.int64),
    )


@inner
def evaluate(blocks: SwitchedBlocks, pricing: Pricing, state: Ints, duals: Floats) -> float:
    """A valid bound for any multipliers of the right signs. The solution is left in ``choice``."""
    screen, choice, shelf = pricing.screen, pricing.choice, pricing.shelf
    total, size, has_left = 0.0, 0.0, len(duals) == 0
    for i in range(len(duals)):
        has_left |= abs(duals[i] - screen.centre[i]) > screen.radius[i]
        if duals[i]:
            term = duals[i] * (blocks.row_lower[i] if duals[i] > 0 else blocks.row_upper[i])
            total, size = total + term, size + abs(term)
    if has_left:
        _rescreen(blocks, pricing, duals)
    for b in range(len(state)):
        if state[b] == CLOSED:
            continue
        count, gain, at = 0, 0.0, screen.start[b]
        for k in range(at, screen.start[b + 1]):
            j = screen.variable[np.uint64(k)]
            reduced = _reduced_cost(blocks, duals, j)
            if reduced < 0 and blocks.weight[j] == 0:
                choice.variable[at], choice.amount[at] = j, blocks.span[j]
                gain, at = gain - reduced * blocks.span[j], at + 1
            elif reduced < 0:
                shelf.variable[count], shelf.ratio[count] = j, -reduced / blocks.weight[j]
                shelf.weight[count], shelf.span[count] = blocks.weight[j], blocks.span[j]
                shelf.integer[count] = blocks.integer[j]
                count += 1
        filled, steps = fill(shelf, count, blocks.capacity[b], MOST_STEPS)
        for k in range(count):
            if shelf.best[k]:
                choice.variable[at], choice.amount[at] = shelf.variable[k], shelf.best[k]
                at += 1
        y = blocks.switch[b]
        opening = 0.0 if y == NO_SWITCH else _reduced_cost(blocks, duals, y)
        choice.value[b], choice.end[b] = opening - gain - filled, at
        size += abs(opening) + gain + filled
        pricing.meter[SPENT] += 30 + 4 * (screen.start[b + 1] - screen.start[b]) + 3 * steps
    for c in range(len(blocks.covers.demand)):
        total += _cover(blocks, pricing, state, c)
    return total - SOLVE_ERROR * size


@inner
def add_activities(blocks: SwitchedBlocks, pricing: Pricing, activities: Floats) -> None:
    choice = pricing.choice
    for b in range(len(choice.value)):
        if choice.is_open[b]:
            if blocks.switch[b] != NO_SWITCH:
                add_line(activities, 1.0, blocks.columns, blocks.switch[b])
            for k in range(pricing.screen.start[b], choice.end[b]):
                add_line(activities, choice.amount[k], blocks.columns, choice.variable[k])


@entry
def probe(
    blocks: SwitchedBlocks, pricing: Pricing, state: Ints, duals: Floats, cutoff: float
) -> None:
    """Fix each free switch that would lift the bound to the cutoff if it were turned."""
    covers, choice = blocks.covers, pricing.choice
    room = cutoff - evaluate(blocks, pricing, state, duals)
    for b in range(len(state)):
        choice.was_open[b] = choice.is_open[b]
    for c in range(len(covers.demand)):
        least = _cover(blocks, pricing, state, c)
        for b in covers.members[covers.start[c] : covers.start[c + 1]]:
            if state[b] == FREE:
                state[b] = CLOSED if choice.was_open[b] else OPEN
                rise = _cover(blocks, pricing, state, c) - least
                state[b] = FREE if rise < room else OPEN if choice.was_open[b] else CLOSED
        _cover(blocks, pricing, state, c)


@inner
def _cover(blocks: SwitchedBlocks, pricing: Pricing, state: Ints, c: int) -> float:
    """Open all that may be open, and close those that gain the most within the spare capacity."""
    covers, choice, shelf = blocks.covers, pricing.choice, pricing.shelf
    total, spare, count = 0.0, -covers.demand[c], 0
    for b in covers.members[covers.start[c] : covers.start[c + 1]]:
        value, capacity = choice.value[b], blocks.capacity[b]
        is_needed = value <= 0 or (capacity > 0 and covers.demand[c] > 0)
        choice.is_open[b] = state[b] == OPEN or (state[b] == FREE and is_needed)
        if choice.is_open[b]:
            total, spare = total + value, spare + capacity
            if state[b] == FREE and value > 0:
                shelf.variable[count], shelf.ratio[count] = b, value / capacity
                shelf.weight[count], shelf.span[count], shelf.integer[count] = capacity, 1.0, True
                count += 1
    if spare < 0:
        return math.inf
    gain, steps = fill(shelf, count, spare, MOST_STEPS)
    for k in range(count):
        choice.is_open[shelf.variable[k]] = shelf.best[k] == 0
    pricing.meter[SPENT] += 4 * (covers.start[c + 1] - covers.start[c]) + 3 * steps
    return total - gain


@inner
def _rescreen(blocks: SwitchedBlocks, pricing: Pricing, duals: Floats) -> None:
    screen, columns, mean, count = pricing.screen, blocks.columns, 0.0, 0
    for i in range(len(duals)):
        mean += abs(duals[i]) / len(duals)
    for i in range(len(duals)):
        screen.centre[i], screen.radius[i] = duals[i], SCREEN_RADIUS * (abs(duals[i]) + mean)
    for b in range(len(blocks.switch)):
        for k in range(blocks.first[b], blocks.first[b + 1]):
            j = np.uint64(k)
            least = blocks.cost[j]
            for e in range(columns.start[j], columns.start[k + 1]):
                i, value = columns.place[e], columns.value[e]
                least -= duals[i] * value + screen.radius[i] * abs(value)
            if least < 0 and blocks.span[j] > 0:
                screen.variable[count] = j
                count += 1
        screen.start[b + 1] = count
    pricing.meter[SPENT] += 3 * len(columns.value)


@inlined
def _reduced_cost(blocks: SwitchedBlocks, duals: Floats, j: int) -> float:
    columns, reduced = blocks.columns, blocks.cost[j]
    for e in range(columns.start[j], columns.start[j + 1]):
        reduced -= duals[columns.place[e]] * columns.value[e]
    return float(reduced)
