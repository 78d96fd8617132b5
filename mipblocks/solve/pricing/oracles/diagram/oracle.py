"""The blocks that are priced on decision diagrams."""

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.pricing.counters import Counters
from mipblocks.solve.pricing.kernel import Found, Query
from mipblocks.solve.pricing.oracles.diagram.build import Diagram
from mipblocks.solve.pricing.oracles.diagram.depth_first import Decisions, Stack, search
from mipblocks.solve.pricing.oracles.diagram.paths import Diagrams, Paths, force


class DiagramKernel:
    def __init__(self, members: dict[int, tuple[Diagram, Floats]], first: Ints) -> None:
        """Each block comes with its lower bounds. Blocks that share a diagram store it once."""
        self.blocks = np.array(list(members), np.int64)
        lower = dict(members.values())
        distinct, depths = list(lower), [len(diagram.width) for diagram in lower]
        first_layer = dict(zip(distinct, np.cumsum([0, *depths]), strict=False))
        width = np.concatenate([d.width for d in distinct])
        start = np.concatenate([d.node_start[:-1] for d in distinct])
        end = np.concatenate([d.node_start[1:] for d in distinct])
        self._diagrams = Diagrams(
            self.blocks,
            np.array([first_layer[d] for d, _ in members.values()]),
            np.array([d.root for d, _ in members.values()]),
            np.concatenate([d.variable for d in distinct]),
            np.concatenate([np.argsort(d.variable) for d in distinct]),
            np.concatenate([lower[d][d.variable] for d in distinct]),
            width,
            start,
            end,
            np.append(0, np.cumsum((end - start) * width)),
            np.concatenate([d.arcs for d in distinct]),
        )
        depth = max(depths) + 1
        nodes, (low, high, floor, node, step) = end.max(), np.empty((5, depth), np.int64)
        self._paths = Paths(np.empty(nodes), np.empty(depth), low, high, floor)
        self._stack = Stack(node, np.empty(depth), step, np.empty(depth))
        self._forward = (np.empty(nodes), np.empty(depth), np.empty(nodes, np.uint32))
        most = int(width.sum())  # each decision takes a value from a variable
        variable, is_above = np.empty((2, most), np.int64)
        self._decisions = Decisions(variable, np.empty(most), is_above, *np.empty((2, first[-1])))

    def search(self, query: Query, counters: Counters, found: Found) -> None:
        search(query, counters, found, self._diagrams, self._paths, self._stack, self._decisions)

    def force(
        self, query: Query, counters: Counters, above: Floats, below: Floats, meter: Ints
    ) -> None:
        force(query, counters, self._diagrams, self._paths, *self._forward, above, below, meter)
