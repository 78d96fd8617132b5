"""Cuts a long chain or cycle of rows into runs of equal length, through as few columns as can be.

Distance in the graph of rows and columns stands in for time. It runs askew, as crossing a network
takes steps too, so each cut is a minimum cut within a window of distances. Those are the storage
levels at the end of an hour.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order, connected_components, maximum_flow

from mipblocks.common.arrays import Bools, Ints, Sparse, row_of_entries
from mipblocks.common.stopping import check_limits
from mipblocks.detect.tuning import PERIODS
from mipblocks.structure.graph import bipartite, distances

NO_WINDOW = -1


class Horizon:
    """The rows of a ``pattern``, as a graph. Each long component is opened by a first cut.

    ``width`` is the number of columns in a typical cut, or 0 if no component is long.
    """

    def __init__(self, pattern: Sparse) -> None:
        self._pattern, self._height = pattern, pattern.shape[0]
        graph = bipartite(pattern)
        part = self._parts(graph)
        step = self._steps(graph, np.unique(part, return_index=True)[1])
        depth = _largest(part, step)[part]
        half = np.minimum(depth // 4, PERIODS.first_window)
        is_long = depth >= PERIODS.least_depth
        is_near = is_long & (np.abs(step - depth // 2) <= half)
        # A cycle passes through the window twice, and one cut is enough.
        window = np.full(self._height, NO_WINDOW)
        window[is_near] = self._parts(bipartite(pattern[is_near]), int(is_near.sum()))
        ends = is_near & (step == depth // 2 + half)
        is_near &= window == _largest(part, np.where(ends, window, NO_WINDOW))[part]
        self._first, is_before = self._minimum_cut(
            is_near, step == depth // 2 - half, step == depth // 2 + half
        )
        self.width = int(self._first.sum()) // max(len(np.unique(part[is_near])), 1)
        self._beside = is_near & (pattern @ self._first > 0)
        self._is_before, self._sizes = is_before, np.bincount(part)[part]

    def cuts(self, rows: float) -> Bools:
        """The columns that part it into runs of about so many rows."""
        is_long = self._sizes >= 1.5 * rows
        first: Bools = self._first & (is_long @ self._pattern > 0)
        if not first.any():
            return first
        rest = self._pattern @ sparse.diags_array(1.0 * ~first)
        rest.eliminate_zeros()
        graph = bipartite(rest)
        part = self._parts(graph)
        is_after = self._beside & ~self._is_before
        is_start = is_after | (self._beside & (np.bincount(part, is_after) == 0)[part])
        step = self._steps(graph, np.flatnonzero(is_start))
        depth = _largest(part, step) + 1
        runs = np.maximum(np.rint(np.bincount(part) / rows), 1)
        length = np.maximum(np.ceil(depth / runs), PERIODS.least_run).astype(np.int64)[part]
        width = np.minimum(length - 2, PERIODS.window)
        run, place = np.divmod(step + 1, length)
        is_near = (run > 0) & (place <= width) & (run * length + length // 2 < depth[part])
        return first | self._minimum_cut(is_near, place == 0, place == width, rest)[0]

    def _parts(self, graph: Sparse, height: int | None = None) -> Ints:
        check_limits()
        labels = connected_components(graph, connection="strong")[1]
        return np.unique(labels[: self._height if height is None else height], return_inverse=True)[
            1
        ]

    def _steps(self, graph: Sparse, starts: Ints) -> Ints:
        return distances(graph, starts)[: self._height] // 2

    def _minimum_cut(
        self, rows: Bools, sources: Bools, sinks: Bools, pattern: Sparse | None = None
    ) -> tuple[Bools, Bools]:
        """The fewest columns that part the sources from the sinks among these rows, and the rows
        on the sources' side. Of equal cuts it is the nearest, so that runs come out alike."""
        check_limits()
        part = (self._pattern if pattern is None else pattern)[rows]
        cut, is_before = np.zeros(part.shape[1], bool), np.zeros(self._height, bool)
        if not part.nnz:
            return cut, is_before
        is_shared = np.bincount(part.indices, minlength=part.shape[1]) > 1
        part, columns = part[:, is_shared], np.flatnonzero(is_shared)
        height, count = part.shape
        row = np.where(sources[rows], 0, np.where(sinks[rows], 1, 2 + np.arange(height)))
        enter, leave = 2 + height + np.arange(count), 2 + height + count + np.arange(count)
        at = row[row_of_entries(part)]
        tails = np.concatenate([enter, at, leave[part.indices]])
        heads = np.concatenate([leave, enter[part.indices], at])
        room = np.append(np.ones(count, np.int32), np.full(2 * part.nnz, 2, np.int32))
        size = 2 + height + 2 * count
        arcs = sparse.csr_array(
            (room, (tails.astype(np.int32), heads.astype(np.int32))), (size,) * 2
        )
        left = arcs - maximum_flow(arcs, 0, 1).flow
        left.eliminate_zeros()
        is_reached = np.zeros(size, bool)
        is_reached[breadth_first_order(left, 0, return_predecessors=False)] = True
        cut[columns], is_before[rows] = is_reached[enter] & ~is_reached[leave], is_reached[row]
        return cut, is_before


def _largest(labels: Ints, values: Ints) -> Ints:
    largest = np.full(labels.max(initial=0) + 1, -1)
    np.maximum.at(largest, labels, values)
    return largest
