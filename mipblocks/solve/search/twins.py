"""Groups the options of a task that the border cannot tell apart, as the rooms of one day."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.model.colours import colour_of, coloured
from mipblocks.reformulate import Reformulation
from mipblocks.structure.skeleton.tasks import NONE, tasks_in


@dataclass(frozen=True, eq=False)
class Twins:
    """``group`` numbers the group of each variable, and most groups have only their ``first``.

    The border can be written in the groups' sums, and a sum of twins is a 0-1 variable again.
    """

    task: Ints
    group: Ints
    first: Ints

    @cached_property
    def has_several(self) -> Bools:
        return np.bincount(self.group) > 1

    def sums(self, z: Floats) -> Floats:
        return np.bincount(self.group, z).astype(np.float64)


def twins_in(problem: Reformulation) -> Twins | None:
    """None if there are none, or if all options of each task are twins."""
    matrix = problem.matrix
    binary = problem.integer & problem.single & (problem.lower == 0) & (problem.upper == 1)
    task = tasks_in(matrix, problem.row_lower, problem.row_upper, binary).task
    options = np.flatnonzero(task != NONE)
    colours = (coloured(matrix, matrix.data).T @ colour_of(np.arange(matrix.shape[0])))[options]
    _, first, group = np.unique(colours, return_index=True, return_inverse=True)
    if len(first) in (len(options), task.max(initial=NONE) + 1):
        return None
    leaders = options[first[group]]
    is_equal = abs(matrix[:, options] - matrix[:, leaders]).sum(axis=0) == 0
    leader = np.arange(len(task))
    leader[options[is_equal]] = leaders[is_equal]
    first, group = np.unique(leader, return_inverse=True)
    return Twins(task, group, first)
