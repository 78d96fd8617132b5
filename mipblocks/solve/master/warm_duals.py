"""Finds good duals without a master LP: the compact LP's, improved by subgradient steps."""

import math
from collections.abc import Callable

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.reformulate import Reformulation
from mipblocks.solve.lp.dual_bound import lp_bound
from mipblocks.solve.lp.program import Entries, LinearProgram, LpSolution
from mipblocks.solve.lp.solver import Simplex
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.lagrangian import DualPoint, Lagrangian
from mipblocks.solve.master.tuning import WARM_DUALS
from mipblocks.solve.native.kernels import entry
from mipblocks.solve.run.clock import NumericalTrouble


def compact_lp(problem: Reformulation, simplex: Simplex) -> tuple[float, Floats] | None:
    """The bound and the duals of the compact LP with identical blocks summed, the border first.

    None unless it is cheap.
    """
    matrix, row_lower, row_upper = problem.compact_rows
    program = LinearProgram(row_lower, row_upper)
    copies = problem.per_variable(problem.copies)
    bounds = copies * problem.lower, copies * problem.upper
    program.add_columns(problem.cost, *bounds, Entries.of(matrix))
    pivots = int(WARM_DUALS.compact_lp / (matrix.nnz + 1)) + 1000
    try:
        solution = simplex.solve_afresh(program, pivots)
    except NumericalTrouble:
        return None
    if not isinstance(solution, LpSolution):
        return None
    sides = row_lower, row_upper
    return lp_bound(matrix, sides, problem.cost, bounds, solution.duals), solution.duals


def volume(
    lagrangian: Lagrangian,
    pool: ColumnPool,
    duals: Floats,
    steps: int,
    on_bound: Callable[[float], bool],
    on_point: Callable[[DualPoint], None] = lambda _: None,
) -> tuple[DualPoint, Ints]:
    """The volume algorithm: step from the best point along the residual of an averaged solution.

    Returns the best point and the columns of the last steps. ``on_bound`` returns True to stop,
    and ``on_point`` hears of every point that is evaluated.
    """
    rows = lagrangian.rows
    weight = 1 / rows.scale**2
    exact = not lagrangian.pricer.exact_is_costly
    on_point(best := lagrangian.evaluate(duals, exact=exact))
    visited = [best]
    if not math.isfinite(best.bound):
        return best, pool.add(best.priced.columns)
    average = activity(lagrangian, best)
    size = max(abs(best.bound), float(np.abs(best.duals) @ rows.scale))
    size = size if size > 1e-6 else float(np.abs(lagrangian.cost).max()) * 10 + 1
    aim = WARM_DUALS.first_aim * size
    smallest, failures = aim / 1000, 0
    for _ in range(steps):
        lagrangian.clock.check()
        residual = _residual(lagrangian, best.duals, average)
        norm = float(residual @ (weight * residual))
        # Steps that only ever grow mean an infeasible master, which phase one will prove.
        if on_bound(best.bound) or norm < 1e-12 or not smallest <= aim <= 1e9 * smallest:
            break
        point = lagrangian.evaluate(best.duals + aim / norm * weight * residual, exact=exact)
        on_point(point)
        if not math.isfinite(point.bound):
            aim /= 4
            continue
        visited.append(point)
        latest = activity(lagrangian, point)
        slope = _residual(lagrangian, best.duals, latest)
        if point.bound > best.bound:
            best, failures = point, 0
            aim *= WARM_DUALS.lengthening if slope @ (weight * residual) > 0 else 1.0
        elif (failures := failures + 1) % WARM_DUALS.patience == 0:
            aim *= WARM_DUALS.shortening
        change = slope - residual
        shortest = -float(residual @ (weight * change)) / (float(weight @ change**2) + 1e-12)
        share = min(max(shortest, WARM_DUALS.averaging / 10), WARM_DUALS.averaging)
        average += share * (latest - average)
        del visited[: -WARM_DUALS.kept_steps]
    on_bound(best.bound)
    return best, np.unique(np.concatenate([pool.add(p.priced.columns) for p in (best, *visited)]))


def activity(lagrangian: Lagrangian, point: DualPoint) -> Floats:
    """The linear rows' activities at the Lagrangian solution, which has one point per block."""
    columns = point.priced.columns
    copies = lagrangian.copies[columns.block].astype(float)
    z = columns.entries.combined(copies, len(lagrangian.cost))
    if masters := len(lagrangian.master_lower):
        z[-masters:] = lagrangian.master_values(point.reduced_costs[-masters:])
    return lagrangian.rows.by_row.times(z)


def _residual(lagrangian: Lagrangian, duals: Floats, activities: Floats) -> Floats:
    residual, sides = np.zeros(len(duals)), (lagrangian.row_lower, lagrangian.row_upper)
    _subgradient(duals, activities, *sides, len(lagrangian.copies), residual)
    return residual


@entry
def _subgradient(
    duals: Floats, activities: Floats, lower: Floats, upper: Floats, first: int, residual: Floats
) -> None:
    """From row ``first`` on, without the parts that would only push a dual past its sign."""
    for i in range(first, len(duals)):
        nearest = min(max(activities[i], lower[i]), upper[i])
        side = nearest if duals[i] == 0 else lower[i] if duals[i] > 0 else upper[i]
        residual[i] = side - activities[i]
