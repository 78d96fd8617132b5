"""Rewrites a model until its columns are decisions, or are pushed up by one-sided rows."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, indicator_of, sum_in_rows
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.simplify.bounds import extreme_terms, implied_bounds
from mipblocks.simplify.habits.definitions import substituted
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.linear_form import linear_form
from mipblocks.simplify.presolve import presolve
from mipblocks.simplify.routes import network_form
from mipblocks.simplify.steps import Chain, changed
from mipblocks.simplify.symmetry.vehicles import without_vehicle_order
from mipblocks.solve.engines.local_search.reading.visits import NO_PATHS, VisitGraph, with_visits
from mipblocks.solve.engines.local_search.tuning import READING
from mipblocks.structure.routes.rows import with_rows
from mipblocks.structure.row_kinds import binary_columns
from mipblocks.structure.skeleton import PathSet, paths_of
from mipblocks.structure.skeleton.dependents import dependents_of
from mipblocks.structure.skeleton.parts import choice_rows

FARTHEST = 1e9  # where a double's error is still below the tolerance of a row


@dataclass(frozen=True, eq=False)
class SearchForm:
    """``model`` is minimised. A point z of it is ``terms @ z + constants`` in the chain's model.

    Continuous columns that equations tie to each other are left to an LP, and their rows are
    loosened by as much as they could help. ``lp_cost`` says whether any of those has a cost.
    """

    model: Model
    graph: VisitGraph
    chain: Chain
    terms: Sparse
    constants: Floats
    is_relaxed: bool
    has_lp_cost: bool

    def in_chain(self, z: Floats) -> Floats:
        return np.asarray(self.terms @ z + self.constants)

    def is_moderate(self, z: Floats) -> bool:
        """Far out on a ray, rounding errors would pass for feasibility."""
        model = self.model
        is_boxed = np.isfinite(model.lower) & np.isfinite(model.upper)
        return bool(np.all(is_boxed | (np.abs(z) <= FARTHEST)))

    def point_of(self, x: Floats) -> Floats | None:
        """From one of the chain's model; None if its paths are none that the search could make."""
        if (on_paths := self.graph.values_at(x)) is None:
            return None
        z = np.concatenate([on_paths, x, np.zeros(self.model.n_columns - len(on_paths) - len(x))])
        return np.asarray(np.clip(z, self.model.lower, self.model.upper))


def search_form(model: Model, *, permutes: bool = True) -> SearchForm:
    """Raises `InputError` if the model has logic that rows cannot say.

    If it ``permutes`` vehicles, the chain's way back may raise `NotSymmetric`.
    """
    chain, paths = _chain_and_paths(model)
    # Nearly every move would break a row that puts the vehicles in order.
    if paths and permutes and not model.logic and (step := without_vehicle_order(model)):
        rest, paths = _chain_and_paths(step.model)
        chain = Chain.at(model).then(step).then(rest)
    base = chain.model
    lower, upper = implied_bounds(base)
    cost, offset = (-base.cost, -base.offset) if base.maximize else (base.cost, base.offset)
    plain = changed(base, lower=lower, upper=upper, cost=cost, offset=offset, maximize=False)
    graph, terms = NO_PATHS, sparse.eye_array(base.n_columns, format="csr")
    is_flow = np.zeros(base.n_columns, dtype=bool)
    if paths:
        plain, graph, terms = with_visits(plain, paths)
        is_flow[paths.flows[paths.flows >= 0]] = True
    is_flow = is_flow @ terms > 0
    plain, terms, constants = _without_definitions(plain, terms, graph.end, is_flow)
    is_tied = np.diff(plain.matrix.indptr) > 1
    is_tied &= plain.row_lower == plain.row_upper
    in_lp = np.bincount(plain.matrix[is_tied].indices, minlength=plain.n_columns) > 0
    in_lp = (is_flow | (in_lp & ~plain.integer)) & (plain.lower < plain.upper)
    has_lp_cost = bool(plain.cost[in_lp].any())
    relaxed = _relaxed(plain, in_lp)
    return SearchForm(relaxed, graph, chain, terms, constants, bool(in_lp.any()), has_lp_cost)


def _chain_and_paths(model: Model) -> tuple[Chain, PathSet | None]:
    """Arcs that may be used many times make no paths of visits."""
    if (chain := network_form(model)) and (paths := paths_of(chain.model)):
        is_inner = np.minimum(paths.tail, paths.head) >= 0
        if np.mean(chain.model.upper[paths.column[is_inner]] <= 1) > 1 / 2:
            return chain, paths
    chain = Chain.at(model)
    chain = chain.then(linear_form(model)) if model.logic else chain
    return chain.then(presolve(chain.model)), None


def _without_definitions(
    model: Model, terms: Sparse, on_paths: int, is_flow: Bools
) -> tuple[Model, Sparse, Floats]:
    """A column gives way to what its equation makes of it, so that a move sees its bounds."""
    constants, is_binary = np.zeros(terms.shape[0]), binary_columns(model)
    is_choice = choice_rows(model, np.ones(model.n_rows, dtype=bool))
    is_kept = np.bincount(model.matrix[is_choice].indices, minlength=model.n_columns) > 0
    is_kept = (is_kept & is_binary) | is_flow | (model.lower == model.upper)
    is_kept[:on_paths] = True
    model = _with_slacks_apart(model, is_kept)
    defined = _defined_columns(model, is_kept)
    most = READING.fill * model.matrix.nnz + READING.free_fill
    for _ in range(READING.substitutions):
        check_limits()
        nonzeros = Nonzeros(model)
        step = substituted(nonzeros, np.flatnonzero(defined[nonzeros.row] == nonzeros.column))
        if step is None or step.model.matrix.nnz > most:
            break
        gone = terms[:, step.defined]
        terms = terms + gone @ (step.terms - indicator_of(step.defined, model.n_columns))
        model, constants = step.model, constants + gone @ step.constants
    return model, terms, constants


def _with_slacks_apart(model: Model, is_kept: Bools) -> Model:
    """An equation with a priced slack becomes two limits, each with the slack that relieves it.

    Substituted, its price would be a gain for breaking the row.
    """
    nonzeros, cost = Nonzeros(model), model.cost
    row, column = nonzeros.row, nonzeros.column
    is_slack = (nonzeros.column_length == 1) & ~is_kept & (cost >= 0) & np.isfinite(model.lower)
    is_slack = is_slack[column] & nonzeros.is_equation[row]
    is_grid = nonzeros.in_whole_row(nonzeros.is_integer) & nonzeros.has_whole_coefficients
    is_slack &= ~nonzeros.is_integer | (is_grid[row] & (nonzeros.size == 1))
    rising, falling = (nonzeros.per_row(is_slack & (s * nonzeros.value > 0)) for s in (1, -1))
    is_split = (np.maximum(rising, falling) == 1) & (nonzeros.per_row(is_slack * cost[column]) > 0)
    if not is_split.any():
        return model
    halves, shifts = [], []
    for sign in (1, -1):
        is_out = is_slack & is_split[row] & (sign * nonzeros.value > 0)
        halves.append(changed(model, nonzeros.value * ~is_out).matrix)
        shifts.append(nonzeros.per_row(nonzeros.value * np.where(is_out, model.lower[column], 0)))
    lower, upper = model.row_lower - shifts[1], model.row_upper - shifts[0]
    return with_rows(
        model,
        sparse.vstack([halves[0], halves[1][is_split]]),
        np.append(np.where(is_split, -np.inf, lower), lower[is_split]),
        np.append(upper, np.full(is_split.sum(), np.inf)),
    )


def _defined_columns(model: Model, is_kept: Bools) -> Ints:
    """By row, or -1. Of an equation's slacks it is the cheapest."""
    nonzeros, defined = Nonzeros(model), np.full(model.n_rows, -1)
    if nonzeros.is_equation.any():
        entries = np.flatnonzero(
            dependents_of(model, is_kept).sets & nonzeros.is_equation[nonzeros.row]
        )
        entries = entries[np.argsort(-model.cost[nonzeros.column[entries]], kind="stable")]
        defined[nonzeros.row[entries]] = nonzeros.column[entries]
    return defined


def _relaxed(model: Model, in_lp: Bools) -> Model:
    """The fixed columns leave the rows too."""
    matrix, is_out = model.matrix, in_lp | (model.lower == model.upper)
    is_term = is_out[matrix.indices]
    least, most = (
        sum_in_rows(matrix, np.where(is_term, term, 0.0))
        for term in extreme_terms(matrix, model.lower, model.upper)
    )
    fixed = np.where(in_lp, 0.0, model.lower)
    return replace(
        model,
        matrix=matrix @ sparse.diags_array(1.0 - is_out),
        cost=model.cost * ~in_lp,
        row_lower=model.row_lower - most,
        row_upper=model.row_upper - least,
        lower=np.where(is_out, fixed, model.lower),
        upper=np.where(is_out, fixed, model.upper),
    )
