"""Rows that carry the Dantzig-Wolfe bound over to the compact model.

Under any duals, a block's pricing objective is at least its optimum. With the root's final duals,
these rows lift the compact LP to the Dantzig-Wolfe bound.
"""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from mipblocks.model import Model

if TYPE_CHECKING:
    from mipblocks.solve.master.relaxation import Relaxation
    from mipblocks.solve.search import Search

SAFETY = 1e-9  # of a row's size, against the rounding errors of pricing


def with_block_cuts(model: Model, search: "Search", root: "Relaxation") -> Model:
    """``model``, which ``search`` reformulates, with one more row for each block."""
    problem = search.problem
    point = search.lagrangian(root.node).evaluate((root.centre or root).duals)
    origin = problem.presolved.columns[problem.unlinked.source]
    rows, sides = [], []
    for b, members in enumerate(problem.members):
        costs, least = point.reduced_costs[problem.variables(b)], point.priced.bounds[b]
        if np.isfinite(least) and costs.any():
            for columns in origin[members]:
                entries = costs, columns, [0, len(costs)]
                rows.append(sparse.csr_array(entries, shape=(1, model.n_columns)))
                sides.append(least - SAFETY * (abs(least) + np.abs(costs).sum()))
    return replace(
        model,
        matrix=sparse.vstack([model.matrix, *rows]),
        row_lower=np.concatenate([model.row_lower, sides]),
        row_upper=np.pad(model.row_upper, (0, len(sides)), constant_values=np.inf),
        row_names=(*model.row_names, *(f"block_cut_{i}" for i in range(len(sides)))),
    )
