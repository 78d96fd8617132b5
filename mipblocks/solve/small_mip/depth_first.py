"""Solves a small MIP by depth-first search, with pseudocosts and reduced-cost fixing.

A node starts from whatever basis the last one left. Only proved bounds close nodes. With a poor
incumbent such a search gets lost, so one that does not end soon starts again under rising targets.
"""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.lp.dual_bound import FAR
from mipblocks.solve.native.kernels import inlined, inner
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.small_mip.dual_simplex import NEAR_MISS, is_attained, refresh, relax
from mipblocks.solve.small_mip.inverse import dot
from mipblocks.solve.small_mip.lattice import cost_lattice, just_above_previous, round_up
from mipblocks.solve.small_mip.programs import Experience, N, Programs, SmallLp
from mipblocks.solve.small_mip.proof import proved_bound
from mipblocks.solve.small_mip.tuning import SMALL_MIP

WHOLE = 1e-8  # absolute: how far from a whole number a variable counts as integral
ROW_TOLERANCE = 5e-8  # of the row as it was given


class BoundTrail(NamedTuple):
    """The changes of bounds on the way to a node, each with the bounds before it.

    A branching whose other side is still open has that side's first value in ``other``, and the
    LP's ``bound`` and ``value`` at its parent. Any other change has NaN there. ``values`` has the
    kept points' costs, and +inf for those that do not solve the posed problem.
    """

    variable: Ints
    lower: Floats
    upper: Floats
    other: Floats
    bound: Floats
    value: Floats
    point: Floats
    values: Floats


def new_trail(programs: Programs) -> BoundTrail:
    return trail_for(int(programs.layout[:, N].max()))


def trail_for(columns: int) -> BoundTrail:
    size = 3 * columns + 200
    values = np.empty(SMALL_MIP.kept_points)
    return BoundTrail._make([np.empty(size, np.int64), *np.empty((6, size)), values])


@inner
def minimize(
    lp: SmallLp, known: Experience, trail: BoundTrail, threshold: float, enough: int, most: int
) -> float:
    """A lower bound on the posed program. Its points under the ``threshold`` are left in ``known``.

    The search ends early after ``enough`` work if it has such a point, or when the meter runs out.
    NaN says that it took the ``most`` work without an end, or that the numbers failed.
    """
    vectors, begin = lp.vectors, lp.meter[SPENT]
    origin, step = cost_lattice(vectors.cost, vectors.lower, vectors.upper, known.grain, lp.n)
    _recall(lp, known, trail, threshold)
    least, target, width, nodes, last_work = -math.inf, threshold, 0.0, SMALL_MIP.first_nodes, 0
    while True:
        before, is_last = lp.meter[SPENT], target == threshold
        end = begin + (min(enough, most) if _best(trail) < threshold else most)
        bound, has_ended = _search(lp, known, trail, target, origin, step, nodes, end)
        if math.isnan(bound):
            return bound
        least, ceiling = max(least, round_up(bound, origin, step)), min(_best(trail), threshold)
        spent, work = lp.meter[SPENT] - begin, lp.meter[SPENT] - before
        is_done = (has_ended and (is_last or ceiling < target)) or least >= ceiling
        if (
            is_done
            or lp.meter[SPENT] > lp.meter[ALLOWED]
            or (spent > enough and ceiling < threshold)
        ):
            return min(least, _best(trail))
        if spent > most:
            return math.nan
        first_width = max(step, min(ceiling - least, abs(least) + 1) / 256)
        width = width * (4 if work < 2 * last_work else 1.5) if width else first_width
        target = least + width if least + 2 * width < ceiling else threshold
        nodes, last_work = 2**62, work


@inner
def _search(
    lp: SmallLp,
    known: Experience,
    trail: BoundTrail,
    target: float,
    origin: float,
    step: float,
    nodes: int,
    end: int,
) -> tuple[float, bool]:
    """One pass for values under the target, up to so many nodes and that reading of the meter.

    Returns a bound, and whether the pass came to its end. The LP's bounds are left as they were.
    """
    lower, upper, x = lp.vectors.lower, lp.vectors.upper, lp.basis.x
    least, height, gain_at, distance, parent = math.inf, 0, -1, 0.0, 0.0
    while True:
        best, nodes = _best(trail), nodes - 1
        limit = target if best >= target else best - 1e-10 - 1e-11 * abs(best)
        limit = just_above_previous(limit, origin, step)
        bound, j = _relax(lp, known, limit), -1
        least = min(least, limit) if best < math.inf else least  # for the nodes that it skips
        if gain_at >= 0 and min(bound, limit) < math.inf:
            gain, past = max(min(bound, limit) - parent, 0) / distance, known.gains[gain_at]
            memory = SMALL_MIP.memory if past else 0.0
            known.gains[gain_at] = memory * past + (1 - memory) * gain
        if bound < limit:
            j = _choose(lp, known, WHOLE)
            if j < 0 and not _round(lp, known, trail, bound):
                refresh(lp)
                bound = _relax(lp, known, math.inf)
                if bound < math.inf and not _round(lp, known, trail, bound):
                    j = _choose(lp, known, 0.0)
                    bound = bound if j >= 0 else math.nan
            if j < 0 and bound < math.inf:
                _remember(lp, known, trail, best)
        if math.isnan(bound) or (j >= 0 and height == len(trail.variable)):
            return math.nan, False
        if j >= 0 and bound < limit:
            fixed = _fix(lp, known, trail, height, limit - bound, j)
            least, height = min(least, limit) if fixed > height else least, fixed
            value = min(max(x[j], lower[j]), upper[j])
            side = np.floor(value + 0.5)
            other = side - 1 if side > value else side + 1
            height, parent = _record(lp, trail, height, j, other), bound
            trail.bound[height - 1], trail.value[height - 1] = bound, value
        else:
            least = min(least, bound)
            height = _backtrack(lp, trail, height, limit)
            if height == 0:
                return least, True
            top = height - 1
            j, side, value = trail.variable[top], trail.other[top], trail.value[top]
            parent, trail.other[top] = trail.bound[top], math.nan
        if nodes == 0 or lp.meter[SPENT] > min(end, lp.meter[ALLOWED]):
            for k in range(height):
                least = least if math.isnan(trail.other[k]) else min(least, trail.bound[k])
            _backtrack(lp, trail, height, -math.inf)
            return min(least, parent), False
        if side > value:
            lower[j] = side
        else:
            upper[j] = side
        gain_at, distance = 2 * j + (side > value), max(abs(side - value), 1e-3)


@inlined
def _best(trail: BoundTrail) -> float:
    best = math.inf
    for k in range(SMALL_MIP.kept_points):
        best = min(best, trail.values[k])
    return best


@inner
def _recall(lp: SmallLp, known: Experience, trail: BoundTrail, threshold: float) -> None:
    """Value the kept points."""
    for k in range(SMALL_MIP.kept_points):
        point = known.points[k * lp.n :]
        value = dot(lp.vectors.cost, point, lp.n)  # NaN where there is no point yet
        trail.values[k] = value if value < threshold and _is_feasible(lp, point) else math.inf


@inner
def _is_feasible(lp: SmallLp, point: Floats) -> bool:
    vectors, rows = lp.vectors, lp.rows
    for j in range(lp.n):
        if not vectors.lower[j] <= point[j] <= vectors.upper[j]:
            return False
    lp.meter[SPENT] += 2 * (lp.n + int(rows.start[lp.m]) - int(rows.start[0]))
    for i in range(lp.m):
        activity = 0.0
        for e in range(rows.start[i], rows.start[i + 1]):
            if rows.place[e] < lp.n:
                activity += rows.value[e] * point[rows.place[e]]
        excess = max(vectors.row_lower[i] - activity, activity - vectors.row_upper[i])
        if excess > ROW_TOLERANCE * lp.scale[i] + 1e-14 * abs(activity):
            return False
    return True


@inner
def _relax(lp: SmallLp, known: Experience, cutoff: float) -> float:
    """As `relax`. But a row over integers is exact, so its tolerance excuses no near miss."""
    bound = relax(lp, cutoff)
    if not math.isnan(bound):
        return bound
    missed, excused, rows = proved_bound(lp, 0.0), 0.0, lp.rows
    for i in range(lp.m):
        for e in range(rows.start[i], rows.start[i + 1]):
            if rows.place[e] < lp.n and not known.integer[rows.place[e]]:
                excused += NEAR_MISS * abs(lp.vectors.duals[i]) * lp.scale[i]
                break
    return math.inf if missed > excused else math.nan


@inner
def _round(lp: SmallLp, known: Experience, trail: BoundTrail, bound: float) -> bool:
    """Whether the LP's solution is still feasible and as good, once rounded into ``point``."""
    for j in range(lp.n):
        value = lp.basis.x[j]
        if abs(value) >= FAR:  # on the artificial box, where sums would lose their digits
            return False
        value = np.floor(value + 0.5) if known.integer[j] or abs(value) < 1e-12 else value
        trail.point[j] = min(max(value, lp.vectors.lower[j]), lp.vectors.upper[j])
    return is_attained(lp, trail.point, bound) and _is_feasible(lp, trail.point)


@inner
def _remember(lp: SmallLp, known: Experience, trail: BoundTrail, best: float) -> None:
    """Put ``point`` first among the kept ones if it is the best, in place of the worst."""
    n, value, worst = lp.n, dot(lp.vectors.cost, trail.point, lp.n), 0
    if value >= best - 1e-12 * abs(value):
        return
    for k in range(SMALL_MIP.kept_points):
        worst = k if trail.values[k] >= trail.values[worst] else worst
    for k in range(worst, -1, -1):
        source = known.points[(k - 1) * n :] if k else trail.point
        trail.values[k] = trail.values[k - 1] if k else value
        for j in range(n):
            known.points[k * n + j] = source[j]


@inner
def _choose(lp: SmallLp, known: Experience, tolerance: float) -> int:
    """The fractional variable with the best product of pseudocosts, or -1."""
    total, count = 1e-9, 1e-9
    for k in range(2 * lp.n):
        total, count = total + known.gains[k], count + (known.gains[k] > 0)
    mean, chosen, best = total / count, -1, -1.0
    for r in range(lp.m):
        j = lp.basis.head[r]
        if j < lp.n and known.integer[j]:
            value = min(max(lp.basis.x[j], lp.vectors.lower[j]), lp.vectors.upper[j])
            part = value - np.floor(value)
            if min(part, 1 - part) > tolerance:
                down, up = known.gains[2 * j], known.gains[2 * j + 1]
                score = part * (down if down else mean) * (1 - part) * (up if up else mean)
                if score > best:
                    chosen, best = j, score
    lp.meter[SPENT] += 100 + 4 * lp.n + 2 * lp.m
    return chosen


@inner
def _fix(
    lp: SmallLp, known: Experience, trail: BoundTrail, height: int, gap: float, spared: int
) -> int:
    """Cut off the values whose reduced costs alone would close the ``gap``."""
    lower, upper = lp.vectors.lower, lp.vectors.upper
    for j in range(lp.n):
        reduced = lp.vectors.proved[j]
        if known.integer[j] and abs(reduced) * (upper[j] - lower[j]) > gap and j != spared:
            if height + 1 == len(trail.variable):
                break
            height, steps = _record(lp, trail, height, j, math.nan), np.floor(gap / abs(reduced))
            if reduced > 0:
                upper[j] = lower[j] + steps
            else:
                lower[j] = upper[j] - steps
    return height


@inner
def _record(lp: SmallLp, trail: BoundTrail, height: int, j: int, other: float) -> int:
    trail.variable[height], trail.other[height] = j, other
    trail.lower[height], trail.upper[height] = lp.vectors.lower[j], lp.vectors.upper[j]
    return height + 1


@inner
def _backtrack(lp: SmallLp, trail: BoundTrail, height: int, limit: float) -> int:
    """Undo changes up to and with the last branching that is worth its other side.

    Returns the height with that one still on top, or 0 if there is none.
    """
    for top in range(height - 1, -1, -1):
        j = trail.variable[top]
        lp.vectors.lower[j], lp.vectors.upper[j] = trail.lower[top], trail.upper[top]
        if not math.isnan(trail.other[top]) and trail.bound[top] < limit:
            return top + 1
    return 0
