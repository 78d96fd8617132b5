"""Derives an earlier solve's cuts again from today's data. The old ones only say where to look."""

from functools import cached_property

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.common.stopping import check_limits
from mipblocks.solve.cuts.cut_loop import CutLoop
from mipblocks.solve.master.node import Node, Row
from mipblocks.solve.reuse.matching import Matching


class CutProver:
    """Every cut that it gives was made by one of the loop's own separators."""

    def __init__(self, matching: Matching, loop: CutLoop, root: Node) -> None:
        self._matching, self._loop, self._root = matching, loop, root
        self._is_shared = matching.variable >= 0

    def again(self, old: Row) -> Row | None:
        """One that has the same terms, where both problems have the variables."""
        check_limits()
        terms = self._matching.terms(old.variables, old.coefficients)
        if old.divisor:
            new = self._subset_row(terms)
        elif np.isfinite(old.lower):
            capacity = self._loop.capacity
            new = capacity.entered_by(np.flatnonzero(terms)) if capacity else None
        else:
            new = self._separated.get(np.flatnonzero(terms).tobytes())
        is_alike = new and np.array_equal(self._shared(new), np.flatnonzero(terms))
        return new if is_alike and terms.any() else None

    def _subset_row(self, terms: Floats) -> Row | None:
        """From the rows that lie within it."""
        if (subsets := self._loop.subset_rows) is None:
            return None
        size = subsets.matrix.shape[1]
        inside, shared = (subsets.matrix @ mask[:size] for mask in (terms > 0, self._is_shared))
        rows = np.flatnonzero((inside == shared) & (shared > 0))
        return subsets.cut(tuple(rows.tolist())) if len(rows) else None

    @cached_property
    def _separated(self) -> dict[bytes, Row]:
        """Those that the old points violate today. The pool keeps all, for later rounds."""
        loop, points, cuts = self._loop, self._matching.stock.points, []
        if (original := loop.original) is not None:
            before = original.work
            for k in range(points.shape[0]):
                z = self._matching.values(points[[k]].toarray()[0])
                cuts += original.separate(z, self._root.domain)
            loop.search.other_work += original.work - before
            loop.pool.add(cuts)
        return {self._shared(cut).tobytes(): cut for cut in cuts}

    def _shared(self, cut: Row) -> Ints:
        return np.sort(cut.variables[self._is_shared[cut.variables]]).astype(np.int64)
