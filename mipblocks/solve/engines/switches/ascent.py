"""Raises the Lagrangian bound by subgradient steps along the residual of an averaged solution.

It keeps a loop of its own beside `warm_duals.volume`, whose steps go through the pricer and take 4
to 9 times as long on facility location. This tree makes up to 80 of them at every node.
"""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.engines.switches.blocks import SwitchedBlocks
from mipblocks.solve.engines.switches.relaxation import SwitchRelaxation, add_activities, evaluate
from mipblocks.solve.engines.switches.tuning import ASCENT
from mipblocks.solve.native.kernels import entry, inlined
from mipblocks.solve.native.watch import SPENT

NO_DIRECTION = 1e-12  # a squared length at which the averaged solution meets the rows


class AscentGoal(NamedTuple):
    """Steps are sized to reach the ``target``, and end at the ``cutoff`` or after so many. They
    shorten whenever ``patience`` of them in a row have failed."""

    target: float
    cutoff: float
    steps: int
    patience: int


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
    relaxation: SwitchRelaxation,
    ascent: Ascent,
    goal: AscentGoal,
    state: Ints,
    duals: Floats,
) -> float:
    """The best bound on the way, whose multipliers replace ``duals``."""
    trial, is_open = ascent.trial, relaxation.openings.is_open
    best, length, failures = -math.inf, ASCENT.first_length, 0
    for i in range(len(duals)):
        trial[i] = duals[i]
    for step in range(goal.steps):
        value = evaluate(blocks, relaxation, state, trial)
        if value > best:
            best, failures = value, 0
            for i in range(len(duals)):
                duals[i] = trial[i]
        else:
            failures += 1
            length *= 1.0 if failures % goal.patience else ASCENT.shortening
        if best >= goal.cutoff or length < ASCENT.shortest:
            break
        averaging = max(ASCENT.averaging, 1 / (step + 1))
        share = max(ASCENT.deflection, 1 / (step + 1))
        for b in range(len(state)):
            ascent.opened[b] += averaging * (is_open[b] - ascent.opened[b])
        norm = _turn(blocks, relaxation, ascent, share)
        if norm < NO_DIRECTION:
            break
        target = max(goal.target, best + ASCENT.least_aim * abs(best))
        size = length * share * (target - value) / norm
        for i in range(len(duals)):
            moved = trial[i] + size * ascent.metric[i] * ascent.direction[i]
            side = blocks.row_lower[i] if moved > 0 else blocks.row_upper[i]
            trial[i] = 0.0 if abs(side) == math.inf else moved
        relaxation.meter[SPENT] += 300 + 15 * len(duals)
    return best


@inlined
def _turn(
    blocks: SwitchedBlocks, relaxation: SwitchRelaxation, ascent: Ascent, share: float
) -> float:
    """Give the latest solution its share in the direction, and return that one's squared length."""
    latest, average, norm = ascent.latest, ascent.average, 0.0
    for i in range(len(latest)):
        latest[i] = 0.0
    add_activities(blocks, relaxation, latest)
    for i in range(len(latest)):
        average[i] += share * (latest[i] - average[i])
        low, high, dual = blocks.row_lower[i], blocks.row_upper[i], ascent.trial[i]
        side = low if dual > 0 else high if dual < 0 else min(max(average[i], low), high)
        ascent.direction[i] = side - average[i]
        norm += ascent.metric[i] * ascent.direction[i] ** 2
    return norm
