"""Two ways to a first solution: mend a point that is nearly one, or fix period after period."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, indicator_of, largest_in_rows, renumbered
from mipblocks.model import Model
from mipblocks.model.indices.time import SUCCESSIVE, successive_share
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.simplify.presolve import presolve
from mipblocks.simplify.steps import changed
from mipblocks.solve.engines.neighbourhoods.pieces import index_labels
from mipblocks.solve.engines.neighbourhoods.solvers import Piece, by_scip, solve_piece
from mipblocks.solve.engines.neighbourhoods.tuning import NEIGHBOURHOODS as TUNING
from mipblocks.solve.run.clock import Clock
from mipblocks.structure.skeleton.chains import chains_of


class Elastic(NamedTuple):
    """The ``rows`` that a point breaks have slack, which is all that the model minimises."""

    model: Model
    x: Floats
    rows: Ints


def elastic_at(model: Model, x: Floats) -> Elastic:
    """
    >>> elastic_at(Model([[1, 1], [2, 0]], row_lower=[1, 6]), np.ones(2)).x.tolist()
    [1.0, 1.0, 2.0]
    """
    x = np.clip(np.where(model.integer, np.round(x), x), model.lower, model.upper)
    activity = model.matrix @ x
    missed = np.clip(activity, model.row_lower, model.row_upper) - activity
    rows = np.flatnonzero(np.abs(missed) > FEASIBILITY)
    unit = np.sign(missed[rows]) * largest_in_rows(model.matrix, np.abs(model.matrix.data))[rows]
    unit[unit == 0] = 1.0
    slacks, none = (
        indicator_of(rows, model.n_rows).T @ sparse.diags_array(unit),
        np.zeros(len(rows)),
    )
    elastic = Model(
        sparse.hstack([model.matrix, slacks]),
        cost=np.append(0 * x, none + 1),
        row_lower=model.row_lower,
        row_upper=model.row_upper,
        lower=np.append(model.lower, none),
        upper=np.append(model.upper, none + np.inf),
        integer=np.append(model.integer, none),
    )
    return Elastic(elastic, np.append(x, missed[rows] / unit), rows)


def periods_of(model: Model) -> Ints | None:
    """By column, from an ordered index or else from the chains; -1 for a column of all periods."""
    shares = [(successive_share(model, label), label) for label in index_labels(model)]
    if shares and (best := max(shares, key=lambda pair: pair[0]))[0] >= SUCCESSIVE:
        return best[1]
    return chains.period if (chains := chains_of(model)) else None


def relax_and_fix(
    model: Model, period: Ints, clock: Clock, seed: int
) -> Iterator[tuple[float, Floats | None]]:
    """The work of each stage, and with the last one a solution (Pochet and Wolsey, 2006).

    A stage's integer columns are whole, the earlier ones' are fixed, and the later ones' are
    relaxed. One that fails is solved once more, together with the stage before it.
    """
    period = renumbered(np.where(model.integer, period, -1))
    periods = int(period.max()) + 1
    stages = min(
        max(math.ceil(model.integer.sum() / TUNING.stage_columns), 2), TUNING.stages, periods
    )
    stage = np.maximum(period * stages // max(periods, 1), 0)
    x, first, last = np.zeros(model.n_columns), 0, 0
    while last < stages:
        held = model.integer & (stage < first)
        lower, upper = (np.where(held, np.round(x), bound) for bound in (model.lower, model.upper))
        step = presolve(
            changed(model, lower=lower, upper=upper, integer=model.integer & (stage <= last))
        )
        piece = Piece(step.model, math.inf, TUNING.stage_work, seed)
        found, _, work = (
            solve_piece(by_scip, piece, clock) if step.model.n_columns else (x[:0], 0, 0)
        )
        if found is not None:
            x, first, last = step.restore(found), last + 1, last + 1
        yield work + TUNING.overhead, x if last == stages else None
        if found is None:
            if not 0 < first == last:
                return
            first -= 1
