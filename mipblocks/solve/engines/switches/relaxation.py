"""Evaluates the Lagrangian function that relaxes the border and keeps the covers."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.solve.engines.switches.blocks import CLOSED, FREE, OPEN, SwitchedBlocks
from mipblocks.solve.engines.switches.tuning import SWITCH_RELAXATION
from mipblocks.solve.knapsacks.items import RatedItems, new_items
from mipblocks.solve.knapsacks.sort_and_fill import fill
from mipblocks.solve.native.kernels import entry, inlined, inner
from mipblocks.solve.native.watch import SPENT
from mipblocks.solve.small_mip.inverse import add_line
from mipblocks.structure.mixed_knapsack import NO_SWITCH


class Candidates(NamedTuple):
    """The few amounts that can gain while each multiplier is within ``radius`` of ``centre``."""

    start: Ints
    variable: NDArray[np.uint32]
    centre: Floats
    radius: Floats


class Openings(NamedTuple):
    """Each block's ``value`` if it is open, its amounts then, and whether it is.

    Block ``b``'s amounts end at ``end[b]``, and start where its candidates do.
    """

    value: Floats
    is_open: Bools
    was_open: Bools
    end: Ints
    variable: Ints
    amount: Floats


class SwitchRelaxation(NamedTuple):
    """The latest solution, and the room in which the next is found."""

    candidates: Candidates
    openings: Openings
    items: RatedItems
    meter: Ints


def new_relaxation(blocks: SwitchedBlocks) -> SwitchRelaxation:
    count, size, rows = len(blocks.switch), len(blocks.cost), len(blocks.row_lower)
    lists = np.zeros(count + 1, np.int64), np.zeros(size, np.uint32)
    is_open, was_open = np.zeros((2, count), bool)
    value, end = np.zeros(count), np.zeros(count, np.int64)
    return SwitchRelaxation(
        Candidates(*lists, np.zeros(rows), np.full(rows, -1.0)),
        Openings(value, is_open, was_open, end, np.zeros(size, np.int64), np.zeros(size)),
        new_items(max(count, int(np.diff(blocks.first).max()))),
        np.zeros(2, np.int64),
    )


@inner
def evaluate(
    blocks: SwitchedBlocks, relaxation: SwitchRelaxation, state: Ints, duals: Floats
) -> float:
    """A valid bound for any multipliers of the right signs. It sets the ``openings``."""
    candidates, openings, items = relaxation.candidates, relaxation.openings, relaxation.items
    total, size, has_left = 0.0, 0.0, len(duals) == 0
    for i in range(len(duals)):
        has_left |= abs(duals[i] - candidates.centre[i]) > candidates.radius[i]
        if duals[i]:
            term = duals[i] * (blocks.row_lower[i] if duals[i] > 0 else blocks.row_upper[i])
            total, size = total + term, size + abs(term)
    if has_left:
        _renew_candidates(blocks, relaxation, duals)
    for b in range(len(state)):
        if state[b] == CLOSED:
            continue
        count, gain, at = 0, 0.0, candidates.start[b]
        for k in range(at, candidates.start[b + 1]):
            j = candidates.variable[np.uint64(k)]
            reduced = _reduced_cost(blocks, duals, j)
            if reduced < 0 and blocks.weight[j] == 0:
                openings.variable[at], openings.amount[at] = j, blocks.span[j]
                gain, at = gain - reduced * blocks.span[j], at + 1
            elif reduced < 0:
                items.variable[count], items.ratio[count] = j, -reduced / blocks.weight[j]
                items.weight[count], items.span[count] = blocks.weight[j], blocks.span[j]
                items.integer[count] = blocks.integer[j]
                count += 1
        filled, steps = fill(items, count, blocks.capacity[b], SWITCH_RELAXATION.knapsack_steps)
        for k in range(count):
            if items.best[k]:
                openings.variable[at], openings.amount[at] = items.variable[k], items.best[k]
                at += 1
        y = blocks.switch[b]
        opening = 0.0 if y == NO_SWITCH else _reduced_cost(blocks, duals, y)
        openings.value[b], openings.end[b] = opening - gain - filled, at
        size += abs(opening) + gain + filled
        relaxation.meter[SPENT] += (
            30 + 4 * (candidates.start[b + 1] - candidates.start[b]) + 3 * steps
        )
    for c in range(len(blocks.covers.demand)):
        total += _cover(blocks, relaxation, state, c)
    return total - SOLVE_ERROR * size


@inner
def add_activities(
    blocks: SwitchedBlocks, relaxation: SwitchRelaxation, activities: Floats
) -> None:
    openings = relaxation.openings
    for b in range(len(openings.value)):
        if openings.is_open[b]:
            if blocks.switch[b] != NO_SWITCH:
                add_line(activities, 1.0, blocks.columns, blocks.switch[b])
            for k in range(relaxation.candidates.start[b], openings.end[b]):
                add_line(activities, openings.amount[k], blocks.columns, openings.variable[k])


@entry
def fix_switches(
    blocks: SwitchedBlocks, relaxation: SwitchRelaxation, state: Ints, duals: Floats, cutoff: float
) -> None:
    """Fix each free switch that would lift the bound to the cutoff if it were turned."""
    covers, openings = blocks.covers, relaxation.openings
    room = cutoff - evaluate(blocks, relaxation, state, duals)
    for b in range(len(state)):
        openings.was_open[b] = openings.is_open[b]
    for c in range(len(covers.demand)):
        least = _cover(blocks, relaxation, state, c)
        for b in covers.members[covers.start[c] : covers.start[c + 1]]:
            if state[b] == FREE:
                state[b] = CLOSED if openings.was_open[b] else OPEN
                rise = _cover(blocks, relaxation, state, c) - least
                state[b] = FREE if rise < room else OPEN if openings.was_open[b] else CLOSED
        _cover(blocks, relaxation, state, c)


@inner
def _cover(blocks: SwitchedBlocks, relaxation: SwitchRelaxation, state: Ints, c: int) -> float:
    """Open all that may be open, and close those that gain the most within the spare capacity."""
    covers, openings, items = blocks.covers, relaxation.openings, relaxation.items
    total, spare, count = 0.0, -covers.demand[c], 0
    for b in covers.members[covers.start[c] : covers.start[c + 1]]:
        value, capacity = openings.value[b], blocks.capacity[b]
        is_needed = value <= 0 or (capacity > 0 and covers.demand[c] > 0)
        openings.is_open[b] = state[b] == OPEN or (state[b] == FREE and is_needed)
        if openings.is_open[b]:
            total, spare = total + value, spare + capacity
            if state[b] == FREE and value > 0:
                items.variable[count], items.ratio[count] = b, value / capacity
                items.weight[count], items.span[count], items.integer[count] = capacity, 1.0, True
                count += 1
    if spare < 0:
        return math.inf
    gain, steps = fill(items, count, spare, SWITCH_RELAXATION.knapsack_steps)
    for k in range(count):
        openings.is_open[items.variable[k]] = items.best[k] == 0
    relaxation.meter[SPENT] += 4 * (covers.start[c + 1] - covers.start[c]) + 3 * steps
    return total - gain


@inner
def _renew_candidates(blocks: SwitchedBlocks, relaxation: SwitchRelaxation, duals: Floats) -> None:
    candidates, columns, mean, count = relaxation.candidates, blocks.columns, 0.0, 0
    for i in range(len(duals)):
        mean += abs(duals[i]) / len(duals)
    for i in range(len(duals)):
        candidates.centre[i] = duals[i]
        candidates.radius[i] = SWITCH_RELAXATION.candidate_radius * (abs(duals[i]) + mean)
    for b in range(len(blocks.switch)):
        for k in range(blocks.first[b], blocks.first[b + 1]):
            j = np.uint64(k)
            least = blocks.cost[j]
            for e in range(columns.start[j], columns.start[k + 1]):
                i, value = columns.place[e], columns.value[e]
                least -= duals[i] * value + candidates.radius[i] * abs(value)
            if least < 0 and blocks.span[j] > 0:
                candidates.variable[count] = j
                count += 1
        candidates.start[b + 1] = count
    relaxation.meter[SPENT] += 3 * len(columns.value)


@inlined
def _reduced_cost(blocks: SwitchedBlocks, duals: Floats, j: int) -> float:
    columns, reduced = blocks.columns, blocks.cost[j]
    for e in range(columns.start[j], columns.start[j + 1]):
        reduced -= duals[columns.place[e]] * columns.value[e]
    return float(reduced)
