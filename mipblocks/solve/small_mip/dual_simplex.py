"""Solves a small LP by the dual simplex method, with steepest edges and bound flipping.

Every variable has a finite box, if need be an artificial one. So any basis is dual feasible once
its nonbasic variables stand at the right bounds, and a change of costs, bounds or sides needs no
phase one (Koberstein, 2005).
"""

import math

from mipblocks.common.arrays import Floats
from mipblocks.solve.lp.dual_bound import FAR
from mipblocks.solve.native.kernels import inner
from mipblocks.solve.native.watch import SPENT
from mipblocks.solve.small_mip.inverse import (
    LEAST_PIVOT,
    add_line,
    add_multiple,
    dot,
    exchange,
    gather,
    invert,
    solve_shift,
)
from mipblocks.solve.small_mip.programs import SmallLp
from mipblocks.solve.small_mip.proof import proved_bound, ray_length
from mipblocks.solve.small_mip.tuning import SMALL_MIP

PRIMAL_TOLERANCE = 1e-9  # absolute, in rows whose coefficients are centred on 1
DUAL_TOLERANCE = 1e-12  # of the greatest cost
PERTURBATION = 1e-7  # likewise
NEAR_MISS = 9e-8  # of a row as it was given; a slower solver then looks for the point
SOLVED, CUT_OFF, EMPTY, STUCK = range(4)


@inner
def pose(
    lp: SmallLp, cost: Floats, lower: Floats, upper: Floats, row_lower: Floats, row_upper: Floats
) -> bool:
    """Take a new problem, and keep the basis. False if a bound or a side crosses its other."""
    vectors, rows, n = lp.vectors, lp.rows, lp.n
    for j in range(n):
        if lower[j] > upper[j]:
            return False
        vectors.cost[j] = cost[j]
        vectors.lower[j] = min(max(lower[j], -FAR), upper[j])
        vectors.upper[j] = max(min(upper[j], FAR), lower[j])
    for i in range(lp.m):
        if row_lower[i] > row_upper[i]:
            return False
        least, most = -1.0, 1.0  # a little wide, so that no solution ends on the slack's box
        for e in range(rows.start[i], rows.start[i + 1]):
            j = rows.place[e]
            if j < n:
                ends = rows.value[e] * vectors.lower[j], rows.value[e] * vectors.upper[j]
                least, most = least + min(ends), most + max(ends)
        low = vectors.row_lower[i] = row_lower[i] * lp.scale[i]
        high = vectors.row_upper[i] = row_upper[i] * lp.scale[i]
        vectors.cost[n + i] = 0.0
        vectors.lower[n + i] = min(max(low, least), high)
        vectors.upper[n + i] = max(min(high, most), low)
    lp.meter[SPENT] += 200 + 4 * (int(rows.start[lp.m]) - int(rows.start[0]))
    refresh(lp)
    return True


@inner
def relax(lp: SmallLp, cutoff: float) -> float:
    """A proved bound on the posed LP under its present bounds; NaN if the numbers allow none.

    Unless it reaches the ``cutoff``, it is the optimum and ``basis.x`` has that value.
    """
    vectors = lp.vectors
    for attempt in range(4):
        if attempt > 1 or lp.basis.age[0] > SMALL_MIP.old_age:
            invert(lp, attempt < 3)
            refresh(lp)
        elif attempt:
            refresh(lp)
        verdict = _iterate(lp, math.inf if attempt else cutoff)
        if verdict == EMPTY:
            missed = proved_bound(lp, 0.0)
            if missed > 0:
                return math.inf if missed > NEAR_MISS * ray_length(lp) else math.nan
        if verdict in (SOLVED, CUT_OFF):
            for i in range(lp.m):
                vectors.duals[i] = vectors.reduced[lp.n + i]
            bound = proved_bound(lp, 1.0)
            if bound >= cutoff or (verdict == SOLVED and is_attained(lp, lp.basis.x, bound)):
                return bound
    return math.nan


@inner
def is_attained(lp: SmallLp, x: Floats, bound: float) -> bool:
    value, size = 0.0, 0.0
    for j in range(lp.n):
        term = lp.vectors.cost[j] * x[j]
        value, size = value + term, size + abs(term)
    return value - bound <= 1e-9 + 1e-10 * size


@inner
def refresh(lp: SmallLp) -> None:
    """Compute reduced costs and values from the inverse, free of the updates' errors."""
    m, n, basis, vectors, columns = lp.m, lp.n, lp.basis, lp.vectors, lp.columns
    if basis.age[0] > SMALL_MIP.old_age:
        invert(lp, True)
    duals = vectors.reduced[n:]
    for j in range(n + m):
        vectors.is_basic[j], vectors.reduced[j] = False, 0.0
    for r in range(m):
        if vectors.cost[basis.head[r]] != 0:
            add_multiple(duals, vectors.cost[basis.head[r]], basis.inverse[r * m :], m)
            lp.meter[SPENT] += 8 + m // 3
    for j in range(n):
        reduced = vectors.cost[j]
        for e in range(columns.start[j], columns.start[j + 1]):
            reduced -= duals[columns.place[e]] * columns.value[e]
        vectors.reduced[j] = reduced
    for r in range(m):
        j = basis.head[r]
        vectors.is_basic[j], vectors.reduced[j], basis.x[j] = True, 0.0, 0.0
    _place(lp, True)


@inner
def _place(lp: SmallLp, is_afresh: bool) -> float:
    """Put each nonbasic variable at the bound that its reduced cost favours, and let the basic
    ones follow. Returns the unit of the costs."""
    vectors, x, unit, has_moved = lp.vectors, lp.basis.x, 0.0, False
    for j in range(lp.n):
        unit = max(unit, abs(vectors.cost[j]))
    unit = unit if unit else 1.0
    for j in range(lp.n + lp.m):
        if not vectors.is_basic[j]:
            low, high, reduced = vectors.lower[j], vectors.upper[j], vectors.reduced[j]
            if abs(reduced) > DUAL_TOLERANCE * unit:
                target = low if reduced > 0 else high
            elif is_afresh and max(-low, high) >= FAR:
                target = low if abs(low) <= abs(high) else high
            else:
                target = low if x[j] - low <= high - x[j] else high
            step = target if is_afresh else target - x[j]
            x[j] = target
            if step != 0:
                add_line(vectors.shift, step, lp.columns, j)
                has_moved = True
    if has_moved:
        _follow(lp)
    lp.meter[SPENT] += 4 * (lp.n + lp.m)
    return unit


@inner
def _follow(lp: SmallLp) -> None:
    """Let the basic variables make up for the ``shift`` of the others."""
    solve_shift(lp)
    for r in range(lp.m):
        lp.basis.x[lp.basis.head[r]] -= lp.vectors.column[r]


@inner
def _iterate(lp: SmallLp, cutoff: float) -> int:
    m, size, basis, vectors, x = lp.m, lp.n + lp.m, lp.basis, lp.vectors, lp.basis.x
    unit, stalled = _place(lp, False), 0
    for _ in range(100 + 5 * size):
        r, merit, excess = -1, 0.0, 0.0
        for i in range(m):
            j = basis.head[i]
            beyond = x[j] - min(max(x[j], vectors.lower[j]), vectors.upper[j])
            if abs(beyond) > PRIMAL_TOLERANCE and beyond * beyond > merit * basis.weights[i]:
                r, merit, excess = i, beyond * beyond / basis.weights[i], beyond
        if r < 0:
            return SOLVED
        if cutoff < math.inf and dot(vectors.cost, x, lp.n) > cutoff + 1e-11 * abs(cutoff):
            return CUT_OFF
        sign, leaving, row = math.copysign(1.0, excess), basis.head[r], basis.inverse[r * m :]
        for j in range(size):
            vectors.alpha[j] = 0.0
        count = gather(row, m, vectors.support)
        for k in range(count):
            i = int(vectors.support[k])
            add_line(vectors.alpha, sign * row[i], lp.rows, i)
        lp.meter[SPENT] += 150 + 3 * (size + m) + 12 * count
        entering = _ratio_test(lp, abs(excess), DUAL_TOLERANCE * unit)
        if entering < 0:
            for i in range(m):
                vectors.duals[i] = sign * row[i]
            return EMPTY
        add_line(vectors.shift, 1.0, lp.columns, entering)
        solve_shift(lp)
        pivot = vectors.column[r]
        if not abs(pivot - sign * vectors.alpha[entering]) <= 1e-7 * abs(pivot):
            return STUCK
        dual_step = vectors.reduced[entering] / vectors.alpha[entering]
        add_multiple(vectors.reduced, -dual_step, vectors.alpha, size)
        target = vectors.upper[leaving] if sign > 0 else vectors.lower[leaving]
        step = (x[leaving] - target) / pivot
        for i in range(m):
            x[basis.head[i]] -= step * vectors.column[i]
            vectors.reduced[basis.head[i]] = 0.0
        x[leaving], vectors.reduced[leaving] = target, -sign * dual_step
        x[entering], vectors.reduced[entering] = x[entering] + step, 0.0
        exchange(lp, r, entering)
        stalled = stalled + 1 if dual_step <= DUAL_TOLERANCE * unit else 0
        if stalled == SMALL_MIP.stall:
            _perturb(lp, PERTURBATION * unit)
    return STUCK


@inner
def _ratio_test(lp: SmallLp, slope: float, tolerance: float) -> int:
    """The entering variable, after those with smaller ratios have gone to their other bounds.

    -1, with nothing moved, if even all of them cannot make up for the ``slope``.
    """
    vectors, x, candidates = lp.vectors, lp.basis.x, lp.vectors.candidates
    alpha, lower, upper, count = vectors.alpha, vectors.lower, vectors.upper, 0
    for j in range(lp.n + lp.m):
        if abs(alpha[j]) > LEAST_PIVOT and not vectors.is_basic[j]:
            room = upper[j] - x[j] if alpha[j] > 0 else x[j] - lower[j]
            if room > 0:
                candidates[count] = j
                count += 1
    passed = 0
    while passed < count:
        reach = math.inf  # Harris's: the step that leaves every reduced cost within tolerance
        for k in range(passed, count):
            j = candidates[k]
            reach = min(reach, max(vectors.reduced[j] / alpha[j], 0) + tolerance / abs(alpha[j]))
        end, entering, pivot = passed, -1, 0.0
        for k in range(passed, count):
            j = candidates[k]
            if vectors.reduced[j] / alpha[j] <= reach:
                candidates[k], candidates[end] = candidates[end], j
                end += 1
                slope -= abs(alpha[j]) * (upper[j] - lower[j])
                if abs(alpha[j]) > pivot:
                    entering, pivot = int(j), abs(alpha[j])
        lp.meter[SPENT] += 4 * (count - passed)
        if slope <= PRIMAL_TOLERANCE or end == passed:
            for k in range(passed):
                j = candidates[k]
                target = upper[j] if alpha[j] > 0 else lower[j]
                add_line(vectors.shift, target - x[j], lp.columns, int(j))
                x[j] = target
            if passed:
                _follow(lp)
            return entering
        passed = end
    return -1


@inner
def _perturb(lp: SmallLp, size: float) -> None:
    """Part the ties. The proof then falls short, and a second attempt has the true costs again."""
    vectors = lp.vectors
    for j in range(lp.n + lp.m):
        if not vectors.is_basic[j]:
            amount = size * (1 + (j * 7919 + lp.basis.age[0]) % 101 / 101)
            vectors.reduced[j] += amount if lp.basis.x[j] == vectors.lower[j] else -amount
