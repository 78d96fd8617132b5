"""Repairs a solution that solvers' tolerances have left slightly infeasible."""

import numpy as np

from mipblocks.arrays import Floats
from mipblocks.solve.tracker import Tracker


def offer_polished(tracker: Tracker, x: Floats, source: str) -> bool:
    """Offer ``x``; if it is refused, keep its integers and find continuous values to match."""
    model = tracker.model
    if tracker.offer(x, source):
        return True
    if model.integer.all():
        return False
    from mipblocks.solve.lp import Entries, Program, Solution
    from mipblocks.solve.lp.highs import HighsSimplex

    whole = np.round(x[: model.n_columns])
    lower, upper = (np.where(model.integer, whole, side) for side in (model.lower, model.upper))
    program = Program(model.row_lower, model.row_upper)
    program.add_columns(tracker.sign * model.cost, lower, upper, Entries.of(model.matrix))
    solution = HighsSimplex(tracker.clock).solve(program, primal=False)
    return isinstance(solution, Solution) and tracker.offer(solution.x[model.n_rows :], source)
