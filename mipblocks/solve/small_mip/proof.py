"""Finds the bound that multipliers prove, whatever errors the simplex method has made in them."""

import math

from mipblocks.model.tolerances import ROUNDING, SOLVE_ERROR
from mipblocks.solve.lp.dual_bound import FAR
from mipblocks.solve.native.kernels import inner
from mipblocks.solve.native.watch import SPENT
from mipblocks.solve.small_mip.programs import SmallLp


@inner
def proved_bound(lp: SmallLp, cost_weight: float) -> float:
    """`dual_bound.lp_bound` for the vector ``duals``, in which a far bound counts as none.

    With a ``cost_weight`` of 0, a positive result is Farkas's proof that no point exists.
    """
    vectors, columns = lp.vectors, lp.columns
    duals, total, size, largest = vectors.duals, 0.0, 0.0, 0.0
    for i in range(lp.m):
        largest = max(largest, abs(duals[i]))
    for i in range(lp.m):
        side = vectors.row_lower[i] if duals[i] > 0 else vectors.row_upper[i]
        if abs(duals[i]) <= SOLVE_ERROR * largest or abs(side) == math.inf:
            duals[i] = 0.0
        else:
            total += duals[i] * side
            size += abs(duals[i] * side)
    for j in range(lp.n):
        reduced = cost_weight * vectors.cost[j]
        terms = abs(reduced)
        for e in range(columns.start[j], columns.start[j + 1]):
            term = duals[columns.place[e]] * columns.value[e]
            reduced -= term
            terms += abs(term)
        best = vectors.lower[j] if reduced > 0 else vectors.upper[j]
        if (best <= -FAR) if reduced > 0 else (best >= FAR):
            if abs(reduced) > SOLVE_ERROR * terms:
                return -math.inf
            reduced, best = 0.0, 0.0
        vectors.proved[j] = reduced
        total += reduced * best
        size += terms * abs(best)
    lp.meter[SPENT] += 3 * (lp.m + lp.n) + int(columns.start[lp.n]) - int(columns.start[0])
    return total - 4 * ROUNDING * size


@inner
def ray_length(lp: SmallLp) -> float:
    """How much Farkas's proof loses when all rows, as they were given, are widened by 1."""
    length = 0.0
    for i in range(lp.m):
        length += abs(lp.vectors.duals[i]) * lp.scale[i]
    return length
