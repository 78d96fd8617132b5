"""Defines the arrays in which a caller poses a knapsack, and the algorithms work on it."""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, FloatTable, Ints, IntTable
from mipblocks.solve.knapsacks.tuning import KNAPSACKS

WIDEST_CORE = 63  # items, since each has a bit in a signed word
TIE = 1e-14  # of the LP's gain: a smaller improvement is rounding error


class States(NamedTuple):
    """Two lists that take turns, by rising load and gain. Bit ``k`` of ``changed`` says that a
    state differs from the greedy solution in item ``core[k]``."""

    load: FloatTable
    gain: FloatTable
    changed: IntTable
    core: Ints


class RatedItems(NamedTuple):
    """Items that gain ``ratio`` for each unit of room. Up to ``span`` of each may be taken.

    ``best`` gets the answer. ``taken`` and ``states`` are scratch.
    """

    variable: Ints
    ratio: Floats
    weight: Floats
    span: Floats
    taken: Floats
    best: Floats
    integer: Bools
    states: States


def new_items(size: int) -> RatedItems:
    ratio, weight, span, taken, best = np.empty((5, size))
    variable, integer = np.empty(size, np.int64), np.empty(size, bool)
    load, gain = np.empty((2, 2, KNAPSACKS.most_states))
    changed = np.empty((2, KNAPSACKS.most_states), np.int64)
    states = States(load, gain, changed, np.empty(WIDEST_CORE, np.int64))
    return RatedItems(variable, ratio, weight, span, taken, best, integer, states)
