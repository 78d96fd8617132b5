"""Rows that carry the Dantzig-Wolfe bound over to the compact model.

Under any duals, a block's pricing objective is at least its optimum. With the root's final duals,
these rows lift the compact LP to the Dantzig-Wolfe bound.
"""

import math

import numpy as np

from mipblocks.common.settings import Settings
from mipblocks.model import Decomposition
from mipblocks.solve.compact.relay import BlockCut
from mipblocks.solve.run.tracker import Tracker
from mipblocks.strategy.pacing import PacedClock
from mipblocks.strategy.probing import solve_root
from mipblocks.strategy.task import OracleFactory

SAFETY = 1e-9  # of a row's size, against the rounding errors of pricing


def cuts_would_pay(compact_bound: float, root_bound: float, best: float) -> bool:
    """Whether they would close half of SCIP's gap. Short of that, such dense rows only slow it.

    >>> cuts_would_pay(1, 11, 14), cuts_would_pay(100, 101, 110), cuts_would_pay(1, 9, math.inf)
    (True, False, True)
    """
    gap = best - compact_bound if math.isfinite(best) else 0.1 * abs(root_bound)
    return math.isfinite(compact_bound) and root_bound - compact_bound > gap / 2


def block_cuts(
    form: Decomposition,
    clock: PacedClock,
    settings: Settings,
    oracle: OracleFactory | None = None,
    work: float = math.inf,
) -> list[BlockCut]:
    """One cut for each block; none if the root takes more than ``work``.

    The root is solved afresh, since a tree's duals rest on its cuts and fixings.
    """
    from mipblocks.solve.branch_and_price import prepare
    from mipblocks.solve.master.relaxation import Relaxation

    search = prepare(form, Tracker(form.model, clock), settings, oracle)
    root, problem = solve_root(search, clock, work), search.problem
    if not isinstance(root, Relaxation):
        return []
    # Propagation may rest on dominance, and SCIP may have kept other optima than ours.
    point = search.lagrangian(search.whole()).evaluate((root.centre or root).duals)
    origin = problem.presolved.columns[problem.unlinked.source]
    cuts = []
    for b, members in enumerate(problem.members):
        costs, least = point.reduced_costs[problem.variables(b)], float(point.priced.bounds[b])
        if math.isfinite(least) and costs.any():
            side = least - SAFETY * (abs(least) + float(np.abs(costs).sum()))
            cuts += [BlockCut(columns, costs, side) for columns in origin[members]]
    return cuts
