"""Column generation at the root alone, and the rows that carry its bound to the compact model."""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from mipblocks.common.stopping import Stopped
from mipblocks.model import Decomposition
from mipblocks.simplify.labels import as_written
from mipblocks.simplify.steps import NEW
from mipblocks.solve.engines.branch_and_price.preparation import Reading, prepare
from mipblocks.solve.engines.compiled import native_code
from mipblocks.solve.engines.engine import BlockCut
from mipblocks.solve.master.generation import UnboundedRelaxation
from mipblocks.solve.master.lagrangian import DualPoint
from mipblocks.solve.master.relaxation import Pruned, Relaxation
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.tracker import Tracker
from mipblocks.solve.search.fixing import Fixing
from mipblocks.solve.search.state import Search
from mipblocks.solve.tree import OnProgress

SAFETY = 1e-9  # of a row's size, against the rounding errors of pricing


def work_limit(most: float) -> OnProgress:
    def check(work: float, _: float) -> None:
        if work > most:
            raise Stopped("work_limit")

    return check


def solve_root(search: Search) -> Relaxation | Pruned | None:
    """Generate columns until none is left, telling the tracker the bound.

    None at a limit, and if the master is unbounded or numerically unsound.
    """

    def publish(bound: float) -> None:
        search.raise_bound(search.objective.outer(bound))

    with suppress(Stopped, UnboundedRelaxation, NumericalTrouble):
        if (root := search.root()) is None:
            return Pruned(math.inf)
        outcome = search.relax(search.with_warm_duals(root, publish), slack=None, on_bound=publish)
        publish(outcome.bound if isinstance(outcome, Pruned) else outcome.node.bound)
        return outcome
    return None


def block_cuts(decomposition: Decomposition, run: Run, work: float = math.inf) -> list[BlockCut]:
    """One cut for each block, and the fixings; none if the root takes more than ``work``.

    Under any duals, a block's pricing objective is at least its optimum. With the root's final
    duals, these rows lift the compact LP to the Dantzig-Wolfe bound. The root is solved afresh,
    since a tree's duals rest on its cuts and fixings.
    """
    apart = replace(run, tracker=Tracker(run.tracker.scaled, run.clock))
    with native_code(run.clock):
        search = prepare(decomposition, apart, work_limit(work), Reading(as_written))
        if not isinstance(root := solve_root(search), Relaxation):
            return []
        # Propagation may rest on dominance, and SCIP may have kept other optima than ours.
        duals = root.master.rows.in_whole_border(root.centre.duals) if root.centre else root.duals
        point = search.lagrangian(search.whole()).evaluate(duals)
        fixings = _fixings(search, point, run.tracker)
    problem, cuts = search.problem, []
    for b, members in enumerate(problem.members):
        costs, least = point.reduced_costs[problem.variables(b)], float(point.priced.bounds[b])
        if math.isfinite(least) and costs.any():
            side = least - SAFETY * (abs(least) + float(np.abs(costs).sum()))
            cuts += [BlockCut(columns, costs, side) for columns in problem.chain.columns[members]]
    return cuts + fixings


def _fixings(search: Search, point: DualPoint, tracker: Tracker) -> list[BlockCut]:
    """As rows of one term. They spare the incumbent, so the compact bound holds for it too."""
    problem, whole = search.problem, search.whole()
    most = search.objective.inner(tracker.best + tracker.tolerance(tracker.best))
    fixed = math.isfinite(most + point.bound) and Fixing(problem).restriction(
        whole, search.lagrangian(whole), point, most
    )
    if not fixed:
        return []
    domain, columns, cuts = fixed.applied_to(whole.domain), problem.chain.columns, []
    for b, members in enumerate(problem.members):
        own = problem.variables(b)
        for sign, new, old in ((1, domain.lower, problem.lower), (-1, domain.upper, problem.upper)):
            for j in np.flatnonzero(new[own] != old[own]).tolist():
                side = sign * float(new[own][j])
                cuts += [
                    BlockCut(columns[[k]], np.full(1, sign * 1.0), side) for k in members[:, j]
                ]
    return [cut for cut in cuts if cut.columns[0] != NEW]
