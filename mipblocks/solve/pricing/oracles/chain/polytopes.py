"""Lists the vertices and edges of a cell's polyhedron, for each value of its integers.

This is the double description method (Motzkin et al., 1953; Fukuda and Prodon, 1996). Prices never
change a polyhedron, so no LP is solved later.
"""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, FloatTable, Ints, IntTable
from mipblocks.solve.native.bits import count_bits
from mipblocks.solve.native.kernels import allocating_entry, inner
from mipblocks.solve.pricing.oracles.tuning import CHAIN

ON_PLANE = 1e-9  # absolute, for a vertex
CANCELLED = 1e-13  # relative to the terms of a row
MOST_PLANES = 63  # one word of bits says which of them a generator lies on


class Polyhedra(NamedTuple):
    """Number ``k`` has the ``vertices`` from ``starts[0, k]`` and the ``edges`` from
    ``starts[1, k]`` up to those of the next. All that are not empty have the same ``rays``."""

    starts: IntTable
    vertices: FloatTable
    edges: IntTable
    rays: FloatTable


def polyhedra(
    matrix: FloatTable, sides: FloatTable, lower: Floats, upper: Floats
) -> Polyhedra | None:
    """Those of ``matrix @ x <= side`` within the bounds, for each row of ``sides``.

    Only edges along which the first variable rises are listed. None if there are too many vertices.
    """
    # In variables that start from 0: one for a column with a bound, and two for a free one.
    has_lower, has_upper = lower > -np.inf, upper < np.inf
    origin = np.where(has_lower, lower, np.where(has_upper, upper, 0.0))
    unit = np.eye(len(lower))
    axes = np.vstack(
        [unit[has_lower & (lower < upper)], -unit[~has_lower], unit[~(has_lower | has_upper)]]
    )
    is_boxed = has_lower & has_upper & (lower < upper)
    planes = np.vstack([matrix, unit[is_boxed]]) @ axes.T
    if sum(planes.shape) >= MOST_PLANES:
        return None
    room = np.hstack([sides - matrix @ origin, np.tile((upper - lower)[is_boxed], (len(sides), 1))])
    starts, points, edges, rays = _describe(np.ascontiguousarray(planes), room)
    if starts[0, -1] < 0:
        return None
    vertices = points @ axes + origin
    rise = vertices[edges[:, 1], 0] - vertices[edges[:, 0], 0]
    is_kept = np.abs(rise) > ON_PLANE
    starts[1] = np.append(0, is_kept.cumsum())[starts[1]]
    edges = np.where(rise[:, None] > 0, edges, edges[:, ::-1])[is_kept]
    return Polyhedra(starts, vertices, edges, rays @ axes)


@allocating_entry
def _describe(
    planes: FloatTable, room: FloatTable
) -> tuple[IntTable, FloatTable, IntTable, FloatTable]:
    """A generator's last entry is 1 for a vertex and 0 for a ray. -1 as the last start: gave up."""
    size, most = planes.shape[1], CHAIN.vertices
    space = min(most * len(room), CHAIN.cell_vertices)
    cone, on = np.empty((most, size + 1)), np.empty(most, np.int64)
    slack, number = np.empty(most), np.empty(most, np.int64)
    starts = np.full((2, len(room) + 1), -1)
    points, edges, rays = (
        np.empty((space, size)),
        np.empty((8 * space, 2), np.int64),
        np.empty((most, size)),
    )
    n_points = n_edges = n_rays = 0
    starts[0, 0] = starts[1, 0] = 0
    for k in range(len(room)):
        count = size + 1
        for g in range(count):
            for j in range(count):
                cone[g, j] = 1.0 if g == j else 0.0
            on[g] = ((1 << count) - 1) ^ (1 << g)
        for i in range(len(planes)):
            if count > 0:
                count = _cut(cone, on, slack, count, planes[i], room[k, i], 1 << (size + 1 + i))
        if count < 0 or n_points + count > space:
            break
        first, own_rays = n_points, 0
        for g in range(count):
            number[g] = n_points if cone[g, size] else -1
            n_points += number[g] >= 0
        for g in range(count if n_points > first else 0):
            for j in range(size):
                if number[g] >= 0:
                    points[number[g], j] = cone[g, j]
                else:
                    rays[own_rays, j] = cone[g, j]
            own_rays += number[g] < 0
            n_rays = max(n_rays, own_rays)
            for h in range(g):
                if min(number[g], number[h]) >= 0 and _are_adjacent(on, count, size, g, h):
                    edges[min(n_edges, len(edges) - 1), 0] = number[h]
                    edges[min(n_edges, len(edges) - 1), 1] = number[g]
                    n_edges += 1
        if n_edges > len(edges):
            break
        starts[0, k + 1], starts[1, k + 1] = n_points, n_edges
    return starts, points[:n_points], edges[:n_edges], rays[:n_rays]


@inner
def _cut(
    cone: FloatTable, on: Ints, slack: Floats, count: int, plane: Floats, side: float, bit: int
) -> int:
    """Cut the cone by one plane. The new number of generators, or -1 if they do not fit."""
    size, total = len(plane), count
    for g in range(count):
        left, terms = side * cone[g, size], abs(side) * cone[g, size]
        for j in range(size):
            left -= plane[j] * cone[g, j]
            terms += abs(plane[j]) * cone[g, j]
        slack[g] = 0.0 if abs(left) <= ON_PLANE * cone[g, size] + CANCELLED * terms else left
    for out in range(count):
        for inside in range(count if slack[out] < 0 else 0):
            if slack[inside] > 0 and _are_adjacent(on, count, size, out, inside):
                if total == len(on):
                    return -1
                largest = 0.0
                for j in range(size + 1):
                    cone[total, j] = slack[inside] * cone[out, j] - slack[out] * cone[inside, j]
                    largest = max(largest, cone[total, j])
                scale = cone[total, size] if cone[total, size] else largest
                for j in range(size + 1):
                    cone[total, j] /= scale
                on[total], slack[total] = on[out] & on[inside], 0.0
                total += 1
    kept = 0
    for g in range(total):
        if slack[g] >= 0:
            for j in range(size + 1):
                cone[kept, j] = cone[g, j]
            on[kept] = on[g] | (0 if slack[g] else bit)
            kept += 1
    return kept


@inner
def _are_adjacent(on: Ints, count: int, size: int, one: int, other: int) -> bool:
    """Whether no third generator lies on all the planes that these two share."""
    shared = on[one] & on[other]
    if count_bits(shared) < size - 1:
        return False
    for g in range(count):  # noqa: SIM110 (a kernel)
        if on[g] & shared == shared and g != one and g != other:
            return False
    return True
