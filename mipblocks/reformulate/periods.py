"""Builds the form of the level method: a first stage, and periods whose data depend on it.

A border row over several periods gives each of them a budget, which is a first-stage column. A row
with one column of its period is a bound on that column, which moves with the first stage.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    distinct_values,
    row_of_entries,
    sum_in_rows,
    totals,
)
from mipblocks.common.stopping import check_limits
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.tolerances import FEASIBILITY, ROUNDING
from mipblocks.reformulate.two_stage import pairwise_slices
from mipblocks.simplify.bounds import BoundRows, bound_rows, extreme_terms, implied_bounds
from mipblocks.simplify.scaling.costs import cost_unit

NO_ROW = -1


class MovingBound(NamedTuple):
    """``constant + slopes @ x`` for each column; the constant is infinite where there is none."""

    constant: Floats
    slopes: Sparse


@dataclass(frozen=True, eq=False, kw_only=True)
class Period:
    """Minimise ``cost @ y``, with ``matrix @ y + links @ x`` between the sides, and ``y`` within
    its fixed and its moving bounds. Here ``x`` has only the first-stage columns in ``support``."""

    matrix: Sparse
    links: Sparse
    row_lower: Floats
    row_upper: Floats
    cost: Floats
    lower: Floats
    upper: Floats
    floor: MovingBound
    ceiling: MovingBound
    integer: Bools
    support: Ints


class Origins(NamedTuple):
    """Where a period's parts are in the model. A budget's row has `NO_ROW`, and so has a column
    without a moving bound. ``factors`` are the columns' coefficients in their bounds' rows."""

    rows: Ints
    columns: Ints
    bound_rows: tuple[Ints, Ints]
    factors: tuple[Floats, Floats]


@dataclass(frozen=True, eq=False, kw_only=True)
class Staircase:
    """The model's objective, negated if it is maximised, is ``unit`` times the cost of the first
    stage and the periods, plus ``offset``. The first stage's last columns are the budgets."""

    model: Model
    first: Model
    first_rows: Ints
    first_columns: Ints
    periods: list[Period]
    origins: list[Origins]
    single_terms: BoundRows
    unit: float
    offset: float
    step: float = 0.0

    @cached_property
    def typical_amount(self) -> float:
        """A large one among the periods' sides, such as a peak demand."""
        sides = np.abs(np.concatenate([[p.row_lower, p.row_upper] for p in self.periods], axis=1))
        sides = sides[np.isfinite(sides) & (sides > 0)]
        return float(np.quantile(sides, 0.95)) if len(sides) else 1.0

    @cached_property
    def floors(self) -> Floats:
        """The least cost of each period that its fixed bounds allow."""
        ends = ((p.cost, np.where(p.cost > 0, p.lower, p.upper)) for p in self.periods)
        terms = [cost[cost != 0] * end[cost != 0] for cost, end in ends]
        return np.array([own.sum() - ROUNDING * np.abs(own).sum() for own in terms])

    def bounds_below(self, value: float, bounds: tuple[Floats, Floats]) -> tuple[Floats, Floats]:
        """These bounds on the first stage, and in place of infinite ones those that hold for
        every solution that costs less than ``value``."""
        first = self.first
        limited = Model(
            sparse.vstack([first.matrix, first.cost[None]]),
            row_lower=np.append(first.row_lower, -np.inf),
            row_upper=np.append(first.row_upper, value - self.floors.sum()),
            lower=bounds[0],
            upper=bounds[1],
        )
        found = np.where(np.isinf(bounds), implied_bounds(limited), bounds)
        if np.isinf(found[:, len(self.first_columns) :]).any():
            for period, origins in zip(self.periods, self.origins, strict=True):
                _bound_budgets(period, origins.rows == NO_ROW, found)
        return found[0], found[1]

    def first_is_met(self, x: Floats) -> bool:
        """Whether the first stage's rows hold, whatever its integer columns are."""
        first, activity = self.first, self.first.matrix @ x
        slack = FEASIBILITY * np.maximum(np.abs(activity), 1.0)
        return bool(
            np.all(np.maximum(first.row_lower - activity, activity - first.row_upper) <= slack)
        )

    def restore(self, x: Floats, ys: list[Floats]) -> Floats:
        whole = np.empty(self.model.n_columns)
        whole[self.first_columns] = x[: len(self.first_columns)]
        for origins, y in zip(self.origins, ys, strict=True):
            whole[origins.columns] = y
        return whole


def _bound_budgets(period: Period, is_budget: Bools, bounds: Floats) -> None:
    """By what the period's columns can add up to while the first stage keeps within its bounds."""
    seen, uses = bounds[:, period.support], period.matrix[is_budget]
    lower = np.maximum(period.lower, period.floor.constant + _reach(period.floor.slopes, *seen)[0])
    upper = np.minimum(
        period.upper, period.ceiling.constant + _reach(period.ceiling.slopes, *seen)[1]
    )
    budgets = period.support[period.links[is_budget].indices]
    known = bounds[:, budgets]
    bounds[:, budgets] = np.where(np.isinf(known), _reach(uses, lower, upper), known)


def _reach(matrix: Sparse, lower: Floats, upper: Floats) -> Floats:
    """Of each row, erring outwards."""
    ends = np.array([sum_in_rows(matrix, end) for end in extreme_terms(matrix, lower, upper)])
    return np.asarray(ends + FEASIBILITY * np.abs(ends) * [[-1], [1]])


class _Budgeted(NamedTuple):
    """The model with budgets as its last columns, and the rows that define them as its last."""

    matrix: Sparse
    sides: Floats
    bounds: Floats
    row_block: Ints
    column_block: Ints
    first_budget_row: int


def staircase(decomposition: Decomposition) -> Staircase:
    model = decomposition.model
    single, unit = bound_rows(model), cost_unit(model)
    whole = _with_budgets(decomposition, single)
    added, sign = len(whole.column_block) - model.n_columns, -1.0 if model.maximize else 1.0
    cost, integer = np.pad(sign * model.cost / unit, (0, added)), np.pad(model.integer, (0, added))
    is_kept = np.pad(~single.is_bound, (0, added), constant_values=True)
    columns = np.flatnonzero(whole.column_block < 0)
    rows = np.flatnonzero(is_kept & (whole.row_block == BORDER))
    first = Model(
        whole.matrix[rows][:, columns],
        cost=cost[columns],
        row_lower=whole.sides[0, rows],
        row_upper=whole.sides[1, rows],
        lower=whole.bounds[0, columns],
        upper=whole.bounds[1, columns],
        integer=integer[columns],
    )
    periods, origins, shared = [], [], dict[tuple[bytes, ...], Sparse]()
    own_rows = _members(np.where(is_kept, whole.row_block, BORDER), decomposition.blocks)
    own_columns = _members(whole.column_block, decomposition.blocks)
    place = np.empty(len(cost), np.int64)
    for members in (columns, *own_columns):
        place[members] = np.arange(len(members))
    for block_rows, block_columns in zip(own_rows, own_columns, strict=True):
        check_limits()
        period, where = _period(whole, block_rows, block_columns, place, cost, integer, shared)
        periods.append(period)
        origins.append(where._replace(rows=np.where(where.rows < model.n_rows, where.rows, NO_ROW)))
    return Staircase(
        model=model,
        first=first,
        first_rows=rows,
        first_columns=columns[: len(columns) - added],
        periods=periods,
        origins=origins,
        single_terms=single,
        unit=unit,
        offset=sign * model.offset,
    )


def _members(labels: Ints, count: int) -> list[Ints]:
    order = np.argsort(labels, kind="stable")
    return [order[own] for own in pairwise_slices(labels[order].searchsorted(np.arange(count + 1)))]


def _with_budgets(decomposition: Decomposition, single: BoundRows) -> _Budgeted:
    """A period stays within its budget under an upper side, and reaches it under a lower one."""
    model, blocks, column_block = (
        decomposition.model,
        decomposition.blocks,
        decomposition.column_block,
    )
    entries, row_block = model.matrix.tocoo(), decomposition.row_block
    rows, columns = entries.row.copy(), entries.col
    moved = np.flatnonzero(((row_block == BORDER) & ~single.is_bound)[rows])
    moved = moved[column_block[columns[moved]] >= 0]
    keys = rows[moved] * np.int64(blocks) + column_block[columns[moved]]
    pairs, budget = np.unique(keys, return_inverse=True)
    (row, block), count = np.divmod(pairs, blocks), len(pairs)
    rows[moved] = model.n_rows + budget
    new_rows, new_columns = (size + np.arange(count) for size in model.matrix.shape)
    places = (
        np.concatenate([rows, row, new_rows], dtype=np.int32),
        np.concatenate([columns, new_columns, new_columns], dtype=np.int32),
    )
    values = np.concatenate([entries.data, np.ones(count), -np.ones(count)])
    sides, bounds = (
        np.array([model.row_lower, model.row_upper]),
        np.array([single.lower, single.upper]),
    )
    terms = np.sort(entries.data[moved] * bounds[:, columns[moved]], axis=0)
    reach = np.array([totals(budget, extreme, count) for extreme in terms])
    return _Budgeted(
        sparse.csr_array((values, places), (model.n_rows + count, model.n_columns + count)),
        np.hstack([sides, np.where(np.isfinite(sides[:, row]), 0.0, sides[:, row])]),
        np.hstack([bounds, reach]),
        np.append(row_block, block),
        np.append(column_block, np.full(count, BORDER)),
        model.n_rows,
    )


def _period(
    whole: _Budgeted,
    rows: Ints,
    columns: Ints,
    place: Ints,
    cost: Floats,
    integer: Bools,
    shared: dict[tuple[bytes, ...], Sparse],
) -> tuple[Period, Origins]:
    part, sides, size = whole.matrix[rows], whole.sides[:, rows], len(columns)
    is_own = whole.column_block[part.indices] >= 0
    at, to = row_of_entries(part), place[part.indices]
    own = sparse.csr_array((part.data[is_own], (at[is_own], to[is_own])), (len(rows), size))
    support = distinct_values(to[~is_own]).astype(np.int64)
    linked = part.data[~is_own], (at[~is_own], support.searchsorted(to[~is_own]))
    links = sparse.csr_array(linked, (len(rows), len(support)))
    is_single = (np.diff(own.indptr) == 1) & (rows < whole.first_budget_row) & (sides[0] < sides[1])
    chosen, factors = _moving_bounds(own, sides, np.flatnonzero(is_single))
    is_core, bounds = np.ones(len(rows), bool), []
    for row, factor, infinite in zip(chosen, factors, (-np.inf, np.inf), strict=True):
        has = row != NO_ROW
        is_core[row[has]] = False
        side = sides[((factor > 0) == (infinite > 0)).astype(int), row]
        entries = (-1 / factor[has], (np.flatnonzero(has), row[has]))
        slopes = sparse.csr_array(entries, (size, len(rows))) @ links
        bounds.append(MovingBound(np.where(has, side / factor, infinite), slopes))
    matrix = own[is_core]
    key = tuple(array.tobytes() for array in (matrix.data, matrix.indices, matrix.indptr))
    period = Period(
        matrix=shared.setdefault((*key, np.int64(size).tobytes()), matrix),
        links=links[is_core],
        row_lower=sides[0, is_core],
        row_upper=sides[1, is_core],
        cost=cost[columns],
        lower=whole.bounds[0, columns],
        upper=whole.bounds[1, columns],
        floor=bounds[0],
        ceiling=bounds[1],
        integer=integer[columns],
        support=support,
    )
    floors, ceilings = (np.append(rows, NO_ROW)[row] for row in chosen)
    return period, Origins(rows[is_core], columns, (floors, ceilings), (factors[0], factors[1]))


def _moving_bounds(own: Sparse, sides: Floats, rows: Ints) -> tuple[Ints, Floats]:
    """Of these rows of one term, that which is each column's lower bound and that which is its
    upper one, with their coefficients. Further such rows stay rows."""
    column, factor = own.indices[own.indptr[rows]], own.data[own.indptr[rows]]
    limits = np.isfinite(np.where(factor > 0, sides[:, rows], sides[::-1, rows]))
    chosen, factors = np.full((2, own.shape[1]), NO_ROW), np.ones((2, own.shape[1]))
    for end, has in enumerate(limits):
        chosen[end, column[has][::-1]] = rows[has][::-1]
    is_chosen = np.all(~limits | (chosen[:, column] == rows), axis=0)
    chosen[:] = NO_ROW
    for end, has in enumerate(limits & is_chosen):
        chosen[end, column[has]], factors[end, column[has]] = rows[has], factor[has]
    return chosen, factors
