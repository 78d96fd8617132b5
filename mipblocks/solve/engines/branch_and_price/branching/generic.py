"""Branches on how many copies of a block lie in a box, which is Vanderbeck's generic scheme.

Whenever the weights of equal integer parts do not all sum to integers, some sequence of component
bounds holds a fractional weight. New boxes refine the node's earlier ones, so that they form a
decision tree and pricing needs about one call for each leaf.
"""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.common.stopping import check_limits
from mipblocks.solve.engines.branch_and_price.branching.split import Split
from mipblocks.solve.engines.branch_and_price.branching.tuning import RULES
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.node import rows_around
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.pricing.terms import Box
from mipblocks.solve.search.solutions import fractional

Conditions = tuple[tuple[int, bool, float], ...]


def component_bounds(pool: ColumnPool, relaxation: Relaxation) -> list[Split]:
    problem, splits = pool.problem, []
    boxes = [row.box for row in relaxation.node.rows if row.box]
    owner = np.where(pool.columns.is_ray, -1, pool.columns.block)[relaxation.columns]
    for block in np.flatnonzero(problem.copies > 1).tolist():
        points = pool.dense(block, relaxation.columns[owner == block])
        points *= problem.blocks[block].integer
        earlier = [box.conditions for box in boxes if box.block == block]
        weights, first = relaxation.weights[owner == block], int(problem.start[block])
        for conditions, weight in _fractional_boxes(points, weights, first, earlier):
            box, below = Box(block, conditions), math.floor(weight)
            children = partial(rows_around, np.zeros(0, dtype=np.int64), below, box)
            splits.append(Split(box, weight - below, children))
    return splits


def _fractional_boxes(
    points: Floats, weights: Floats, first: int, earlier: list[Conditions]
) -> Iterator[tuple[Conditions, float]]:
    """The shallowest boxes of fractional weight, found by splitting those of integral weight."""
    level: list[tuple[Conditions, Floats, Floats]] = [((), points, weights)]
    while level:
        found, deeper = [], []
        for path, inside, mass in level:
            check_limits()
            if not fractional(mass).any():
                continue
            known = [c[len(path)] for c in earlier if len(c) > len(path) and c[: len(path)] == path]
            tests = [(known[0][0], known[0][2])] if known else _separating(inside, first)
            for variable, value in tests:
                weight = float(mass[inside[:, variable - first] >= value].sum())
                if fractional(np.array(weight)):
                    found.append(((*path, (variable, True, value)), weight))
            for variable, value in tests[:1]:
                above = inside[:, variable - first] >= value
                deeper.append(((*path, (variable, True, value)), inside[above], mass[above]))
                deeper.append(((*path, (variable, False, value)), inside[~above], mass[~above]))
        if found:
            yield from sorted(found, key=lambda box: abs(box[1] % 1 - 0.5))[: RULES.boxes_per_block]
            return
        level = deeper


def _separating(points: Floats, first: int) -> list[tuple[int, float]]:
    """Each ``variable >= value`` that some of the points meet and some do not."""
    ordered = np.sort(points, axis=0)
    variables, ranks = np.nonzero(np.diff(ordered, axis=0).T)
    return list(
        zip((variables + first).tolist(), ordered[ranks + 1, variables].tolist(), strict=True)
    )
