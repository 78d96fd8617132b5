"""Puts a skeleton together, and gives each row its role in it."""

from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from mipblocks.common.arrays import Bools, Ints, per_row, sum_in_rows
from mipblocks.common.caching import remembered
from mipblocks.common.stopping import checked
from mipblocks.model import Decomposition, Model
from mipblocks.model.tolerances import INFINITY
from mipblocks.model.values import NO_COLUMN
from mipblocks.structure.graph import degrees, submodel
from mipblocks.structure.row_kinds import binary_columns, unit_rows
from mipblocks.structure.skeleton.chains import Chains, chains_of
from mipblocks.structure.skeleton.dependents import Dependents, Rule, dependents_of
from mipblocks.structure.skeleton.paths import PathSet, paths_of
from mipblocks.structure.tuning import ROUTES, SKELETON


class Role(IntEnum):
    """What a row is. It has the first role that fits."""

    BOUND = 0  # on one column, or on none
    PATH = 1  # conserves flow, counts the paths, or carries a commodity
    CHOICE = 2  # takes exactly, at most or at least one of many binaries; no two share a column
    KNAPSACK = 3  # limits a weighted sum, perhaps with a switch or a slack
    RULE = 4  # sets a dependent column, and does no more
    STEP = 5  # lies within two successive periods of a chain
    REST = 6


@dataclass(frozen=True, eq=False)
class Skeleton:
    """``role`` is by row. Chains are looked for only where there are no paths."""

    role: Ints
    paths: PathSet | None
    chains: Chains | None
    dependents: Dependents

    def rows(self, role: Role) -> Ints:
        return np.flatnonzero(self.role == role)

    @property
    def rest(self) -> Ints:
        return self.rows(Role.REST)


@remembered
def skeleton_of(model: Model) -> Skeleton:
    """
    >>> rows = [[1, 1, 0, 0, 0], [2, 0, 3, 4, -6], [3, -1, 0, 0, 0]]
    >>> bins = Model(rows, row_lower=[1, -np.inf, -1], row_upper=[1, 0, 1], upper=1, integer=True)
    >>> [Role(role).name for role in skeleton_of(bins).role]
    ['CHOICE', 'KNAPSACK', 'REST']
    >>> Rule(skeleton_of(bins).dependents.rule[4]).name
    'SWITCH'
    """
    return _skeleton(model, np.zeros(model.n_columns, dtype=bool))


def skeleton_of_block(decomposition: Decomposition, block: int) -> Skeleton:
    """In the block's rows and the columns that they touch, each in the model's order.

    An integer column that other rows have too is decided with them, and so depends on nothing.
    """
    model, rows = decomposition.model, np.flatnonzero(decomposition.row_block == block)
    columns, inside = np.unique(model.matrix[rows].indices, return_counts=True)
    is_shared = inside < degrees(model)[1][columns]
    return _skeleton(submodel(model, rows, columns), is_shared & model.integer[columns])


def _skeleton(model: Model, decisions: Bools) -> Skeleton:
    paths, length = paths_of(model), np.diff(model.matrix.indptr)
    is_path = paths.rows | paths.flow_rows if paths else np.zeros(model.n_rows, dtype=bool)
    is_arc, is_flow = np.zeros((2, model.n_columns), dtype=bool)
    if paths:
        is_arc[paths.column], is_flow[paths.flows[paths.flows != NO_COLUMN]] = True, True
    is_choice = choice_rows(model, ~is_path)
    is_chosen = np.bincount(model.matrix[is_choice].indices, minlength=model.n_columns) > 0
    dependents = dependents_of(model, decisions | is_arc | is_flow | is_chosen)
    dependents = replace(dependents, rule=np.where(is_flow, Rule.FLOW, dependents.rule))
    is_rule = _rules(model, dependents, is_arc)
    chains = None if paths else chains_of(model)
    is_step = chains.steps if chains else np.zeros(model.n_rows, dtype=bool)
    is_knapsack = _knapsacks(model, dependents) & ~is_step
    tests = length <= 1, is_path, is_choice, is_knapsack, is_rule, is_step
    return Skeleton(np.select(tests, list(Role)[:-1], Role.REST), paths, chains, dependents)


def choice_rows(model: Model, among: Bools) -> Bools:
    """Those that demand one come first, and then the longest. An equation may have a slack."""
    matrix, length = model.matrix, np.diff(model.matrix.indptr)
    is_equation = model.row_lower == model.row_upper
    size = per_row(matrix, np.add, matrix.data, 0.0) / np.maximum(length, 1)
    is_one = (model.row_lower == size) | (model.row_upper == size)
    demands = np.where(size > 0, model.row_lower, -model.row_upper) > 0
    is_even = per_row(matrix, np.logical_and, matrix.data == size.repeat(length), False)
    others = per_row(matrix, np.add, ~binary_columns(model)[matrix.indices], 0)
    is_natural = per_row(matrix, np.logical_and, model.lower[matrix.indices] == 0, False)
    fits = among & unit_rows(model) & is_even & is_natural & is_one & (others <= is_equation)
    rows = np.flatnonzero(fits & (length + demands > 2))
    rows = rows[np.lexsort((-length[rows], ~is_equation[rows], ~demands[rows]))]
    is_taken, chosen = np.zeros(model.n_columns, dtype=bool), np.zeros(model.n_rows, dtype=bool)
    for row in checked(rows[: SKELETON.most_sorted_rows].tolist()):
        if not is_taken[columns := matrix.indices[slice(*matrix.indptr[row : row + 2])]].any():
            is_taken[columns] = chosen[row] = True
    return chosen


def _knapsacks(model: Model, dependents: Dependents) -> Bools:
    """The items' weights have one sign. A row that only counts must allow several."""
    matrix, column = model.matrix, model.matrix.indices
    is_item = (dependents.rule[column] != Rule.SLACK) & np.isfinite(model.upper)[column]
    is_item &= ~dependents.sets | (dependents.rule[column] == Rule.DEFINITION)
    rising, falling, others = (
        per_row(matrix, np.add, flags, 0)
        for flags in (is_item & (matrix.data > 0), is_item & (matrix.data < 0), ~is_item)
    )
    has_limit = np.isfinite(np.where(rising > falling, model.row_upper, model.row_lower))
    is_lopsided = np.minimum(rising, falling) + others <= SKELETON.beside_items
    is_lopsided &= np.maximum(rising, falling) > np.minimum(rising, falling) + others + 1
    nearest_side = np.minimum(np.abs(model.row_lower), np.abs(model.row_upper))
    unit = np.abs(per_row(matrix, np.maximum, matrix.data, 1.0))
    is_logical = unit_rows(model) & (nearest_side <= unit)
    is_level = per_row(matrix, np.logical_or, dependents.rule[column] == Rule.EARLIEST, False)
    return np.asarray(is_lopsided & has_limit & ~is_logical & ~is_level)


def _rules(model: Model, dependents: Dependents, is_arc: Bools) -> Bools:
    """Not a row that can be broken with its switch on. Nor, where there are paths, one that pushes
    a time or load but not along an arc, as a limit on a ride's duration does."""
    matrix, column = model.matrix, model.matrix.indices

    def with_any(entries: Bools) -> Bools:
        return per_row(matrix, np.logical_or, entries, False)

    is_switch = dependents.sets & (dependents.rule[column] == Rule.SWITCH)
    lower, upper = np.clip([model.lower[column], model.upper[column]], -INFINITY, INFINITY)
    is_upper = (matrix.data > 0) != is_switch
    high, low = (
        sum_in_rows(matrix, matrix.data * np.where(up, upper, lower))
        for up in (is_upper, ~is_upper)
    )
    still_binds = with_any(is_switch) & ((high > model.row_upper) | (low < model.row_lower))
    still_binds &= np.diff(matrix.indptr) > 2  # of two columns, the other is merely bounded
    is_level = with_any(dependents.sets & (dependents.rule[column] == Rule.EARLIEST))
    is_along = with_any(is_arc[column]) & (np.diff(matrix.indptr) <= ROUTES.most_link_terms + 2)
    is_apart = is_level & ~is_along & is_arc.any()
    return np.asarray(with_any(dependents.sets) & ~still_binds & ~is_apart)
