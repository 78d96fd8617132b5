"""Brings rows to one scale and sign, and merges those that are written more than once."""

from dataclasses import dataclass

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, distinct_values, is_whole, per_row
from mipblocks.model import BORDER, Model
from mipblocks.model.colours import colour_of, coloured
from mipblocks.model.tolerances import FEASIBILITY, ROUNDING, SOLVE_ERROR
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.scaling.rows import LARGEST_WHOLE, common_divisors
from mipblocks.simplify.steps import Step, changed, places

DIGITS = 12  # a quotient this short is taken for what the modeller meant


@dataclass(frozen=True, eq=False)
class DividedRows(Step):
    divisors: Floats

    def restore_duals(self, duals: Floats, earlier: Model) -> Floats:
        return duals / self.divisors


def standard_rows(nonzeros: Nonzeros) -> DividedRows | None:
    """Of all multiples of a row, the one with the least whole numbers, most of them positive.

    >>> step = standard_rows(Nonzeros(Model([[-0.2, -0.3]], row_lower=-0.75, integer=True)))
    >>> step.model.matrix.toarray().tolist(), step.model.row_upper.tolist()
    ([[2.0, 3.0]], [7.0])
    """
    model, row = nonzeros.model, nonzeros.row
    unit, is_on_grid = _units(nonzeros)
    is_discrete = is_on_grid & nonzeros.has_only_integers
    sides = np.stack([-model.row_lower, model.row_upper])
    sign = _signs(nonzeros)
    if np.all(unit * sign == 1) and np.all(is_whole(sides[:, is_discrete])):
        return None
    quotient = nonzeros.value / (unit * sign)[row]
    value = np.where(is_on_grid[row], np.rint(quotient), _shortened(quotient, unit[row] != 1))
    sides = np.where(sign > 0, sides, sides[::-1]) / unit
    # Substitution may have left a side short by its rounding error.
    margin = FEASIBILITY / 10 / np.maximum(unit, 1) + SOLVE_ERROR * np.abs(sides)
    sides = np.where(is_discrete, np.floor(sides + margin), _shortened(sides, unit != 1))
    if np.any(sides < -(LARGEST_WHOLE**2)):  # a side that nothing can meet must stay finite
        return None
    standard = changed(model, value, row_lower=0.0 - sides[0], row_upper=sides[1])
    return DividedRows(standard, *places(model), unit * sign)


def _units(nonzeros: Nonzeros) -> tuple[Floats, Bools]:
    """What to divide each row by, and whether that leaves whole numbers.

    Where a row's continuous columns have one coefficient, that becomes 1.
    """
    size, filled = nonzeros.size, nonzeros.row_length > 0
    least = nonzeros.least(np.where(nonzeros.is_integer, np.inf, size))
    by_continuous = least == nonzeros.greatest(size * ~nonzeros.is_integer)
    unit = np.where(by_continuous, least, 0.0)
    is_exact = nonzeros.has_whole_coefficients & (nonzeros.largest <= LARGEST_WHOLE)
    is_plain = ~by_continuous & is_exact & (nonzeros.least(size) == 1)
    unit[is_plain] = 1.0
    unit += common_divisors(nonzeros.matrix, filled & ~by_continuous & ~is_plain, is_exact)
    return np.where(unit > 0, unit, 1.0), (unit > 0) & ~by_continuous


def _signs(nonzeros: Nonzeros) -> Floats:
    """With as many terms of either sign, the sides decide."""
    model = nonzeros.model
    balance = nonzeros.row_length - 2 * nonzeros.negatives
    is_backwards = np.where(
        nonzeros.is_one_sided, nonzeros.sign < 0, -model.row_lower > model.row_upper
    )
    is_backwards &= nonzeros.row_length > 0
    return np.where((balance < 0) | ((balance == 0) & is_backwards), -1.0, 1.0)


def _shortened(values: Floats, divided: Bools) -> Floats:
    """Without the rounding error of a division, where a short decimal number lies that near."""
    chosen = divided & (np.abs(values) > 1e-9) & (np.abs(values) < 10.0**DIGITS)
    scale = 10.0 ** (DIGITS - np.ceil(np.log10(np.abs(values[chosen]))))
    short, values = np.rint(values[chosen] * scale) / scale, values.copy()
    is_near = np.abs(short - values[chosen]) <= ROUNDING * np.abs(short)
    values[chosen] = np.where(is_near, short, values[chosen])
    return values


def idle_sides(nonzeros: Nonzeros) -> Step | None:
    """A ranged row loses the side that the bounds already meet."""
    model = nonzeros.model
    if not (is_ranged := ~nonzeros.is_equation & ~nonzeros.is_one_sided).any():
        return None
    least, greatest = map(nonzeros.per_row, nonzeros.terms)
    row_lower = np.where(is_ranged & (least >= model.row_lower), -np.inf, model.row_lower)
    row_upper = np.where(is_ranged & (greatest <= model.row_upper), np.inf, model.row_upper)
    if np.array_equal((row_lower, row_upper), (model.row_lower, model.row_upper)):
        return None
    return Step(changed(model, row_lower=row_lower, row_upper=row_upper), *places(model))


@dataclass(frozen=True, eq=False)
class MergedRows(Step):
    """``target`` is the row that each earlier one has become, once multiplied by its ``sign``."""

    target: Ints
    sign: Floats

    def restore_duals(self, duals: Floats, earlier: Model) -> Floats:
        """Of the rows that became one, the first with the tightest side has its price."""
        own = self.sign * duals[self.target]
        presses_lower = (own > 0) != earlier.maximize
        limit = np.where(presses_lower, -earlier.row_lower, earlier.row_upper)
        by_limit = np.lexsort((limit, self.target))
        tightest = by_limit[np.unique(self.target[by_limit], return_index=True)[1]]
        return own * np.isin(np.arange(len(own)), tightest)

    def relabel(self, row_block: Ints) -> Ints:
        labels = np.full(self.model.n_rows, BORDER)
        np.maximum.at(labels, self.target, row_block)
        return labels


def parallel_rows(nonzeros: Nonzeros) -> MergedRows | None:
    """Rows with the same terms, up to sign, become one with the tightest sides.

    >>> halves = Model([[1, -1], [-1, 1]], row_upper=[2, -2])
    >>> parallel_rows(Nonzeros(halves)).model.row_lower.tolist()
    [2.0]
    """
    model, matrix, own = nonzeros.model, nonzeros.matrix, np.arange(nonzeros.model.n_rows)
    of_column = colour_of(np.arange(model.n_columns))
    patterns = per_row(matrix, np.add, of_column[nonzeros.column], np.uint64(0))
    if len(distinct_values(patterns)) == model.n_rows:
        return None
    sign = np.sign(np.append(nonzeros.value, 1.0)[matrix.indptr[:-1]])
    signed = matrix.copy()
    signed.data *= sign[nonzeros.row]
    colours = coloured(signed, signed.data) @ of_column
    _, first, group = np.unique(colours, return_index=True, return_inverse=True)
    leader = np.where(np.diff((signed != signed[first[group]]).indptr) == 0, first[group], own)
    same = sign == sign[leader]
    lower, upper = model.row_lower.copy(), model.row_upper.copy()
    np.maximum.at(lower, leader, np.where(same, model.row_lower, -model.row_upper))
    np.minimum.at(upper, leader, np.where(same, model.row_upper, -model.row_lower))
    # Whether sides that cross are infeasible is a matter of tolerances, and so for the engines.
    crosses = lower > upper
    leader = np.where(crosses[leader], own, leader)
    if np.array_equal(leader, own):
        return None
    kept, target = np.unique(leader, return_inverse=True)
    merged = changed(
        model,
        matrix=matrix[kept],
        row_lower=np.where(crosses, model.row_lower, lower)[kept],
        row_upper=np.where(crosses, model.row_upper, upper)[kept],
        row_names=[model.row_names[i] for i in kept.tolist()],
    )
    undone = {"parallel row": model.n_rows - len(kept)}
    turned = sign * sign[leader]
    return MergedRows(merged, kept, np.arange(model.n_columns), target, turned, undone=undone)
