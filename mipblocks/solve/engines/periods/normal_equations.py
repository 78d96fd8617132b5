"""Solves the normal equations of an interior-point step over the first stage.

Investments are in every period's cuts, but a level is in only two periods' and a budget in one. So
the matrix is block tridiagonal with a dense border, and its factor grows with the periods and no
faster. The few long rows would fill it, and are added by Woodbury's formula.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack
from scipy.sparse.csgraph import connected_components

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, ranges, row_of_entries, totals
from mipblocks.solve.engines.periods.tuning import INTERIOR
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.structure.graph import bipartite, distances

SHIFTS = 1e-15, 1e-12, 1e-9, 1e-6  # of the diagonal, until the factor exists


class NormalEquations:
    """For the sum of each period's dense matrix over its support and the weighted ``rows``.

    Columns are eliminated chunk by chunk. Each chunk has a panel with its entries in its own
    columns, the next chunk's and the shared ones, which are the last chunk.
    """

    def __init__(self, supports: Sequence[Ints], rows: Sparse) -> None:
        size, start = rows.shape[1], np.cumsum([0, *map(len, supports)])
        entries = np.ones(start[-1]), np.concatenate(supports), start
        periods = sparse.csr_array(entries, (len(supports), size))
        periods.sum_duplicates()
        is_shared = np.bincount(periods.indices, minlength=size) >= INTERIOR.shared
        is_shared |= size <= INTERIOR.dense
        self._is_long = (rows != 0) @ (1.0 * ~is_shared) >= INTERIOR.long_row
        self._long, short = rows[self._is_long].toarray(), rows[~self._is_long]
        self._chunk = _chunks(sparse.vstack([periods, short], format="csr"), is_shared)
        self._order = np.argsort(self._chunk, kind="stable")
        self._sizes = np.bincount(
            self._chunk, minlength=self._chunk[~is_shared].max(initial=-1) + 2
        )
        self._start = np.append(0, self._sizes.cumsum())
        self._place = np.argsort(self._order) - self._start[self._chunk]
        following = np.append(self._sizes[1:-1], [0, 0])[: len(self._sizes)]
        self._widths = self._sizes + following + self._sizes[-1]
        self._widths[-1] = self._sizes[-1]
        self._offsets = np.append(0, (self._sizes * self._widths).cumsum())
        self._of_periods = [self._at(own[:, None], own[None, :]).ravel() for own in supports]
        row = row_of_entries(short)
        start, other = ranges(short.indptr, row)
        one = np.repeat(np.arange(short.nnz), np.diff(start))
        self._of_rows = self._at(short.indices[one], short.indices[other])
        self._row, self._products = row[one], short.data[one] * short.data[other]
        self._diagonal = self._at(np.arange(size), np.arange(size))
        self._factors: list[tuple[Floats, Floats]] = []
        self.work = 150.0 * len(self._sizes) + float(self._sizes @ self._widths**2) / 15_000

    def factor(self, matrices: Iterable[Floats], row_weights: Floats, diagonal: Floats) -> None:
        products = self._products * row_weights[~self._is_long][self._row]
        stored = totals(self._of_rows, products, self._offsets[-1] + 1)
        stored[self._diagonal] += diagonal
        for places, matrix in zip(self._of_periods, matrices, strict=True):
            np.add.at(stored, places, matrix.ravel())
        if not any(self._eliminate(stored.copy(), shift) for shift in SHIFTS):
            raise NumericalTrouble("the first stage's normal equations have no factor")
        if len(self._long):
            self._through = self._substitute(self._long.T)
            small = self._long @ self._through + np.diag(1 / row_weights[self._is_long])
            self._inverse = np.linalg.pinv(small, rcond=1e-15, hermitian=True)

    def solve(self, right: Floats) -> Floats:
        """For each column of ``right``."""
        solution = self._substitute(right)
        if len(self._long):
            solution -= self._through @ (self._inverse @ (self._long @ solution))
        return solution

    def _at(self, first: Ints, second: Ints) -> Ints:
        """Where the entries are stored. Those below the diagonal blocks go to a spare place."""
        own, other, last = self._chunk[first], self._chunk[second], len(self._sizes) - 1
        skipped = np.where(other == last, self._widths[own] - self._sizes[last], self._sizes[own])
        column = np.where(other == own, 0, skipped) + self._place[second]
        place = self._offsets[own] + self._place[first] * self._widths[own] + column
        return np.asarray(np.where(other < own, self._offsets[-1], place))

    def _eliminate(self, stored: Floats, shift: float) -> bool:
        stored[self._diagonal] *= 1 + shift
        shapes = zip(pairwise(self._offsets), self._sizes, self._widths, strict=True)
        panels = [stored[a:b].reshape(size, width) for (a, b), size, width in shapes]
        self._factors, shared = [], self._sizes[-1]
        for k, panel in enumerate(panels):
            size, width = panel.shape
            root, failure = lapack.dpotrf(panel[:, :size], lower=1) if size else (panel, 0)
            if failure:
                return False
            beside = panel[:, size:]
            if size < width:
                beside = blas.dtrsm(1.0, root, beside.T, side=1, lower=1, trans_a=1).T
                update, near = beside.T @ beside, width - size - shared
                panels[-1] -= update[near:, near:]
                if near:
                    panels[k + 1][:, :near] -= update[:near, :near]
                    panels[k + 1][:, panels[k + 1].shape[1] - shared :] -= update[:near, near:]
            self._factors.append((root, beside))
        return True

    def _substitute(self, right: Floats) -> Floats:
        v, shared = right[self._order], self._sizes[-1]
        parts = [v[a:b] for a, b in pairwise(self._start)]
        steps = [(k, *self._factors[k]) for k, part in enumerate(parts) if len(part)]
        for k, root, beside in steps:
            parts[k][:] = blas.dtrsm(1.0, root, parts[k], lower=1)
            if beside.size:
                passed, near = beside.T @ parts[k], beside.shape[1] - shared
                parts[k + 1][:near] -= passed[:near]
                parts[-1] -= passed[near:]
        for k, root, beside in reversed(steps):
            if beside.size:
                near = beside.shape[1] - shared
                parts[k] -= beside[:, :near] @ parts[k + 1][:near] + beside[:, near:] @ parts[-1]
            parts[k][:] = blas.dtrsm(1.0, root, parts[k], lower=1, trans_a=1)
        return np.asarray(v[self._start[self._chunk] + self._place])


def _chunks(cliques: Sparse, is_shared: Bools) -> Ints:
    """Layers of a breadth-first search, since no clique then spans more than two."""
    graph, height = bipartite(cliques[:, ~is_shared]), cliques.shape[0]
    part = connected_components(graph, connection="strong")[1][height:].astype(np.int64)
    layer = np.zeros(len(part), np.int64)
    for _ in range(2):  # the second search starts from an end
        order = np.argsort(-layer, kind="stable")
        starts = order[np.unique(part[order], return_index=True)[1]]
        layer = distances(graph, height + starts)[height:] // 2
    _, layer, sizes = np.unique(part * len(part) + layer, return_inverse=True, return_counts=True)
    own = np.unique((sizes.cumsum() - sizes) // INTERIOR.least_chunk, return_inverse=True)[1][layer]
    chunk = np.full(len(is_shared), own.max(initial=-1) + 1)
    chunk[~is_shared] = own
    return chunk
