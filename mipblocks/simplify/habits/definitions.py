"""Replaces the columns that a row defines: slacks, loads, subtotals, and the objective."""

from dataclasses import dataclass

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, is_whole, row_of_entries
from mipblocks.model import INFINITY, Model
from mipblocks.model.colours import colour_of
from mipblocks.model.tolerances import ROUNDING
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.steps import Step, changed, places
from mipblocks.simplify.tuning import STANDARD_FORM
from mipblocks.structure.products import affordable_product


@dataclass(frozen=True, eq=False)
class Substituted(Step):
    """``x[defined] == constants + terms @ x``. Those columns are left fixed at zero, and the
    ``defining`` rows hold their bounds."""

    defined: Ints
    defining: Ints
    constants: Floats
    terms: Sparse

    redefines_columns = True

    def apply(self, x: Floats) -> Floats:
        x = x.copy()
        x[self.defined] = 0.0
        return x

    def restore(self, x: Floats) -> Floats:
        x = x.copy()
        x[self.defined] = self.constants + self.terms @ x
        return x

    def restore_duals(self, duals: Floats, earlier: Model) -> Floats:
        """A defining row also takes what is left of its column's cost."""
        columns, own, restored = earlier.matrix[:, self.defined], duals[self.defining], duals.copy()
        restored[self.defining] = 0.0
        left = earlier.cost[self.defined] - restored @ columns
        restored[self.defining] = own + left / columns[self.defining].diagonal()
        return restored


def defined_columns(nonzeros: Nonzeros) -> Substituted | None:
    """Each is replaced by its definition, whose row then holds the column's bounds.

    >>> slack = Model([[2, 3, 1]], row_lower=7, row_upper=7, integer=[1, 1, 0])
    >>> plain = defined_columns(Nonzeros(slack)).model
    >>> plain.matrix.toarray().tolist(), plain.row_lower.tolist(), plain.row_upper.tolist()
    ([[2.0, 3.0, 0.0]], [-inf], [7.0])
    """
    return substituted(nonzeros, _pivots(nonzeros))


def cost_totals(nonzeros: Nonzeros) -> Substituted | None:
    """Only the continuous columns that sum up a part of the objective, and serve nothing else."""
    entries, model = _candidates(nonzeros), nonzeros.model
    columns = nonzeros.column[entries]
    is_part = (nonzeros.column_length[columns] == 1) & ~model.integer[columns]
    entries = entries[is_part & (model.cost[columns] != 0)]
    holds = np.logical_and(*_implied_bounds(nonzeros, entries))
    return substituted(nonzeros, entries[holds & nonzeros.is_equation[nonzeros.row[entries]]])


def substituted(nonzeros: Nonzeros, pivots: Ints) -> Substituted | None:
    """As many of these entries' columns as can be at once, each by what its row makes of it."""
    pivots = _independent(nonzeros, pivots)
    return _substituted(nonzeros, pivots) if len(pivots) else None


def _pivots(nonzeros: Nonzeros) -> Ints:
    """The entries whose column may be replaced by what their row makes of it."""
    model, row, column = nonzeros.model, nonzeros.row, nonzeros.column
    entries = _candidates(nonzeros)
    if not len(entries):
        return entries
    rows, columns, uses = row[entries], column[entries], nonzeros.column_length[column[entries]] - 1
    continuous = nonzeros.per_row(~nonzeros.is_integer)[rows]
    is_grid = nonzeros.has_whole_coefficients & is_whole(nonzeros.side)
    stays_whole = (continuous == 0) & is_grid[rows] & (nonzeros.size[entries] == 1)

    holds_lower, holds_upper = _implied_bounds(nonzeros, entries)
    cost, is_equation = nonzeros.cost[columns], nonzeros.is_equation[rows]
    is_balance = (continuous == nonzeros.row_length[rows]) & nonzeros.is_even[rows]
    is_total = (uses == 0) & holds_lower & holds_upper
    is_epigraph = ~is_equation & np.where(cost > 0, holds_lower, holds_upper)
    is_slack = (uses == 0) & is_equation & ~is_balance & (cost == 0)
    is_waste = (uses == 0) & is_equation & _is_waste(nonzeros, entries)
    is_load = (uses > 0) & holds_lower & (holds_upper | np.isfinite(model.upper[columns]))
    is_load &= ~is_balance | (nonzeros.row_length[rows] > STANDARD_FORM.longest_balance)
    wanted = is_total | is_epigraph | is_slack | is_waste | is_load
    return np.asarray(entries[wanted & (stays_whole | ~model.integer[columns])])


def _candidates(nonzeros: Nonzeros) -> Ints:
    """Columns in a single tight row, and seldom used ones that are free or the sum of others."""
    model, length = nonzeros.model, nonzeros.row_length
    is_free = np.isinf(model.lower) & np.isinf(model.upper)
    is_sum = (nonzeros.side == 0) & ((nonzeros.negatives == 1) | (nonzeros.negatives == length - 1))
    may_define = (nonzeros.is_equation & is_sum).repeat(length)
    may_define |= (is_free | (nonzeros.column_length == 1))[nonzeros.column]
    entries = np.flatnonzero(may_define)
    rows, columns, value = nonzeros.row[entries], nonzeros.column[entries], nonzeros.value[entries]
    uses, negatives = nonzeros.column_length[columns] - 1, nonzeros.negatives[rows]
    # A cost that presses its column against the only side of its only row makes that an equation.
    presses = nonzeros.cost[columns] * value * nonzeros.sign[rows] < 0
    is_tight = nonzeros.is_equation[rows] | (nonzeros.is_one_sided[rows] & presses & (uses == 0))
    is_total = is_sum[rows] & (np.where(value < 0, negatives, length[rows] - negatives) == 1)
    is_copied = (is_total | is_free[columns]) & (uses <= STANDARD_FORM.most_uses)
    possible = is_tight & ((uses == 0) | is_copied) & (length[rows] > 1)
    possible &= nonzeros.largest[rows] <= STANDARD_FORM.widest_ratio * np.abs(value)
    return np.asarray(entries[possible & (model.lower < model.upper)[columns]])


def _implied_bounds(nonzeros: Nonzeros, entries: Ints) -> tuple[Bools, Bools]:
    """Whether the tight row and the other columns' bounds imply the lower and the upper bound."""
    model, rows, columns = nonzeros.model, nonzeros.row[entries], nonzeros.column[entries]
    side = (nonzeros.sign * nonzeros.side)[rows]
    ends = [(side - rest) / nonzeros.value[entries] for rest in nonzeros.rest_of_row(entries)]
    return np.minimum(*ends) >= model.lower[columns], np.maximum(*ends) <= model.upper[columns]


def _is_waste(nonzeros: Nonzeros, entries: Ints) -> Bools:
    """The priced slack of a knapsack. That of a row which counts items is a penalty, and stays."""
    rows, costs = nonzeros.row[entries], np.abs(nonzeros.cost)
    is_alone = nonzeros.column_length[nonzeros.column] == 1
    is_knapsack = nonzeros.in_whole_row(nonzeros.is_integer | is_alone) & ~nonzeros.is_even
    moved = costs[nonzeros.column[entries]] * nonzeros.largest[rows] / nonzeros.size[entries]
    is_modest = moved <= STANDARD_FORM.widest_ratio * costs[costs > 0].min(initial=np.inf)
    return np.asarray((is_knapsack & (nonzeros.per_row(is_alone) == 1))[rows] & is_modest)


def _independent(nonzeros: Nonzeros, pivots: Ints) -> Ints:
    """A subset in which no row holds another's column. The least used columns go first."""
    columns = nonzeros.column[pivots]
    # Scattered ties let a third of a chain of copies through, where any order would let only one.
    order = np.lexsort((colour_of(pivots), nonzeros.column_length[columns]))
    pivots = pivots[order]
    for places_of in (nonzeros.row, nonzeros.column):
        pivots = pivots[np.sort(np.unique(places_of[pivots], return_index=True)[1])]
    meets = nonzeros.matrix[nonzeros.row[pivots]][:, nonzeros.column[pivots]].tocoo()
    beaten = np.maximum(meets.row, meets.col)[meets.row != meets.col]
    return np.delete(pivots, beaten)


def _substituted(nonzeros: Nonzeros, pivots: Ints) -> Substituted | None:
    model, matrix = nonzeros.model, nonzeros.matrix
    rows, columns, pivot = nonzeros.row[pivots], nonzeros.column[pivots], nonzeros.value[pivots]
    side = (nonzeros.sign * nonzeros.side)[rows]
    rest = matrix.copy()
    rest.data[np.isin(nonzeros.column, columns, kind="table")] = 0.0
    rest.eliminate_zeros()
    terms, constants = rest[rows], side / pivot
    terms.data = -terms.data / pivot[row_of_entries(terms)]

    elsewhere = matrix.copy()
    elsewhere.data[pivots] = 0.0
    uses = elsewhere[:, columns]
    uses.eliminate_zeros()
    if (added := affordable_product(uses, terms)) is None:
        return None
    total = rest + added
    total = total.multiply(abs(total) > 4 * ROUNDING * (abs(uses) @ abs(terms)))
    shift = uses @ constants
    row_lower, row_upper = model.row_lower - shift, model.row_upper - shift
    ends = [side - pivot * bound[columns] for bound in (model.lower, model.upper)]
    row_lower[rows], row_upper[rows] = np.minimum(*ends), np.maximum(*ends)

    own = model.cost[columns]
    cost = model.cost + own @ terms
    cost[np.abs(cost) <= 4 * ROUNDING * (np.abs(own) @ abs(terms))] = 0.0
    lower, upper = model.lower.copy(), model.upper.copy()
    cost[columns] = lower[columns] = upper[columns] = 0.0
    offset = model.offset + float(own @ constants)
    sides = np.concatenate([row_lower, row_upper])
    numbers = np.concatenate([total.data, cost, sides[np.isfinite(sides)], [offset]])
    if np.abs(numbers).max() >= INFINITY:
        return None
    plain = changed(
        model,
        matrix=total,
        cost=cost,
        offset=offset,
        lower=lower,
        upper=upper,
        row_lower=row_lower,
        row_upper=row_upper,
    )
    undone = {"slack or defined column": len(columns)}
    return Substituted(plain, *places(model), columns, rows, constants, terms, undone=undone)
