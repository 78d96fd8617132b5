"""Branches on whether two items share a block's copy, which is Ryan and Foster's rule.

An item is a set of 0-1 variables of which at most one is set over all copies of all blocks. Only
then is the split complete: once one copy holds both items, no other can hold either.
"""

from functools import partial

import numpy as np

from mipblocks.model.tolerances import INTEGRALITY
from mipblocks.solve.engines.branch_and_price.branching.split import Split
from mipblocks.solve.engines.branch_and_price.branching.tuning import RULES
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.incidence import Incidence
from mipblocks.solve.master.node import Restriction
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.pricing.terms import Pair
from mipblocks.solve.search.packing import choice_rows
from mipblocks.solve.search.solutions import fractional


class RyanFoster:
    def __init__(self, pool: ColumnPool) -> None:
        self.problem = pool.problem
        self.items = choice_rows(pool.problem)
        self._holds = Incidence(pool, self.items)

    def __call__(self, relaxation: Relaxation) -> list[Split]:
        items, incidence = self._holds.fullest(relaxation.z, 1.0)
        weights, holds = relaxation.weights, incidence(relaxation.columns)
        active = np.flatnonzero(holds[:, fractional(weights)].any(axis=1))
        shared = np.triu((holds[active] * weights) @ holds[active].T, 1)
        first, second = np.nonzero(shared)
        first, second, together = active[first], active[second], shared[first, second]
        covered = holds @ weights
        alone = covered[first] + covered[second] - 2 * together
        useful = np.flatnonzero(np.minimum(together, alone) > INTEGRALITY)
        fraction = together[useful] / (together[useful] + alone[useful] / 2)
        balance = np.abs(fraction - 0.5) + (together[useful] > 1 - INTEGRALITY)
        best = np.argsort(balance, kind="stable")[: RULES.pairs]
        pairs = zip(*(items[end[useful[best]]].tolist() for end in (first, second)), strict=True)
        return [
            Split(pair, share, partial(self._children, *pair))
            for pair, share in zip(pairs, fraction[best].tolist(), strict=True)
        ]

    def _children(self, first: int, second: int) -> tuple[Restriction, Restriction]:
        one, other = self._variables(first), self._variables(second)
        both = [(block, one[block], other[block]) for block in one if block in other]
        # In a block that has only one of the items, it cannot join the other.
        lonely = [j for b, j in (one | other).items() if (b in one) != (b in other)]
        twice = [i for _, i, j in both if i == j]
        apart, together = (
            Restriction(
                at_most=(np.array(zero, dtype=np.int64), 0.0),
                pairs=tuple(Pair(block, i, j, same) for block, i, j in both if i != j),
            )
            for zero, same in ((twice, False), (lonely, True))
        )
        return apart, together

    def _variables(self, item: int) -> dict[int, int]:
        """The item's variable in each block that has one."""
        variables = self.items.indices[self.items.indptr[item] : self.items.indptr[item + 1]]
        return dict(zip(self.problem.block_of[variables].tolist(), variables.tolist(), strict=True))
