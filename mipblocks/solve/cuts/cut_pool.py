"""Keeps the cuts that hold at every node, and picks those that a point violates."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Sparse
from mipblocks.solve.cuts.tuning import CUT_LOOP
from mipblocks.solve.master.node import Row

LEAST_EFFICACY = 1e-4  # the distance by which a cut must pass the point, in the variables' units


class CutPool:
    def __init__(self) -> None:
        self.cuts: list[Row] = []
        self._ages = np.zeros(0)
        self._table: tuple[Sparse, Floats, Floats] | None = None

    def add(self, cuts: list[Row]) -> None:
        self.cuts += cuts
        self._ages = np.pad(self._ages, (0, len(cuts)))
        self._table = None

    def violated(self, z: Floats, limit: int) -> list[Row]:
        """The deepest cuts at ``z``, no two of them nearly parallel."""
        self._forget_old()
        if not self.cuts or limit <= 0:
            return []
        matrix, lower, upper = self._table = self._table or self._normalised(len(z))
        activity = matrix @ z
        efficacy = np.maximum(lower - activity, activity - upper)
        ranked = np.argsort(-efficacy, kind="stable")[: 3 * limit]
        ranked = ranked[efficacy[ranked] > LEAST_EFFICACY]
        self._ages += 1
        if not len(ranked):
            return []
        cosines = np.abs((matrix[ranked] @ matrix[ranked].T).toarray())
        chosen: list[int] = []
        for k in range(len(ranked)):
            if len(chosen) < limit and cosines[k, chosen].max(initial=0) <= CUT_LOOP.most_parallel:
                chosen.append(k)
        self._ages[ranked[chosen]] = 0
        return [self.cuts[i] for i in ranked[chosen]]

    def _forget_old(self) -> None:
        if self._ages.max(initial=0) > 2 * CUT_LOOP.oldest:
            young = np.flatnonzero(self._ages <= CUT_LOOP.oldest)
            self.cuts, self._ages = [self.cuts[i] for i in young], self._ages[young]
            self._table = None

    def _normalised(self, width: int) -> tuple[Sparse, Floats, Floats]:
        norms = np.array([np.linalg.norm(cut.coefficients) or 1.0 for cut in self.cuts])
        lengths = [len(cut.variables) for cut in self.cuts]
        values = np.concatenate([cut.coefficients for cut in self.cuts]) / norms.repeat(lengths)
        variables = np.concatenate([cut.variables for cut in self.cuts])
        entries = values, variables, np.cumsum([0, *lengths])
        lower, upper = np.array([(cut.lower, cut.upper) for cut in self.cuts]).T / norms
        return sparse.csr_array(entries, shape=(len(self.cuts), width)), lower, upper
