"""Subgradient steps along the residual of an averaged solution, towards a target value."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.engines.switches.blocks import SwitchedBlocks
from mipblocks.solve.engines.switches.relaxation import Pricing, add_activities, evaluate
from mipblocks.solve.native.kernels import entry
from mipblocks.solve.native.watch import SPENT

DEFLECTION = 0.4  # the latest solution's weight in the direction
AVERAGING = 0.04  # and in how far the blocks count as open
FIRST_LENGTH, SHORTEN, SHORTEST = 1.5, 0.7, 1e-3


class Ascent(NamedTuple):
    """``metric`` says how readily each multiplier moves. ``opened`` is how far each block is open
    in the averaged solution."""

    metric: Floats
    opened: Floats
    trial: Floats
    latest: Floats
    average: Floats
    direction: Floats


def new_ascent(blocks: SwitchedBlocks) -> Ascent:
    rows = len(blocks.row_lower)
    return Ascent(_metric(blocks), np.zeros(len(blocks.switch)), *np.zeros((4, rows)))


def _metric(blocks: SwitchedBlocks) -> Floats:
    """Per unit of weight, a price should move by the share of its row's weight that is amiss."""
    columns, rows = blocks.columns, len(blocks.row_lower)
    variable = np.searchsorted(columns.start, np.arange(len(columns.value)), "right") - 1
    weight = np.where(blocks.weight > 0, blocks.weight, blocks.weight.max() or 1.0)[variable]
    rate = weight / (columns.value**2 * np.where(blocks.span > 0, blocks.span, 1.0)[variable])
    total, count = (np.bincount(columns.place, part, rows) for part in (np.log(rate), None))
    return np.exp(total / np.maximum(count, 1))


@entry
def ascend(
    blocks: SwitchedBlocks,
    pricing: Pricing,
    ascent: Ascent,
    state: Ints,
    duals: Floats,
    target: float,
    cutoff: float,
    steps: int,
    patience: int,
) -> float:
    """The best bound within so many steps, whose multipliers replace ``duals``.

    Steps shorten whenever ``patience`` of them in a row have failed.
    """
    trial, latest, average, direction = (
        ascent.trial,
        ascent.latest,
        ascent.average,
        ascent.direction,
    )
    best, length, failures = -math.inf, FIRST_LENGTH, 0
    for i in range(len(duals)):
        trial[i] = duals[i]
    for step in range(steps):
        value = evaluate(blocks, pricing, state, trial)
        if value > best:
            best, failures = value, 0
            for i in range(len(duals)):
                duals[i] = trial[i]
        else:
            failures += 1
            length *= 1.0 if failures % patience else SHORTEN
        if best >= cutoff or length < SHORTEST:
            break
        for i in range(len(duals)):
            latest[i] = 0.0
        add_activities(blocks, pricing, latest)
        share, norm = max(DEFLECTION, 1 / (step + 1)), 0.0
        for b in range(len(state)):
            ascent.opened[b] += max(AVERAGING, 1 / (step + 1)) * (
                pricing.choice.is_open[b] - ascent.opened[b]
            )
        for i in range(len(duals)):
            average[i] += share * (latest[i] - average[i])
            low, high = blocks.row_lower[i], blocks.row_upper[i]
            side = (
                low if trial[i] > 0 else high if trial[i] < 0 else min(max(average[i], low), high)
            )
            direction[i] = side - average[i]
            norm += ascent.metric[i] * direction[i] ** 2
        if norm < 1e-12:
            break
        size = length * share * (max(target, best + 1e-4 * abs(best)) - value) / norm
        for i in range(len(duals)):
            moved = trial[i] + size * ascent.metric[i] * direction[i]
            side = blocks.row_lower[i] if moved > 0 else blocks.row_upper[i]
            trial[i] = 0.0 if abs(side) == math.inf else moved
        pricing.meter[SPENT] += 300 + 15 * len(duals)
    return best
