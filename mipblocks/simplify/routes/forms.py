"""Takes the few steps after which a network's nodes show. Presolve would fix arcs and blur them."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import largest_in_rows, least_in_rows
from mipblocks.common.caching import remembered
from mipblocks.common.errors import InputError
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.model.propagation import rounded_inwards
from mipblocks.simplify.bounds import rows_of_one_term
from mipblocks.simplify.habits.definitions import cost_totals
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.habits.rows import idle_sides, parallel_rows, standard_rows
from mipblocks.simplify.linear_form import linear_form
from mipblocks.simplify.routes.periods import period_rows
from mipblocks.simplify.routes.visit_columns import visit_columns
from mipblocks.simplify.standard_form import standard_form
from mipblocks.simplify.steps import Chain, Step, changed, places
from mipblocks.structure.routes.rows import with_rows
from mipblocks.structure.tuning import ROUTES


def _may_hold_arcs(model: Model) -> bool:
    """An arc is in two rows of equal coefficients, which are equations or long. Most models that
    have no network show it here, at the cost of one pass."""
    matrix, size = model.matrix, np.abs(model.matrix.data)
    is_even = least_in_rows(matrix, size) == largest_in_rows(matrix, size)
    length = np.diff(matrix.indptr)
    is_equation = model.row_lower == model.row_upper
    is_node = is_even & (is_equation | (length >= ROUTES.shortest_inequality))
    rows = np.bincount(matrix.indices[is_node.repeat(length)], minlength=model.n_columns)
    rows = rows[model.integer]
    return bool(np.sum(rows >= 2) > ROUTES.likely_arcs * np.sum(rows > 0))


@remembered
def network_form(model: Model) -> Chain | None:
    """The steps after which a network's nodes show, unless the model clearly has none."""
    # The chain must not hold on to the model that it is remembered for.
    return with_plain_nodes(Chain.at(changed(model)))


def redefined_form(model: Model) -> Chain | None:
    """The same for a model whose arcs show only once its slacks or totals are substituted."""
    plain = standard_form(model)
    return with_plain_nodes(plain) if any(s.redefines_columns for s in plain.steps) else None


def with_plain_nodes(chain: Chain) -> Chain | None:
    if not _may_hold_arcs(chain.model):
        return None
    chain = chain.then(with_bounds(chain.model))
    if chain.model.logic:
        try:
            chain = chain.then(linear_form(chain.model))
        except InputError:
            return None
    habits = (
        standard_rows,
        parallel_rows,
        idle_sides,
        cost_totals,
        visit_columns,
        visit_columns,
        period_rows,
    )
    nonzeros = Nonzeros(chain.model)
    for habit in habits:
        check_limits()
        if (step := habit(nonzeros)) is not None:
            chain = chain.then(step)
            if habit is visit_columns and (step := standard_rows(Nonzeros(chain.model))):
                chain = chain.then(step)
            nonzeros = Nonzeros(chain.model)
    return None if (chain.model.lower > chain.model.upper).any() else chain


def with_bounds(model: Model) -> Step:
    """Rows of one term become bounds, and columns that must be zero leave their rows.

    A row that asks for an arc stays, since it may be all that enters or leaves a node.
    """
    matrix, lower, upper = model.matrix, model.lower.copy(), model.upper.copy()
    rows, columns, least, most = rows_of_one_term(model)
    is_whole = model.integer[columns]
    least, most = rounded_inwards(is_whole, least, most)
    is_bound = ~(is_whole & (least == 1) & (np.minimum(most, upper[columns]) == 1))
    np.maximum.at(lower, columns[is_bound], least[is_bound])
    np.minimum.at(upper, columns[is_bound], most[is_bound])
    is_zero = (lower == 0) & (upper == 0)
    if not is_bound.any() and not is_zero.any():
        return Step(model, *places(model))
    kept = np.delete(np.arange(model.n_rows), rows[is_bound])
    terms = matrix[kept] @ sparse.diags_array(1.0 - is_zero)
    rest = with_rows(model, terms, model.row_lower[kept], model.row_upper[kept])
    return Step(changed(rest, lower=lower, upper=upper), kept, np.arange(model.n_columns))
