"""Solves the small MIPs that arise inside the search, by SCIP within a budget."""

import math

from mipblocks.common.arrays import Floats
from mipblocks.model import Model
from mipblocks.solve.external.limited import solve_limited
from mipblocks.solve.search.state import Search

LEAST_GAIN = 1e-7  # SCIP may take a smaller improvement for none


def solve_sub_mip(
    search: Search, model: Model, cutoff: float, nodes: int = -1, work: float = math.inf
) -> tuple[Floats | None, bool]:
    """Minimise within so many nodes and so much work, which is added to the search's.

    Returns the best point below ``cutoff`` if one was found, and whether nothing is better.
    """
    objective, seed = search.objective, search.settings.seed
    x, has_ended, doubt, spent = solve_limited(model, search.clock, seed, cutoff, nodes, work)
    search.other_work += spent
    value = cutoff if x is None else model.objective(x)
    if math.isinf(value):
        return x, has_ended and doubt < math.inf
    return x, has_ended and max(doubt, LEAST_GAIN) < objective.step / 2 + objective.tolerance(value)
