"""Choosing each block's oracle from its structure: the first rung that holds it."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.model import Block
from mipblocks.solve.pricing.kernel import Kernel
from mipblocks.solve.pricing.oracles.diagram.build import Diagram, build
from mipblocks.solve.pricing.oracles.diagram.oracle import DiagramKernel
from mipblocks.solve.pricing.oracles.knapsack.oracle import KnapsackKernel
from mipblocks.solve.pricing.oracles.lot_sizing.levels import LevelOracle, common_unit
from mipblocks.solve.pricing.oracles.lot_sizing.wagner_whitin import WagnerWhitinKernel
from mipblocks.solve.pricing.oracles.lp import LpOracle
from mipblocks.solve.pricing.oracles.scip import ScipOracle
from mipblocks.solve.pricing.oracles.stable_set import StableSetKernel
from mipblocks.solve.pricing.oracles.user.oracle import Oracle, UserOracle
from mipblocks.solve.pricing.request import BlockOracle
from mipblocks.solve.run.clock import Clock
from mipblocks.structure.conflicts import ConflictGraph, conflicts
from mipblocks.structure.integers import BoundedIntegers, bounded_integers
from mipblocks.structure.lot_sizing import LotSizing, chain

DIAGRAM_NODES = 400_000
SMALL_DIAGRAM_NODES = 5_000
ALL_DIAGRAM_ARCS = 60_000_000


class Ladder:
    """``kernels`` hold the compiled blocks and ``residents`` the others; paths are in both.

    ``lower`` and ``upper`` are the bounds that the oracles were made for, which may be tighter than
    the blocks' own.
    """

    def __init__(
        self,
        blocks: Sequence[Block],
        first: Ints,
        clock: Clock,
        compiled: bool,
        seed: int,
        oracle: Callable[[Block], Oracle | None] | None,
    ) -> None:
        self.kinds: list[str] = []
        self.residents: dict[int, BlockOracle] = {}
        self.lower = np.concatenate([np.empty(0), *(block.lower for block in blocks)])
        self.upper = np.concatenate([np.empty(0), *(block.upper for block in blocks)])
        self.integer = np.concatenate([np.empty(0, np.bool_), *(block.integer for block in blocks)])
        self._first, self._clock, self._budget, self._arcs = first, clock, DIAGRAM_NODES, 0
        self._built: dict[Hashable, Diagram | None] = {}
        self._conflicts: dict[Hashable, ConflictGraph | None] = {}
        self._graphs: dict[int, ConflictGraph] = {}
        self._knapsacks: dict[int, BoundedIntegers] = {}
        self._diagrams: dict[int, tuple[Diagram, Floats]] = {}
        self._chains: dict[int, LotSizing] = {}
        for b, block in enumerate(blocks):
            clock.check()
            if oracle is not None and (own := oracle(block)) is not None:
                kind, self.residents[b] = "user", UserOracle(block, own)
            elif (
                compiled and (rows := bounded_integers(block)) and (kind := self._compile(b, rows))
            ):
                self.lower[first[b] : first[b + 1]] = rows.lower
                self.upper[first[b] : first[b + 1]] = rows.upper
            elif compiled and not block.integer.any():
                kind, self.residents[b] = "lp", LpOracle(block)
            else:
                kind, self.residents[b] = "scip", ScipOracle(block, seed)
                if compiled and (found := chain(block)):
                    if unit := common_unit(found):
                        kind, self.residents[b] = (
                            "path",
                            LevelOracle(found, unit, self.residents[b]),
                        )
                    if found.is_roomy():
                        kind, self._chains[b] = "path", found
            self.kinds.append(kind)

    def kernels(self, part: slice) -> list[Kernel]:
        """The kernels for a part of the compiled blocks, with scratch memory of their own."""
        first = self._first
        blocks = sorted([*self._knapsacks, *self._diagrams, *self._graphs, *self._chains])[part]
        kinds: list[tuple[dict[int, Any], Callable[[Any], Kernel]]] = [
            (self._knapsacks, lambda members: KnapsackKernel(members, first)),
            (self._diagrams, lambda members: DiagramKernel(members, first)),
            (self._graphs, StableSetKernel),
            (self._chains, lambda members: WagnerWhitinKernel(members, first)),
        ]
        return [
            family(own)
            for members, family in kinds
            if (own := {b: members[b] for b in blocks if b in members})
        ]

    def _compile(self, b: int, rows: BoundedIntegers) -> str:
        """The kind of compiled oracle that takes the block, or the empty string."""
        if len(rows.side) <= 1:
            self._knapsacks[b] = rows
            return "knapsack"
        key = rows.key()
        if key not in self._conflicts:
            self._conflicts[key] = conflicts(rows)
        graph = self._conflicts[key]
        if diagram := self._diagram(rows, key, SMALL_DIAGRAM_NODES if graph else self._budget):
            self._diagrams[b] = diagram, rows.lower
            return "diagram"
        if graph:
            self._graphs[b] = graph
            return "stable-set"
        return ""

    def _diagram(self, rows: BoundedIntegers, key: Hashable, budget: int) -> Diagram | None:
        if key not in self._built:
            if self._arcs > ALL_DIAGRAM_ARCS:
                budget = SMALL_DIAGRAM_NODES
            diagram = self._built[key] = build(rows, budget, self._clock)
            # Blocks of one model tend to be alike, so each failure makes the next attempt shorter.
            change = 0.25 if diagram is None else 4
            self._budget = int(np.clip(self._budget * change, SMALL_DIAGRAM_NODES, DIAGRAM_NODES))
            self._arcs += 0 if diagram is None else len(diagram.arcs)
        return self._built[key]
