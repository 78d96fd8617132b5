"""Branches on original variables: single ones, and sums over identical blocks or over an item."""

import math
from functools import partial

import numpy as np

from mipblocks.common.arrays import Ints, least_in_rows, per_row
from mipblocks.model.tolerances import INTEGRALITY
from mipblocks.reformulate import Reformulation
from mipblocks.solve.engines.branch_and_price.branching.split import Split
from mipblocks.solve.engines.branch_and_price.branching.tuning import RULES
from mipblocks.solve.master.node import bounds_around, none_or_some, rows_around
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.decisions import costly_fractions
from mipblocks.solve.search.solutions import fractional
from mipblocks.solve.search.state import Search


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


def pending_decisions(search: Search, relaxation: Relaxation) -> list[Split]:
    """Bounds on a costly master column of a routing model."""
    z = relaxation.z
    return [_split(j, float(z[j]), as_row=False) for j in search.decisions.pending(z).tolist()]


def costly_variables(problem: Reformulation, relaxation: Relaxation) -> list[Split]:
    """First how many are taken of those that cost about as much as the dearest, and then which."""
    z, cost = relaxation.z, np.abs(problem.cost)
    variables = costly_fractions(problem, z)
    # Rounding the bound has already made the most of a sum that costs one step.
    may_sum = cost > 1.5 * problem.step
    if len(variables) and may_sum[dearest := int(variables[cost[variables].argmax()])]:
        alike = _alike_in_cost(problem, dearest)
        if len(alike) > 1 and fractional(count := z[alike].sum(), RULES.least_count):
            below = math.floor(count)
            return [Split(("count", dearest), count - below, partial(rows_around, alike, below))]
    variables = variables[(problem.single | may_sum)[variables]]
    return [_split(j, float(z[j]), as_row=not problem.single[j]) for j in variables.tolist()]


def _alike_in_cost(problem: Reformulation, variable: int) -> Ints:
    """Integer variables of about its cost: the master's if it is one, and else the blocks'."""
    ratio, split = problem.cost / problem.cost[variable], problem.n_block_variables
    alike = np.flatnonzero(problem.integer & (ratio >= 1 / RULES.alike) & (ratio <= RULES.alike))
    return alike.compress((alike < split) == (variable < split))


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


class OptionalItems:
    """Branches on whether an optional item is taken at all, by whichever block.

    Items are the packing rows whose variables earn the same. Barring one of those from its block
    would only move the item to another, where blocks are so roomy that their hulls gain no bound.
    """

    def __init__(self, search: Search) -> None:
        self._search, problem = search, search.problem
        matrix, cost = problem.matrix, problem.cost[problem.matrix.indices]
        is_counted = (matrix.data == 1) & (problem.integer & (problem.lower == 0))[matrix.indices]
        is_item = per_row(matrix, np.logical_and, is_counted & (cost < 0), False)
        is_item &= least_in_rows(matrix, cost) == -least_in_rows(matrix, -cost)
        self._items = matrix[is_item & (problem.row_upper == 1) & (problem.row_lower < 1)]

    def __call__(self, relaxation: Relaxation) -> list[Split]:
        if not self._search.gains_nothing:
            return []
        taken, splits = self._items @ relaxation.z, []
        for k in np.flatnonzero(fractional(taken, RULES.least_share)).tolist():
            children = partial(none_or_some, self._items[[k]].indices.astype(np.int64))
            splits.append(Split(("taken", k), float(taken[k]), children))
        return splits
