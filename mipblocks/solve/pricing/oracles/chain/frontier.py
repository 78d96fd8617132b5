"""Grows a layered graph whose states say how much of each open row has been used."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, FloatTable, Ints, IntTable
from mipblocks.solve.native.kernels import allocating_entry, inlined

CLOSES = math.inf  # as a row's ``harmless`` use: it is checked for the last time
GRID = 2.0**30  # uses that fall on one point of so fine a grid are equal
ODD = 0x2545F4914F6CDD1D  # a multiplier that mixes bits


class Touched(NamedTuple):
    """The ``rows`` that a layer's moves add to, and the ``most`` that may be used of each.

    Up to the ``harmless`` use, nothing that is left can break a row. Less is rounded up to that,
    so that states which no future tells apart are one.
    """

    rows: list[int]
    most: Floats
    harmless: Floats


class Layer:
    """The states of the last layer. Each open row has a slot in them."""

    def __init__(self) -> None:
        self.states = np.zeros((1, 4))
        self.slot: dict[int, int] = {}
        self._free = [0, 1, 2, 3]

    def uses(self, rows: list[int]) -> FloatTable:
        """By state and row."""
        slots = self._slots(rows)
        return np.ascontiguousarray(self.states[:, slots])

    def keep(self, chosen: Bools) -> None:
        self.states = self.states[chosen]

    def advance(self, touched: Touched, moves: FloatTable) -> IntTable:
        """Try each move, a use of each touched row, in each state.

        The arcs have a column each, with the old state, the move and the new state.
        """
        slots = self._slots(touched.rows)
        self.states, arcs = _advance(self.states, slots, moves, touched.most, touched.harmless)
        for row, harmless in zip(touched.rows, touched.harmless.tolist(), strict=True):
            if harmless == CLOSES:
                self._free.append(self.slot.pop(row))
        return arcs

    def _slots(self, rows: list[int]) -> Ints:
        for row in rows:
            if row not in self.slot:
                if not self._free:
                    width = self.states.shape[1]
                    self._free = list(range(width, width + 4))
                    self.states = np.hstack([self.states, np.zeros((len(self.states), 4))])
                self.slot[row] = self._free.pop()
        return np.array([self.slot[row] for row in rows], np.int64)


def distinct_rows(table: FloatTable) -> tuple[FloatTable, Ints]:
    """Those of a table of uses, and which of them each row is."""
    none = np.empty(0)
    distinct, arcs = _advance(table, np.empty(0, np.int64), np.empty((1, 0)), none, none)
    return distinct, arcs[2]


@allocating_entry
def _advance(
    states: FloatTable, slots: Ints, moves: FloatTable, most: Floats, harmless: Floats
) -> tuple[FloatTable, IntTable]:
    width, tries, size = states.shape[1], len(states) * len(moves), 4
    while size < 2 * tries:
        size *= 2
    table, new = np.full(size, -1, np.int32), np.empty((tries, width))
    arcs, codes = np.empty((3, tries), np.int64), np.empty(tries, np.int64)
    count = n_arcs = 0
    for old in range(len(states)):
        untouched = 0
        for k in range(width):
            untouched += _code(states[old, k], k)
        for k in slots:
            untouched -= _code(states[old, k], k)
        for move in range(len(moves)):
            fits, code = True, untouched
            for k in range(len(slots)):
                fits &= states[old, slots[k]] + moves[move, k] <= most[k]
            if not fits:
                continue
            for k in range(width):
                new[count, k] = states[old, k]
            for k, slot in enumerate(slots):
                use = max(states[old, slot] + moves[move, k], harmless[k])
                new[count, slot] = 0.0 if use == CLOSES else use
                code += _code(new[count, slot], slot)
            place = (code ^ code >> 32) * ODD >> 32 & size - 1
            while table[place] >= 0:
                if codes[table[place]] == code and _are_equal(new, table[place], count):
                    break
                place = place + 1 & size - 1
            if table[place] < 0:
                table[place], codes[count] = count, code
                count += 1
            arcs[0, n_arcs], arcs[1, n_arcs], arcs[2, n_arcs] = old, move, table[place]
            n_arcs += 1
    return new[:count], arcs[:, :n_arcs]


@inlined
def _are_equal(states: FloatTable, one: int, other: int) -> bool:
    differences = 0
    for k in range(states.shape[1]):
        differences += abs(states[one, k] - states[other, k]) * GRID >= 1
    return not differences


@inlined
def _code(use: float, slot: int) -> int:
    """A state's hash is the sum of these."""
    own = (slot + 1) * ODD
    return int(min(use, 1e9) * GRID + 0.5) * (own ^ own >> 29 | 1)
