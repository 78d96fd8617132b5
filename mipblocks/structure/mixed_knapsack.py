"""Recognises one row over amounts of any type, whose bounds may depend on one binary switch."""

from dataclasses import dataclass

import numpy as np

from mipblocks.common.arrays import Bools, Floats, FloatTable, row_of_entries, totals
from mipblocks.common.caching import remembered
from mipblocks.model import Block
from mipblocks.structure.integers import SLACK
from mipblocks.structure.tuning import KNAPSACK_WORK

NO_SWITCH = -1
MOST_ROOM = 1e6  # times the greatest weight


@dataclass(frozen=True, eq=False)
class MixedKnapsack:
    """``weight @ x <= capacity``, between ``lower[y]`` and ``upper[y]`` if the switch is at ``y``.

    That is a facility with its customers' shares, an arc with its flows, or a bin with a price on
    excess. Without a switch both pairs of bounds are the same. At ``ample``, an amount has made all
    the room that could be needed.
    """

    weight: Floats
    capacity: float
    integer: Bools
    switch: int
    lower: FloatTable
    upper: FloatTable
    ample: Floats

    is_combinatorial = is_surely_fast = True

    @property
    def noun(self) -> str:
        return "mixed knapsack" if self.switch == NO_SWITCH else "fixed-charge knapsack"

    @property
    def work(self) -> float:
        return KNAPSACK_WORK.of(len(self.weight))


@remembered
def mixed_knapsack(block: Block) -> MixedKnapsack | None:
    matrix, length = block.matrix, np.diff(block.matrix.indptr)
    if np.count_nonzero(length > 2) > 1 or not (matrix.data.all() and length.all()):
        return None
    switch = _switch(block)
    on_switch = totals(row_of_entries(matrix), matrix.data * (matrix.indices == switch))
    is_bound = length - (on_switch != 0) <= 1
    weight, capacity = np.zeros(len(block.lower)), 0.0
    if len(main := np.flatnonzero(~is_bound)) > 1:
        return None
    for row in main.tolist():
        sign = 1 if np.isinf(block.row_lower[row]) else -1
        if sign < 0 and np.isfinite(block.row_upper[row]):
            return None
        own = slice(*matrix.indptr[row : row + 2])
        weight[matrix.indices[own]] = sign * matrix.data[own]
        capacity = block.row_upper[row] if sign > 0 else -block.row_lower[row]
    lower, upper = np.stack([_bounds(block, is_bound, switch, on_switch, y) for y in (0, 1)], 1)
    ample = _ample(weight, capacity, lower.min(axis=0), upper.max(axis=0))
    if ample is None or not np.isfinite(capacity):
        return None
    return MixedKnapsack(weight, float(capacity), block.integer, switch, lower, upper, ample)


def _switch(block: Block) -> int:
    """The binary in most rows; in a single row, the only one that makes room."""
    matrix = block.matrix
    is_binary = block.integer & (block.lower >= 0) & (block.upper <= 1)
    in_longer_row = (np.diff(matrix.indptr) > 1)[row_of_entries(matrix)]
    degree = np.bincount(matrix.indices, in_longer_row, len(is_binary)) * is_binary
    if degree.max(initial=0) > 1:
        return int(degree.argmax())
    sign = np.where(np.isinf(block.row_lower), 1, -1)[row_of_entries(matrix)]
    falling = matrix.indices[in_longer_row & (sign * matrix.data < 0)]
    makes_room = falling[is_binary[falling]]
    return int(makes_room[0]) if len(makes_room) == 1 else NO_SWITCH


def _bounds(block: Block, is_bound: Bools, switch: int, on_switch: Floats, y: int) -> FloatTable:
    """With the switch at ``y``. They cross if it cannot stand there."""
    matrix, rows = block.matrix, row_of_entries(block.matrix)
    is_alone = (np.diff(matrix.indptr) == 1)[rows]
    own = is_bound[rows] & ((matrix.indices != switch) | is_alone)
    shift = (y * on_switch[rows] * ~is_alone)[own]
    sides = np.array([block.row_lower, block.row_upper])[:, rows[own]] - shift
    least, most = np.sort(sides / matrix.data[own], axis=0)
    lower, upper = block.lower.copy(), block.upper.copy()
    np.maximum.at(lower, matrix.indices[own], least)
    np.minimum.at(upper, matrix.indices[own], most)
    lower = np.where(block.integer, np.ceil(lower - SLACK), lower)
    upper = np.where(block.integer, np.floor(upper + SLACK), upper)
    lower = np.where(lower - SLACK <= upper, np.minimum(lower, upper), lower)
    if switch != NO_SWITCH:
        lower[switch], upper[switch] = max(lower[switch], y), min(upper[switch], y)
    return np.array([lower, upper]) + 0.0


def _ample(weight: Floats, capacity: float, lower: Floats, upper: Floats) -> Floats | None:
    """None if so much room can be both made and used that the capacity would be lost in it."""
    light, heavy = np.where(weight > 0, [lower, upper], [upper, lower])
    used, ample = weight != 0, light.copy()
    if np.isfinite(most := weight[used] @ heavy[used]):
        shortage = np.ceil(max(most - capacity, 0) / np.abs(weight[used]))
        ample[used] = heavy[used] - np.sign(weight[used]) * shortage
    made = np.abs(weight[used] * np.clip(ample, lower, upper)[used]).max(initial=0)
    return ample if made <= MOST_ROOM * np.abs(weight).max(initial=0) else None
