"""Recognises flow along a chain with fixed charges on its sources, as in lot sizing."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, row_of_entries
from mipblocks.common.stopping import check_limits
from mipblocks.model import Block
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.structure.description import Mixed
from mipblocks.structure.integers import decimal_scale
from mipblocks.structure.tuning import BLOCKS, LOT_SIZING_WORK

NO_DEMAND = FEASIBILITY / 2  # what an opening stock may leave over, and so need no setup


class LotSizing(NamedTuple):
    """Variables are the block's own, and -1 stands for none.

    With each variable at its ``base``, node ``t`` still needs ``demand[t]``. ``carry[t]`` flows
    from it to the next node, and ``owe[t]`` back. Sources and sinks are listed by node, and a
    source gives at most ``cap`` times its ``setup``.
    """

    base: Floats
    demand: Floats
    carry: Ints
    owe: Ints
    source: Ints
    source_node: Ints
    setup: Ints
    cap: Floats
    sink: Ints
    sink_node: Ints

    @property
    def noun(self) -> str:
        return "lot sizing problem"

    @property
    def is_combinatorial(self) -> bool:
        return self.is_roomy() or self.common_unit() is not None

    @property
    def is_surely_fast(self) -> bool:
        return self.is_combinatorial

    @property
    def work(self) -> float:
        size = len(self.source) + len(self.demand)
        return LOT_SIZING_WORK.of(size) if self.is_combinatorial else Mixed(3 * size).work

    def common_unit(self) -> float | None:
        """What all demands and capacities are multiples of, unless it is too fine for a table."""
        total = self.demand.sum()
        amounts = np.concatenate([self.demand, self.cap[self.cap < total]])
        if not 0 < total < 1e9 or (scale := decimal_scale(amounts)) is None:
            return None
        unit = int(np.gcd.reduce(np.rint(amounts * scale).astype(np.int64))) / scale
        cells = total / unit * (len(self.source) + len(self.demand))
        return unit if cells <= BLOCKS.most_cells else None

    def is_roomy(self) -> bool:
        """Whether most sources can serve several nodes, so that capacities will seldom bind."""
        return bool(np.median(self.cap) >= min(4 * self.demand.mean(), self.demand.sum() / 3))


def lot_sizing(block: Block) -> LotSizing | None:
    """None unless the equations conserve flow along a path, and all other rows are setups."""
    is_node = block.row_lower == block.row_upper
    if not 0 < is_node.sum() <= BLOCKS.most_periods or not np.isfinite(block.lower).all():
        return None
    setups = _setups(block, ~is_node)
    if not setups:
        return None
    flow = block.matrix[is_node]
    flow.eliminate_zeros()
    degree = np.bincount(flow.indices, minlength=len(block.lower))
    if degree.max() > 2 or ((degree == 0) != block.integer).any() or not np.diff(flow.indptr).all():
        return None
    if len(setups) != block.integer.sum():
        return None
    unit = np.abs(flow.data[flow.indptr[:-1]])
    signs = flow.data / unit[row_of_entries(flow)]
    if (np.abs(signs) != 1).any() or any(degree[x] != 1 or block.lower[x] for x in setups):
        return None
    ends: defaultdict[int, list[tuple[int, float]]] = defaultdict(list)
    for i, j, sign in zip(row_of_entries(flow).tolist(), flow.indices.tolist(), signs, strict=True):
        ends[j].append((i, sign))
    turn = _walk(ends, len(unit))
    if turn is None:
        return None
    i, sign = ends[next(iter(setups))][0]
    turn = {row: way * turn[i] * sign for row, way in turn.items()}
    rest = (block.row_upper[is_node] - flow @ block.lower) / unit
    for rows in (list(turn), list(turn)[::-1]):
        check_limits()
        node = {row: t for t, row in enumerate(rows)}
        arcs = {j: sorted((node[i], sign * turn[i]) for i, sign in ends[j]) for j in ends}
        demand = np.array([rest[row] * turn[row] for row in rows])
        if found := _assemble(block.lower.copy(), demand, arcs, setups):
            return found
    return None


def _setups(block: Block, chosen: Bools) -> dict[int, tuple[int, float]] | None:
    """For rows ``x <= cap * y`` that share no variable, ``x: (y, cap)``."""
    matrix, setups = block.matrix, {}
    for i in np.flatnonzero(chosen):
        check_limits()
        entries = slice(matrix.indptr[i], matrix.indptr[i + 1])
        way = {(-np.inf, 0.0): 1, (0.0, np.inf): -1}.get((block.row_lower[i], block.row_upper[i]))
        if way is None or entries.stop - entries.start != 2:
            return None
        terms = zip(way * matrix.data[entries], matrix.indices[entries], strict=True)
        (b, y), (a, x) = sorted(terms)
        is_binary = block.integer[y] and {block.lower[y], block.upper[y]} <= {0, 1}
        if not (b < 0 < a and is_binary) or block.integer[x] or x in setups:
            return None
        setups[int(x)] = int(y), float(-b / a)
    return setups if len({y for y, _ in setups.values()}) == len(setups) else None


def _walk(ends: dict[int, list[tuple[int, float]]], size: int) -> dict[int, float] | None:
    """The rows in their order on the path, each with the sign that makes it conserve flow."""
    neighbours: list[dict[int, float]] = [{} for _ in range(size)]
    for (i, a), (k, b) in (pair for pair in ends.values() if len(pair) == 2):
        if neighbours[i].get(k) == a * b:
            return None
        neighbours[i][k] = neighbours[k][i] = -a * b
    row = min(range(size), key=lambda i: len(neighbours[i]))
    if len(neighbours[row]) > 1 or max(map(len, neighbours)) > 2:
        return None
    turn = {row: 1.0}
    while onward := [k for k in neighbours[row] if k not in turn]:
        turn[onward[0]] = turn[row] * neighbours[row][onward[0]]
        row = onward[0]
    return turn if len(turn) == size else None


def _assemble(
    base: Floats,
    demand: Floats,
    arcs: dict[int, list[tuple[int, float]]],
    setups: dict[int, tuple[int, float]],
) -> LotSizing | None:
    carry, owe = np.full((2, len(demand)), -1)
    sources, sinks = [], []
    for j, ((t, sign), *other) in arcs.items():
        if other:
            kind = carry if sign < 0 else owe
            if kind[t] >= 0:
                return None
            kind[t] = j
        elif sign > 0:
            sources.append((t, j, *setups.get(j, (-1, np.inf))))
        elif j in setups:
            return None
        else:
            sinks.append((t, j))
    for t in range(len(demand)):
        demand[t] *= abs(demand[t]) > NO_DEMAND
        if demand[t] < 0:  # such as an opening stock, which is fine if it can only move on
            check_limits()
            if carry[t] < 0 or (t and owe[t - 1] >= 0) or any(node == t for node, _ in sinks):
                return None
            base[carry[t]] -= demand[t]
            demand[t], demand[t + 1] = 0.0, demand[t + 1] + demand[t]
    source_node, source, setup, cap = (np.array(c) for c in zip(*sorted(sources), strict=True))
    sink_node, sink = np.array(sinks, np.int64).reshape(-1, 2).T
    return LotSizing(base, demand, carry, owe, source, source_node, setup, cap, sink, sink_node)
