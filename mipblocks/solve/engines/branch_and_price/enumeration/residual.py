"""Solves a node in the original variables, once fixing has left few of them."""

import numpy as np

from mipblocks.model import Model
from mipblocks.simplify.presolve import presolve
from mipblocks.solve.master.node import Node
from mipblocks.solve.run.polish import offer_polished
from mipblocks.solve.search.state import Search
from mipblocks.solve.search.sub_mip import solve_sub_mip


def by_residual_mip(search: Search, node: Node, improving: float, work: float) -> bool:
    """Whether the search was complete. The problem's sums must split.

    Only the node's bounds are imposed, so the MIP holds every solution of the node and maybe more.
    """
    problem = search.problem
    matrix, row_lower, row_upper = problem.compact_rows
    copies = problem.per_variable(problem.copies)
    model = Model(
        matrix,
        cost=problem.cost,
        row_lower=row_lower,
        row_upper=row_upper,
        lower=copies * node.domain.lower,
        upper=copies * node.domain.upper,
        integer=problem.integer,
    )
    reduced = presolve(model)
    cutoff = improving + search.objective.step / 2
    found, is_complete = solve_sub_mip(search, reduced.model, cutoff, work=work)
    search.other_work += model.matrix.nnz / 2
    if found is None:
        return is_complete
    z = reduced.restore(found)
    dealt = {b: problem.dealt(b, z) for b in np.flatnonzero(problem.copies > 1).tolist()}
    x = problem.restore(z, {b: shares for b, shares in dealt.items() if shares is not None})
    return offer_polished(search.tracker, x, "residual") and is_complete
