"""Branches on whether a task takes any of some options that the border cannot tell apart.

Barred from one room, an operation moves to the next one of the same day, and the bound stays.
"""

from functools import partial

import numpy as np

from mipblocks.solve.engines.branch_and_price.branching.split import Split
from mipblocks.solve.engines.branch_and_price.branching.tuning import RULES
from mipblocks.solve.master.node import Restriction
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.solutions import fractional
from mipblocks.solve.search.twins import Twins


def any_twin(twins: Twins, relaxation: Relaxation) -> list[Split]:
    taken = twins.sums(relaxation.z)
    groups = np.flatnonzero(twins.has_several & fractional(taken, RULES.least_share))
    return [
        Split(("twins", k), float(taken[k]), partial(_children, twins, k)) for k in groups.tolist()
    ]


def _children(twins: Twins, group: int) -> tuple[Restriction, Restriction]:
    is_inside = twins.group == group
    is_outside = (twins.task == twins.task[twins.first[group]]) & ~is_inside
    none, some = (
        Restriction(at_most=(np.flatnonzero(own), 0.0)) for own in (is_inside, is_outside)
    )
    return none, some
