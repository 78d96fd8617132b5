"""Branches on whether a task of a line comes early or late, which its precedences pass on."""

from functools import partial

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.solve.engines.branch_and_price.branching.split import Split
from mipblocks.solve.engines.branch_and_price.branching.tuning import RULES
from mipblocks.solve.master.node import Restriction
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.solutions import fractional
from mipblocks.solve.search.stations.line import Line


def early_or_late(line: Line, relaxation: Relaxation) -> list[Split]:
    """For the heavy tasks with few stations left, as near the middle as parts their solution."""
    allowed = line.allowed(relaxation.node.domain.upper)
    parts = fractional((relaxation.z[line.option] * allowed).cumsum(axis=1), RULES.least_share)
    tasks, counts = np.flatnonzero(parts.any(axis=1)), allowed.cumsum(axis=1)
    tightness = line.least_weight[tasks] / counts[tasks, -1]
    splits = []
    for j in tasks[np.argsort(-tightness, kind="stable")[: RULES.tasks]].tolist():
        last = np.where(parts[j], np.abs(counts[j] - counts[j, -1] / 2), np.inf).argmin()
        early, late = np.split(line.option[j, allowed[j]], [counts[j, last]])
        share = float(relaxation.z[late].sum())
        splits.append(Split(("late", j), share, partial(_without_either, late, early)))
    return splits


def _without_either(first: Ints, second: Ints) -> tuple[Restriction, Restriction]:
    return Restriction(at_most=(first, 0.0)), Restriction(at_most=(second, 0.0))
