"""Builds a chain's dynamic program, period by period, and gives up when it grows too large."""

from typing import Any

import numpy as np

from mipblocks.common.arrays import Bools, Floats, FloatTable, Ints, IntTable
from mipblocks.model import Block
from mipblocks.solve.native.kernels import entry
from mipblocks.solve.native.records import records
from mipblocks.solve.pricing.oracles.chain.frontier import CLOSES, Layer, Touched, distinct_rows
from mipblocks.solve.pricing.oracles.chain.polytopes import polyhedra
from mipblocks.solve.pricing.oracles.chain.program import (
    CARRY,
    CHOICE,
    POLYTOPE,
    START,
    SUM,
    TRANSFORM,
    Program,
    ProgramNode,
)
from mipblocks.solve.pricing.oracles.chain.rows import Rows
from mipblocks.solve.pricing.oracles.chain.shapes import Shapes
from mipblocks.solve.pricing.oracles.chain.stages import stages_of
from mipblocks.solve.pricing.oracles.tuning import CHAIN
from mipblocks.solve.run.clock import Clock
from mipblocks.structure.chain import ChainCell, PeriodChain

LARGEST_STATE = 1e7  # beyond, rounding along an edge would be more than a row may be missed by


class TooLarge(Exception):
    """The program would have too many states."""


class Unfit(Exception):
    """A cell has too many vertices, or the state has no bounds."""


def build(block: Block, chain: PeriodChain, most_arcs: int, clock: Clock) -> Program:
    """Raises `TooLarge` or `Unfit`."""
    stages = stages_of(block, chain)
    builder = _Builder(Rows(block, chain, stages), chain, most_arcs)
    for stage in stages:
        clock.check()
        if not len(builder.horizon.states):
            break
        if isinstance(stage, ChainCell):
            builder.add_cell(stage)
        else:
            builder.add_period(stage)
    program = builder.program()
    arriving = program.nodes["last"] - program.nodes["first"]
    if arriving[program.nodes["kind"] > SUM].sum() * CHAIN.function_arcs > most_arcs:
        raise TooLarge
    return program


class _Builder:
    """``reached`` is the first node of the horizon's last layer."""

    def __init__(self, rows: Rows, chain: PeriodChain, most_arcs: int) -> None:
        self.rows, self.chain, self.graph = rows, chain, _Graph(most_arcs)
        self.horizon, self.reached = Layer(), START
        if not rows.can_hold:
            self.horizon.keep(np.zeros(1, np.bool_))
        self.shapes = Shapes()
        self.state_range: tuple[float, float] | None = None

    def add_period(self, columns: list[int]) -> None:
        period, reached = Layer(), START
        for j, (touched, moves) in zip(columns, self.rows.inside(columns), strict=True):
            values = self.chain.lower[j] + np.arange(len(moves))
            choices = self.graph.add_leaves(CHOICE, np.full(len(moves), j), values)
            reached = self._extend(period, reached, touched, moves, choices, SUM)
        crossing = list(period.slot)
        kind = SUM if self.state_range is None else CARRY
        touched, exits = self.rows.across(columns, crossing), period.uses(crossing)
        self.reached = self._extend(self.horizon, self.reached, touched, exits, reached, kind)

    def add_cell(self, cell: ChainCell) -> None:
        rows, matrix = self.rows.of_cell(cell)
        uses, mode = distinct_rows(self.horizon.uses(rows))
        least, most = self.state_range or (0.0, 0.0)
        lower = np.append(least, self.chain.lower[cell.columns])
        upper = np.append(most, self.chain.upper[cell.columns])
        found = polyhedra(matrix, self.rows.side[rows] - uses, lower, upper)
        if found is None or (np.abs(found.rays @ cell.carry) > 1e-12).any():
            raise Unfit
        after = found.vertices @ cell.carry
        if np.abs(after).max(initial=0) > LARGEST_STATE:
            raise Unfit
        first = self.shapes.add(cell, found)
        modes = self.graph.add_leaves(POLYTOPE, first + np.arange(len(uses)), np.zeros(len(uses)))
        is_possible = (np.diff(found.starts[0]) > 0)[mode]
        self.horizon.keep(is_possible)
        closing = Touched(rows, np.full(len(rows), np.inf), np.full(len(rows), CLOSES))
        arcs = self.horizon.advance(closing, np.zeros((1, len(rows))))
        arcs[0], arcs[1] = np.flatnonzero(is_possible), mode[is_possible]
        kind = TRANSFORM if self.state_range or cell.carry.any() else SUM
        self.reached = self.graph.add_layer(
            kind, len(self.horizon.states), arcs, self.reached, modes
        )
        self.state_range = (after.min(), after.max()) if cell.carry.any() and len(after) else None

    def program(self) -> Program:
        graph = self.graph.pruned(is_feasible=len(self.horizon.states) > 0)
        return Program(**graph, **self.shapes.fields())

    def _extend(
        self,
        frontier: Layer,
        tails: int,
        touched: Touched,
        moves: FloatTable,
        parts: int,
        kind: int,
    ) -> int:
        self.graph.spend(len(frontier.states) * len(moves), frontier.states.shape[1])
        arcs = frontier.advance(touched, moves)
        return self.graph.add_layer(kind, len(frontier.states), arcs, tails, parts)


class _Graph:
    """Nodes come in batches, and each method returns the number of the first."""

    def __init__(self, most_arcs: int) -> None:
        self.left, self.count = most_arcs, 1
        self.kinds, self.sizes = [SUM], [1]
        self.leaves: list[tuple[Ints, Ints | Floats]] = []
        self.arcs: list[IntTable] = [np.empty((3, 0), np.int64)]

    def spend(self, arcs: int, width: int) -> None:
        self.left -= arcs
        if self.left < 0 or arcs * width > CHAIN.layer_entries:
            raise TooLarge

    def add_leaves(self, kind: int, first: Ints, last: Ints | Floats) -> int:
        self.leaves.append((first, last))
        return self._add(kind, len(first))

    def add_layer(self, kind: int, size: int, arcs: IntTable, tails: int, parts: int) -> int:
        self.arcs.append(arcs + np.array([[tails], [parts], [self.count]]))
        return self._add(kind, size)

    def _add(self, kind: int, size: int) -> int:
        self.kinds.append(kind)
        self.sizes.append(size)
        self.count += size
        return self.count - size

    def pruned(self, is_feasible: bool) -> dict[str, Any]:
        """The fields of a `Program`, with only what leads to the last node."""
        kind, arcs = np.repeat(self.kinds, self.sizes), np.hstack(self.arcs)
        is_needed = np.zeros(self.count, np.bool_)
        is_needed[START], is_needed[-1 if is_feasible else START] = True, True
        _mark_needed(np.ascontiguousarray(arcs), is_needed)
        tail, part, head = (is_needed.cumsum() - 1)[arcs[:, is_needed[arcs[2]]]]
        ends = np.zeros((2, self.count), np.int64)
        if self.leaves:
            ends[:, kind <= POLYTOPE] = np.hstack(self.leaves)
        kind, ends = kind[is_needed], ends[:, is_needed]
        arriving = np.bincount(head, minlength=len(kind))
        ends = np.where(kind <= POLYTOPE, ends, [arriving.cumsum() - arriving, arriving.cumsum()])
        order = np.argsort(head, kind="stable")
        nodes = records(ProgramNode, len(kind), kind=kind, first=ends[0], last=ends[1])
        tail, part = (side[order].astype(np.uint32) for side in (tail, part))
        return {"nodes": nodes, "tail": tail, "part": part}


@entry
def _mark_needed(arcs: IntTable, is_needed: Bools) -> None:
    for a in range(arcs.shape[1] - 1, -1, -1):
        if is_needed[arcs[2, a]]:
            is_needed[arcs[0, a]] = is_needed[arcs[1, a]] = True
