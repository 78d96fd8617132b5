"""Lays out a rest for the kernels that complete paths, and runs them."""

import math

import numpy as np

from mipblocks.common.arrays import (
    Floats,
    FloatTable,
    Ints,
    largest_in_rows,
    sum_in_rows,
)
from mipblocks.solve.pricing.oracles.labelling.completion.program import Solver, complete_by_program
from mipblocks.solve.pricing.oracles.labelling.completion.propagation import (
    Filling,
    OwnRows,
    RestQuery,
    complete_by_bounds,
)
from mipblocks.solve.small_mip.depth_first import trail_for
from mipblocks.solve.small_mip.programs import (
    blank_program,
    lines_of,
)
from mipblocks.solve.small_mip.tuning import SMALL_MIP
from mipblocks.structure.routes.rest.rest import Rest


class Completer:
    """``customer`` is by arc: that of its head, or -1."""

    def __init__(self, rest: Rest, customer: Ints) -> None:
        self.rest, (height, width) = rest, rest.terms.shape
        lines, always = (lines_of([rest.on_arcs.T.tocsr()]), lines_of([rest.terms])), _always(rest)
        self._rows = OwnRows(
            *lines, rest.side, always, rest.integer, rest.resting, rest.customer, customer
        )
        self._filling = Filling(
            np.zeros(height, np.int64),
            np.zeros(1, np.int64),
            np.full(height, np.nan),
            np.zeros(max(customer.max(), rest.customer.max(initial=0)) + 1, dtype=bool),
            *np.zeros((2, width)),
            *np.zeros((2, width), np.int64),
        )
        m, n = min(height, SMALL_MIP.most_rows), min(width, SMALL_MIP.most_columns)
        posed = np.full((5, max(m, n)), -np.inf)
        self._solver = Solver(*blank_program(m, n, rest.terms.nnz), trail_for(n), posed)

    def complete(
        self, start: Ints, arcs: Ints, values: Floats, query: RestQuery, meter: Ints
    ) -> FloatTable:
        """Each path's cheapest completion, counted from the resting values, whose cost is added to
        its value. That becomes infinite where there is none, and NaN where this was not settled."""
        points = np.zeros((len(values), len(self.rest.cost)))
        costs = np.where(values < math.inf, math.nan, math.inf)
        asked = start, arcs, self._rows, query, self._filling
        complete_by_bounds(*asked, costs, points, meter)
        if np.isnan(costs).any():
            complete_by_program(*asked, self._solver, costs, points, meter)
        points -= self.rest.resting
        points[costs != 0] = 0.0
        values += costs + points @ query.price
        return points


def _always(rest: Rest) -> Ints:
    """The rows that can bind though none of their arcs is taken. Those whose big M is meant to lift
    them are left out on trust, even if the columns' bounds do not prove that it does."""
    terms, on_arcs = rest.terms, rest.on_arcs
    ends = np.where(terms.data > 0, rest.upper[terms.indices], rest.lower[terms.indices])
    excess = sum_in_rows(terms, terms.data * ends) - rest.side
    big_m = largest_in_rows(on_arcs, on_arcs.data.clip(0)) * (np.diff(on_arcs.indptr) <= 2)
    is_lifted = (big_m > 0) & (np.diff(terms.indptr) > 1) & ((excess < big_m) | np.isinf(excess))
    return np.flatnonzero((excess > 0) & ~is_lifted)
