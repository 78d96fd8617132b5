"""Branches on original variables, single or summed over identical blocks."""

import math
from functools import partial

import numpy as np

from mipblocks.model.tolerances import INTEGRALITY
from mipblocks.reformulate import Reformulation
from mipblocks.solve.engines.branch_and_price.branching.split import Split
from mipblocks.solve.master.node import bounds_around, rows_around
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.solutions import fractional


def single_variables(
    problem: Reformulation,
    relaxation: Relaxation,
    *,
    in_master: bool = False,
    tolerance: float = INTEGRALITY,
) -> list[Split]:
    """Bounds on one variable, enforced in its pricing problem or by a master row."""
    domain = relaxation.node.domain
    z = np.clip(relaxation.z, domain.lower, domain.upper)
    candidates = problem.integer & problem.single & fractional(z, tolerance)
    # The copies of a linking column have one value, and propagation passes a bound on.
    variables = np.flatnonzero(candidates)
    variables = variables[np.unique(problem.copy_of[variables], return_index=True)[1]]
    return [
        _split(j, value, as_row=in_master and j < problem.n_block_variables)
        for j, value in zip(variables.tolist(), z[variables].tolist(), strict=True)
    ]


def aggregated_variables(problem: Reformulation, relaxation: Relaxation) -> list[Split]:
    """Bounds on a variable's sum over identical blocks. Integral sums need not be a solution."""
    z = relaxation.z
    variables = np.flatnonzero(problem.integer & ~problem.single & fractional(z))
    return [_split(j, float(z[j]), as_row=True) for j in variables.tolist()]


def _split(variable: int, value: float, *, as_row: bool) -> Split:
    below = math.floor(value)
    if as_row:
        return Split(variable, value - below, partial(rows_around, np.array([variable]), below))
    return Split(variable, value - below, partial(bounds_around, variable, below))
