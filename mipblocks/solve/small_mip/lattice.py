"""Finds the values that an optimum can take, where all costs are multiples of one step."""

import math

import numpy as np

from mipblocks.common.arrays import Floats, row_of_entries
from mipblocks.model import Block
from mipblocks.solve.lp.dual_bound import FAR
from mipblocks.solve.native.kernels import inlined, inner

FINEST = 1e-6  # of the greatest cost
NOISE = 1e-5  # of a step


def grains(block: Block) -> Floats:
    """What each variable is a multiple of at some optimum, or 0.

    A continuous one that is alone among whole numbers in its only row ends on that row or a bound.
    """
    matrix, grain = block.matrix, block.integer.astype(np.float64)
    is_loose = ~block.integer[matrix.indices]
    is_single = is_loose & (np.bincount(matrix.indices)[matrix.indices] == 1)
    if is_single.any():
        rows, sides = row_of_entries(matrix), np.array([block.row_lower, block.row_upper])
        is_broken = is_loose | (matrix.data != np.rint(matrix.data))
        is_whole = (np.bincount(rows, is_broken, len(sides[0])) == 1) & (
            sides == np.rint(sides)
        ).all(0)
        rests = is_single & is_whole[rows]
        grain[matrix.indices[rests]] = 1 / np.abs(matrix.data[rests])
    return grain


@inner
def cost_lattice(
    cost: Floats, lower: Floats, upper: Floats, grain: Floats, size: int
) -> tuple[float, float]:
    """An origin and a step, which is 0 if there is none."""
    origin, step, greatest = 0.0, 0.0, 0.0
    for j in range(size):
        if lower[j] == upper[j] and abs(lower[j]) < FAR:
            origin += cost[j] * lower[j]
        elif cost[j]:
            for bound in (lower[j], upper[j]):
                if not grain[j] or (
                    abs(bound) < FAR and bound / grain[j] != np.rint(bound / grain[j])
                ):
                    return 0.0, 0.0
            term = abs(cost[j]) * grain[j]
            greatest, rest, divisor = max(greatest, term), step, term
            while rest > 1e-10 * greatest:  # Euclid's algorithm
                rest, divisor = abs(divisor - rest * np.rint(divisor / rest)), rest
            step = greatest / np.rint(greatest / divisor)
            if step < FINEST * greatest:
                return 0.0, 0.0
    for j in range(size):
        term = cost[j] * grain[j]
        if (
            step
            and lower[j] < upper[j]
            and abs(term - step * np.rint(term / step)) > 1e-14 * abs(term)
        ):
            return 0.0, 0.0
    return origin, step


@inlined
def round_up(value: float, origin: float, step: float) -> float:
    if not step or abs(value) == math.inf:
        return value
    steps = (value - origin) / step
    return max(value, origin + step * float(np.ceil(steps - NOISE - 1e-11 * abs(steps))))


@inlined
def just_above_previous(value: float, origin: float, step: float) -> float:
    """A bound from which `round_up` reaches the value."""
    if not step or abs(value) == math.inf:
        return value
    steps = (value - origin) / step
    return min(value, origin + step * (float(np.ceil(steps)) - 1 + 2 * NOISE + 2e-11 * abs(steps)))
