"""Recognises one row over bounded integers."""

import math
from dataclasses import dataclass

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.model import Block
from mipblocks.structure.integers import SLACK, bounded_integers, decimal_scale
from mipblocks.structure.tuning import KNAPSACK_WORK


@dataclass(frozen=True, eq=False)
class Knapsack:
    """``weight @ x <= capacity`` over the integers within the bounds.

    A weight may be negative, as that of ``y`` in ``sum w x <= C y``. If ``is_whole``, the weights
    and the capacity are the smallest whole numbers that say the same.
    """

    weight: Floats
    capacity: float
    is_whole: bool
    lower: Floats
    upper: Floats

    noun = "knapsack"
    is_combinatorial = is_surely_fast = True

    @property
    def work(self) -> float:
        return KNAPSACK_WORK.of(len(self.weight))


def knapsack(block: Block) -> Knapsack | None:
    """The block may have further rows, if its bounds or that one row imply them."""
    rows = bounded_integers(block)
    if rows is None or len(rows.side) > 1:
        return None
    weight = np.bincount(rows.variable, rows.coefficient, len(rows.lower)).astype(float)
    scale, side = decimal_scale(weight), float(rows.side.sum()) + SLACK
    if scale is None or np.abs(weight).max(initial=0) * scale > 1e12:
        return Knapsack(weight, side, False, rows.lower, rows.upper)
    weight = np.rint(weight * scale)
    unit = max(int(np.gcd.reduce(weight.astype(np.int64))), 1)
    return Knapsack(weight / unit, math.floor(side * scale / unit), True, rows.lower, rows.upper)
