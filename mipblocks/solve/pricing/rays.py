"""Finds the directions in which a block is unbounded."""

import math
from fractions import Fraction
from functools import cached_property

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats
from mipblocks.model import Block
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.solve.lp.checked import TOLERANCE, WarmLp
from mipblocks.solve.pricing.request import Request
from mipblocks.solve.run.clock import Clock

LIFTED_COST = 1e3  # what the greatest cost is scaled to, so that an LP's tolerance hides none


class Rays:
    """Finds improving extreme rays as vertices of the recession cone, cut off at length one."""

    def __init__(self, block: Block) -> None:
        self._block = block

    @cached_property
    def _cone(self) -> WarmLp:
        block = self._block
        rise_and_fall = sparse.hstack([block.matrix, -block.matrix])
        matrix = sparse.vstack([rise_and_fall, np.ones((1, rise_and_fall.shape[1]))], format="csr")
        return WarmLp(
            matrix,
            np.append(np.where(np.isfinite(block.row_lower), 0.0, -np.inf), -np.inf),
            np.append(np.where(np.isfinite(block.row_upper), 0.0, np.inf), 1.0),
        )

    def find(self, request: Request, clock: Clock) -> Floats | None:
        cost = np.concatenate([request.cost, -request.cost])
        is_open = np.isinf(np.concatenate([request.upper, request.lower]))
        if not (cost[is_open] < 0).any():
            return None
        # Lifted, so that the LP's tolerance hides no gain above the costs' rounding errors.
        cost = cost * is_open * (LIFTED_COST / np.abs(cost[is_open]).max())
        value, x = self._cone.solve(cost, np.zeros(len(cost)), np.where(is_open, np.inf, 0), clock)
        if x is None or value > -10 * SOLVE_ERROR * (np.abs(cost) @ x) or value == 0:
            return None
        ray = np.subtract(*np.split(x, 2))
        ray /= np.abs(ray).max()
        ray[np.abs(ray) < 1e-13] = 0.0
        return self._integral(ray)

    def _integral(self, ray: Floats) -> Floats:
        integer = self._block.integer
        steps = ray[integer & (ray != 0)]
        if len(steps) == 0:
            return ray
        unit = np.abs(steps).max()
        scale = math.lcm(*(Fraction(v).limit_denominator(10**4).denominator for v in steps / unit))
        if scale > 10**6:
            return ray
        scaled = ray * (scale / unit)
        rounded = np.where(integer, np.round(scaled), scaled)
        return rounded if np.abs(rounded - scaled).max() < TOLERANCE else ray
