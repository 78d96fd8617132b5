"""Makes blocks identical that differ only in their opening cost, such as 1 + k / 1000 for bin k.

Any n open blocks can be the n cheapest. So the blocks become identical, and a master column for
each cost counts the open ones.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.symmetry import identical_blocks
from mipblocks.simplify.steps import Appended, Step, appended, changed, derived
from mipblocks.simplify.tuning import SYMMETRY


@dataclass(frozen=True, eq=False)
class Counted(Step):
    """Each class lists its copies' columns, the cheapest copy first, and the switch's place."""

    classes: list[tuple[Ints, int]]

    def apply(self, x: Floats) -> Floats:
        counts = (np.sort(x[columns[:, switch]])[::-1] for columns, switch in self.classes)
        return np.concatenate([x, *counts])

    def restore(self, x: Floats) -> Floats:
        x = x[self.columns >= 0]
        for columns, switch in self.classes:
            x[columns] = x[columns[np.argsort(-x[columns[:, switch]], kind="stable")]]
        return x

    def keeping_order(self) -> Step:
        return Appended(self.model, self.rows, self.columns)


def without_opening_costs(decomposition: Decomposition) -> Counted | None:
    """A block's switch is its only binary with a cost that is in no border row."""
    model, block = decomposition.model, decomposition.column_block
    is_switch = model.integer & (model.lower == 0) & (model.upper == 1)
    is_switch &= (model.cost != 0) & (block >= 0)
    is_switch[model.matrix[decomposition.row_block == BORDER].indices] = False
    is_switch[is_switch] = np.bincount(block[is_switch])[block[is_switch]] == 1
    if len(np.unique(model.cost[is_switch])) <= SYMMETRY.most_types:
        return None
    # One cost for all, which no other column has, keeps the switches in the same place.
    marked = np.where(is_switch, 2 * np.abs(model.cost).max() % 1e19 + 1, model.cost)
    alike = identical_blocks(Decomposition(changed(model, cost=marked), decomposition.row_block))
    sign, classes = -1.0 if model.maximize else 1.0, []
    for columns in alike:
        switch = int(is_switch[columns[0]].argmax())
        switches = columns[:, switch]
        if is_switch[switches].all() and len(np.unique(model.cost[switches])) > SYMMETRY.most_types:
            cheapest_first = np.argsort(sign * model.cost[switches], kind="stable")
            classes.append((columns[cheapest_first], switch))
    return _counted(model, classes) if classes else None


def _counted(model: Model, classes: list[tuple[Ints, int]]) -> Counted:
    groups = [columns[:, switch] for columns, switch in classes]
    switches, (m, n) = np.concatenate(groups), model.matrix.shape
    added, cost = len(switches), np.append(model.cost, model.cost[switches])
    cost[switches] = 0.0
    group = np.repeat(np.arange(len(groups)), list(map(len, groups)))
    count = sparse.csr_array((np.ones(added), (group, np.arange(added))))
    opened = sparse.csr_array((np.ones(added), (group, switches)), (len(groups), n))
    # Without this order among the counters, branching on one would only move on to the next.
    steps = sparse.eye_array(added - 1, added) - sparse.eye_array(added - 1, added, k=1)
    order = sparse.csr_array(steps)[group[1:] == group[:-1]]
    places = appended(m, m + added), appended(n, n + added)
    counted = derived(
        model,
        sparse.block_array([[model.matrix, None], [opened, -count], [None, order]]),
        *places,
        cost=cost,
        row_upper=np.concatenate([model.row_upper, np.zeros(len(groups)), np.ones(order.shape[0])]),
        upper=np.append(model.upper, np.ones(added)),
        integer=np.append(model.integer, np.ones(added)),
    )
    return Counted(counted, *places, classes, undone={"opening cost": added})
