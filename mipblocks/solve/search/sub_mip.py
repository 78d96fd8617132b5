"""Small MIPs that arise inside the search, solved by SCIP within a budget."""

import math
from dataclasses import dataclass

from mipblocks.common.arrays import Floats
from mipblocks.model import Model
from mipblocks.solve.external.limited import solve_limited
from mipblocks.solve.search.state import Search

LEAST_GAIN = 1e-7  # SCIP may take a smaller improvement for none


@dataclass(frozen=True)
class SubMipResult:
    """``complete`` says that nothing is better than ``x``, or than the cutoff if there is no x."""

    x: Floats | None
    complete: bool


def solve_sub_mip(
    search: Search,
    model: Model,
    *,
    cutoff: float,
    node_limit: int = -1,
    work_limit: float = math.inf,
) -> SubMipResult:
    """Minimise, seeking only values below ``cutoff``. The effort is added to the search's work."""
    seed, objective = search.settings.seed, search.objective
    x, has_ended, doubt, work = solve_limited(
        model, search.clock, seed, cutoff, node_limit, work_limit
    )
    search.other_work += work
    value = cutoff if x is None else model.objective(x)
    if math.isinf(value):
        return SubMipResult(x, has_ended and doubt < math.inf)
    return SubMipResult(
        x, has_ended and max(doubt, LEAST_GAIN) < objective.step / 2 + objective.tolerance(value)
    )
