"""Builds decision diagrams for the blocks that allow it, and prices on them."""

from collections.abc import Hashable
from functools import partial

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.model import Block
from mipblocks.solve.pricing.contract import Fallback, Fit, Kernel, OracleKind, Setup
from mipblocks.solve.pricing.diagrams.build import Diagram, build
from mipblocks.solve.pricing.diagrams.paths import force, laid_out
from mipblocks.solve.pricing.oracles.diagram.depth_first import Decisions, PathStack, search
from mipblocks.solve.pricing.oracles.tuning import DIAGRAMS
from mipblocks.structure import BoundedIntegers, Description, StableSet


class DiagramOracle(OracleKind):
    """Blocks with equal rows share a diagram. A conflict graph gets only a small one, since it
    has a search of its own."""

    name = "diagram"
    enumerates = gives_forcing_costs = bears_subset_rows = lasts = True

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self._built: dict[Hashable, Diagram | None] = {}
        self._nodes, self._arcs = setup.budget * DIAGRAMS.nodes, 0

    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        is_graph = isinstance(description, StableSet)
        rows = description.rows if isinstance(description, StableSet) else description
        if not isinstance(rows, BoundedIntegers):
            return None
        if (key := rows.key()) not in self._built:
            self._built[key] = self._build(rows, is_graph)
        if (diagram := self._built[key]) is None:
            return None
        return Fit(compiled=(diagram, rows.lower), bounds=(rows.lower, rows.upper))

    def kernel(self, members: dict[int, tuple[Diagram, Floats]], first: Ints) -> Kernel:
        diagrams, paths = laid_out(members)
        depth, nodes = len(paths.cost), len(paths.distance)
        node, step = np.empty((2, depth), np.int64)
        stack = PathStack(node, np.empty(depth), step, np.empty(depth))
        forward = (np.empty(nodes), np.empty(depth), np.empty(nodes, np.uint32))
        most = int(diagrams.width.sum())  # each decision takes a value from a variable
        variable, is_above = np.empty((2, most), np.int64)
        decisions = Decisions(variable, np.empty(most), is_above, *np.empty((2, first[-1])))

        return Kernel(
            partial(search, diagrams, paths, stack, decisions),
            partial(force, diagrams, paths, *forward),
        )

    def _build(self, rows: BoundedIntegers, is_graph: bool) -> Diagram | None:
        is_frugal = is_graph or self._arcs > DIAGRAMS.all_arcs
        nodes = self._nodes if rows.is_combinatorial else min(self._nodes, DIAGRAMS.unlikely_nodes)
        diagram = build(rows, DIAGRAMS.few_nodes if is_frugal else int(nodes), self.setup.clock)
        # Blocks of one model tend to be alike, so each failure makes the next attempt shorter.
        change, most = 0.25 if diagram is None else 4, self.setup.budget * DIAGRAMS.nodes
        self._nodes = float(np.clip(self._nodes * change, DIAGRAMS.few_nodes, most))
        self._arcs += 0 if diagram is None else len(diagram.arcs)
        return diagram
