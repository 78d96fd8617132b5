"""Takes the blocks whose rows only say which 0-1 variables exclude each other."""

from functools import partial

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.model import Block
from mipblocks.solve.pricing.contract import Fallback, Fit, Kernel, OracleKind
from mipblocks.solve.pricing.oracles.stable_set.branch_and_bound import (
    Graphs,
    SetStack,
    Vertices,
    search,
)
from mipblocks.structure import Description, StableSet


class StableSetOracle(OracleKind):
    name = "stable-set"
    enumerates = bears_subset_rows = True

    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        if not isinstance(description, StableSet):
            return None
        return Fit(compiled=description, bounds=(description.rows.lower, description.rows.upper))

    def kernel(self, members: dict[int, StableSet], first: Ints) -> Kernel:
        keys = [graph.rows.key() for graph in members.values()]
        distinct = dict(zip(keys, members.values(), strict=True))
        matrices = [graph.adjacency().ravel() for graph in distinct.values()]
        offset = dict(zip(distinct, np.cumsum([0, *map(len, matrices)]), strict=False))
        graphs = Graphs(
            np.array(list(members), np.int64),
            np.array([offset[key] for key in keys]),
            np.array([graph.switch for graph in members.values()]),
            np.concatenate(matrices),
        )
        size = max(len(graph.rows.lower) for graph in members.values()) + 1
        words = size // 64 + 1
        variable, of_variable, left, clique = np.empty((4, size), np.int64)
        neighbours, candidates, bits = np.empty((3, size * words), np.int64)
        cost, value, residual = np.empty((3, size))
        order, gain = np.empty(size**2, np.int64), np.empty(size**2)
        vertices = Vertices(variable, cost, neighbours, of_variable)
        stack = SetStack(value, candidates, left, order, gain, residual, bits, clique)
        return Kernel(partial(search, graphs, vertices, stack))
