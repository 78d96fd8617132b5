"""Collects the polytopes of a chain's cells, and lays them out for its kernels."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.native.records import records
from mipblocks.solve.pricing.oracles.chain.polytopes import Polyhedra
from mipblocks.solve.pricing.oracles.chain.program import Polytope, Vertex
from mipblocks.structure.chain import ChainCell


class Shapes:
    def __init__(self) -> None:
        self._cells: list[tuple[ChainCell, Polyhedra]] = []
        self._count = 0

    def add(self, cell: ChainCell, found: Polyhedra) -> int:
        """The number of the first."""
        self._cells.append((cell, found))
        first, self._count = self._count, self._count + found.starts.shape[1] - 1
        return first

    def fields(self) -> dict[str, Any]:
        """Those of a `Program` that describe them."""
        so_far = np.zeros((2, 1), np.int64)
        starts, edges = [so_far], [np.empty(0, np.int64)]
        for _, found in self._cells:
            starts.append(found.starts[:, 1:] + so_far)
            edges.append(found.edges.ravel() + so_far[0])
            so_far = so_far + found.starts[:, -1:]
        vertex, edge = np.hstack(starts)
        ends = {"first": vertex[:-1], "last": vertex[1:]}
        ends |= {"first_edge": edge[:-1], "last_edge": edge[1:]}
        tables = [(cell, found.vertices) for cell, found in self._cells]
        tables += [(cell, found.rays) for cell, found in self._cells]
        lengths = _joined(np.full(len(table), len(cell.columns)) for cell, table in tables)
        before = _joined(table[:, 0] for _, table in tables)
        after = _joined(table @ cell.carry for cell, table in tables)
        columns = _joined(np.tile(cell.columns, len(table)) for cell, table in tables)
        entries = {"first": lengths.cumsum() - lengths, "last": lengths.cumsum()}
        return {
            "polytopes": records(Polytope, self._count, **ends),
            "vertices": records(Vertex, len(before), before=before, after=after, **entries),
            "edges": np.concatenate(edges),
            "column": columns.astype(np.int64),
            "amount": _joined(table[:, 1:].ravel() for _, table in tables),
            "first_ray": int(vertex[-1]),
            "tolerance": 1e-9 + 1e-14 * float(np.abs(after).max(initial=0)),
        }


def _joined(arrays: Iterable[Floats | Ints]) -> Floats:
    return np.concatenate([np.empty(0), *arrays])
