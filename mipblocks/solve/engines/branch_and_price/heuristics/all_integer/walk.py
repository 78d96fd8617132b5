"""Makes all-integer pivots, on known columns first and on priced ones when those fail."""

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.common.stopping import check_limits
from mipblocks.solve.engines.branch_and_price.heuristics.all_integer.basis import BasisColumn
from mipblocks.solve.engines.branch_and_price.heuristics.all_integer.partitioning import (
    IMPROVING,
    Partitioning,
)
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import PIVOTS


class Walk:
    """Every basis on the way is unimodular, so every iterate is integral."""

    def __init__(self, master: Partitioning, ids: Ints) -> None:
        self.master, self.search = master, master.search
        self.basis = master.artificial_basis()
        self.exchanges = 0
        self._known = master.table(ids)

    def move_to(self, ids: Ints) -> None:
        """Take in a solution found elsewhere. A basis that is too dense for that is given up."""
        solution = self.master.columns(ids)
        if not self.basis.move_to(solution):
            self.basis = self.master.artificial_basis()
            self.basis.move_to(solution)
        self._learn(ids)
        self.exchanges = 0

    def pivot(self) -> bool:
        """Make one pivot, a non-degenerate one if possible. ``exchanges`` counts the others."""
        basis, random = self.basis, self.search.random
        candidates = self._improving()
        self.search.other_work += 1000 + len(basis.values) ** 2 / 100
        blocks = random.permutation(len(self.search.problem.blocks)).tolist()
        pricing = not candidates or (self.exchanges + 1) % PIVOTS.pricing_every == 0
        if any(map(basis.step, candidates)) or (pricing and self._step_by_pricing(blocks[0])):
            self.exchanges = 0
            return True
        self.exchanges += 1
        if any(basis.exchange(column, random) for column in candidates):
            return True
        for block in blocks:
            check_limits()
            if self._step_by_pricing(block):
                self.exchanges = 0
                return True
            if self._exchange_by_pricing(block):
                return True
        return False

    def _improving(self) -> list[BasisColumn]:
        ids, matrix, costs = self._known
        reduced = costs - self.basis.duals @ matrix
        best = np.argsort(reduced, kind="stable")[: PIVOTS.candidates]
        return self.master.columns(ids[best[reduced[best] < IMPROVING]])

    def _step_by_pricing(self, block: int) -> bool:
        column = self._kept(self.master.price_step(self.basis, block))
        return column is not None and self.basis.step(column)

    def _exchange_by_pricing(self, block: int) -> bool:
        basis, random = self.basis, self.search.random
        degenerate = random.permutation(np.flatnonzero(basis.values == 0))
        for row in degenerate[: PIVOTS.exchange_rows].tolist():
            check_limits()
            sign = int(random.choice([-1, 1]))
            column = self._kept(self.master.price_exchange(basis, block, row, sign))
            if column is not None and basis.exchange(column, random):
                return True
        return False

    def _kept(self, column: BasisColumn | None) -> BasisColumn | None:
        """SCIP's tolerances can pass a column that does not improve, which could cycle."""
        if column is None or column.cost - self.basis.duals @ column.entries >= IMPROVING / 2:
            return None
        self._learn(np.array(column.members))
        return column

    def _learn(self, ids: Ints) -> None:
        self._known = self.master.table(np.union1d(self._known[0], ids))

    @property
    def columns(self) -> Ints:
        return self._known[0]
