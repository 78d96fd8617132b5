"""Finds lifted cover cuts in border rows, read as knapsacks over complemented binaries."""

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.solve.cuts.original.inequalities import Inequalities
from mipblocks.solve.cuts.original.system import ZERO, Point
from mipblocks.solve.cuts.tuning import CUTS


def cover_cuts(point: Point) -> Inequalities | None:
    system = point.system
    promising = ~system.unit[: system.n_border]
    if not promising.any():
        return None
    border = system.border
    promising &= border.total((point.fractional & point.binary)[border.column]) > 0
    chosen = np.flatnonzero(promising)
    rows = border[chosen]
    room, negative = point.room(rows), rows.value < 0
    weight = np.abs(rows.value) * point.binary[rows.column]
    level = np.where(negative, 1 - point.z[rows.column], point.z[rows.column])
    in_use = (weight > 0) & (level > ZERO)
    covered = np.flatnonzero((room > 0) & (rows.total(weight * in_use) > room))
    if not len(covered):
        return None
    fullness = rows.total(weight * level)[covered] / room[covered]
    point.work += 300 + 60 * min(len(covered), CUTS.cover_rows)
    lifted, side = np.zeros(len(weight)), np.zeros(len(rows))
    for row in covered[np.argsort(-fullness, kind="stable")[: CUTS.cover_rows]]:
        entries = rows.entries(row)
        lifted[entries], side[row] = _lifted_cover(weight[entries], level[entries], room[row])
    return rows.rewritten(np.where(negative, -lifted, lifted), side - rows.total(lifted * negative))


def _lifted_cover(weight: Floats, level: Floats, room: float) -> tuple[Floats, int]:
    """A greedy cover with the sequence-independent lifting of Letchford and Souli (2019)."""
    used = np.flatnonzero((weight > 0) & (level > ZERO))
    order = used[np.lexsort((-weight[used], -level[used]))]
    cover = order[: np.searchsorted(np.cumsum(weight[order]), room, side="right") + 1]
    ascending = np.sort(weight[cover])
    # Cutting the cover's weights down to this cap makes them fill the knapsack exactly.
    caps = (room - np.cumsum(ascending) + ascending) / np.arange(len(cover), 0, -1)
    cap = caps.max()
    steps = np.cumsum(np.minimum(ascending[::-1], cap))
    lifted = np.searchsorted(steps, weight, side="left").astype(float)
    if ascending[-1] <= cap:  # a cover only by rounding error
        return np.zeros(len(weight)), 0
    lifted[cover] = np.maximum(lifted[cover], 1)
    return lifted, len(cover) - 1
