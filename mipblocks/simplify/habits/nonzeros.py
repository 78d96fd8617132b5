"""Works out, once for all steps, the facts about a model's nonzeros, rows and columns."""

from functools import cached_property

import numpy as np

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    is_whole,
    largest_in_rows,
    least_in_rows,
    per_row,
    row_of_entries,
    sum_in_rows,
)
from mipblocks.model import Model
from mipblocks.simplify.bounds import extreme_terms


class Nonzeros:
    """``row``, ``column``, ``value`` and ``size`` are by entry."""

    def __init__(self, model: Model) -> None:
        self.model, self.matrix = model, model.matrix
        self.row, self.column = row_of_entries(model.matrix), model.matrix.indices.astype(np.int64)
        self.value, self.size = model.matrix.data, np.abs(model.matrix.data)
        self.row_length: Ints = np.diff(model.matrix.indptr)
        self.column_length: Ints = np.bincount(self.column, minlength=model.n_columns)
        self.cost = -model.cost if model.maximize else model.cost
        self.is_binary: Bools = model.integer & (model.lower == 0) & (model.upper == 1)
        self.is_equation: Bools = model.row_lower == model.row_upper
        self.is_one_sided: Bools = np.isinf(model.row_lower) != np.isinf(model.row_upper)
        # Times its sign, a one-sided row is an upper limit.
        self.sign: Floats = np.where(np.isfinite(model.row_upper), 1.0, -1.0)
        self.side: Floats = np.where(self.sign > 0, model.row_upper, -model.row_lower)

    def per_row(self, values: Floats | Bools) -> Floats:
        return sum_in_rows(self.matrix, values)

    def per_column(self, values: Floats | Bools) -> Floats:
        return np.bincount(self.column, values, self.model.n_columns).astype(np.float64, copy=False)

    def in_whole_row(self, flags: Bools) -> Bools:
        return per_row(self.matrix, np.logical_and, flags, True)

    def least(self, values: Floats) -> Floats:
        return least_in_rows(self.matrix, values)

    def greatest(self, values: Floats) -> Floats:
        return per_row(self.matrix, np.maximum, values, -np.inf)

    @cached_property
    def largest(self) -> Floats:
        return largest_in_rows(self.matrix, self.size)

    @cached_property
    def is_even(self) -> Bools:
        """The rows whose coefficients differ only in sign."""
        return np.asarray(self.largest == self.least(self.size))

    @cached_property
    def is_integer(self) -> Bools:
        return np.asarray(self.model.integer[self.column])

    @cached_property
    def has_only_integers(self) -> Bools:
        return self.in_whole_row(self.is_integer)

    @cached_property
    def has_whole_coefficients(self) -> Bools:
        return self.in_whole_row(is_whole(self.size))

    @cached_property
    def negatives(self) -> Floats:
        """The number of each row's negative coefficients."""
        return self.per_row(self.value < 0)

    @cached_property
    def terms(self) -> tuple[Floats, Floats]:
        return extreme_terms(self.matrix, self.model.lower, self.model.upper)

    def rest_of_row(self, entries: Ints) -> tuple[Floats, Floats]:
        """The least and the greatest sum of the other terms in these entries' rows."""
        rows, extremes = self.row[entries], []
        for terms, far in zip(self.terms, (-np.inf, np.inf), strict=True):
            is_open = np.isinf(terms)
            finite = np.where(is_open, 0.0, terms)
            rest = self.per_row(finite)[rows] - finite[entries]
            extremes.append(np.where(self.per_row(is_open)[rows] > is_open[entries], far, rest))
        return extremes[0], extremes[1]
