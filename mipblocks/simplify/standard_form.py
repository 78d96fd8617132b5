"""Brings a problem into one form, whichever way it was written."""

from collections.abc import Callable

import numpy as np

from mipblocks.common.arrays import is_whole, per_row
from mipblocks.common.caching import remembered
from mipblocks.common.errors import InputError
from mipblocks.common.failures import optional
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.model.tolerances import LEEWAY
from mipblocks.simplify.habits.columns import dead_columns, fixed_columns, penalty_columns
from mipblocks.simplify.habits.cumulative import cumulative_rows
from mipblocks.simplify.habits.definitions import defined_columns
from mipblocks.simplify.habits.links import needless_links, switched_capacities
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.habits.polarity import mirrored_columns
from mipblocks.simplify.habits.rows import idle_sides, parallel_rows, standard_rows
from mipblocks.simplify.logic_blocks import linear_form_in_blocks
from mipblocks.simplify.scaling.costs import largest_penalty
from mipblocks.simplify.steps import Chain, Step, changed, places
from mipblocks.simplify.tuning import STANDARD_FORM

Habit = Callable[[Nonzeros], Step | None]

# After a step the list starts again, so each may count on those before it.
HABITS: tuple[Habit, ...] = (
    standard_rows,
    parallel_rows,
    cumulative_rows,
    fixed_columns,
    idle_sides,
    dead_columns,
    defined_columns,
    penalty_columns,
    mirrored_columns,
    switched_capacities,
    needless_links,
)


def standard_form(model: Model) -> Chain:
    """The steps to it. Each keeps the optimum, and treats identical blocks alike."""
    return _steps(model) or Chain.at(model)


@remembered
def _steps(model: Model) -> Chain | None:
    chain = Chain.at(model)
    if model.logic:
        try:
            chain = chain.then(linear_form_in_blocks(model))
        except InputError:
            return None
    fewest, most = STANDARD_FORM.steps
    for _ in range(min(max(STANDARD_FORM.work // (model.matrix.nnz + 1), fewest), most)):
        if (step := _first_step(Nonzeros(chain.model))) is None:
            break
        chain = chain.then(step)
    if chain.steps and (step := _with_tolerance(model, chain)):
        chain = chain.then(step)
    return chain if chain.steps else None


def _with_tolerance(model: Model, chain: Chain) -> Step | None:
    """The oracles take a row over integers as exact. Scaling has given those of ``model`` their
    tolerance, but not the ones that have since lost their continuous columns."""
    plain, was_mixed = chain.model, abs(model.matrix) @ ~model.integer > 0
    is_new = np.append(was_mixed, False)[chain.rows] & (abs(plain.matrix) @ ~plain.integer == 0)
    sides = np.nan_to_num([plain.row_lower, plain.row_upper], posinf=0.0, neginf=0.0)
    is_exact = per_row(plain.matrix, np.logical_and, is_whole(plain.matrix.data), True)
    if not (slack := LEEWAY / 2 * (is_new & ~(is_exact & is_whole(sides).all(axis=0)))).any():
        return None
    widened = changed(plain, row_lower=plain.row_lower - slack, row_upper=plain.row_upper + slack)
    return Step(widened, *places(plain))


def _first_step(nonzeros: Nonzeros) -> Step | None:
    model = nonzeros.model
    if (model.lower > model.upper).any() or (model.row_lower > model.row_upper).any():
        return None
    for habit in HABITS:
        check_limits()
        with optional(f"the step {habit.__name__}"):
            step = habit(nonzeros)
            if step and (habit is fixed_columns or not _hides_costs(model, step.model)):
                return step
    return None


def _hides_costs(before: Model, after: Model) -> bool:
    """Whether a penalty has moved into the constant, to be earned back by the other columns.
    Every tolerance that is relative to their value would then exceed the ordinary costs."""
    moved = abs(after.offset - before.offset)
    return moved > 0 and 0 < largest_penalty(after) <= 100 * moved
