"""Root column generation on a few decompositions, to see what each one's bound is worth."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from mipblocks.common.settings import Settings
from mipblocks.common.stopping import stopped_by
from mipblocks.model import Decomposition
from mipblocks.model.tolerances import OPTIMALITY
from mipblocks.simplify.scaling.costs import cost_unit
from mipblocks.simplify.scaling.scaled import Scaled, scale
from mipblocks.solve.run.clock import NumericalTrouble, Stopped
from mipblocks.solve.run.tracker import Tracker
from mipblocks.strategy.loading import linear_form, loaded, without_blas_threads
from mipblocks.strategy.pacing import PacedClock

if TYPE_CHECKING:
    from mipblocks.solve.master.relaxation import Pruned, Relaxation
    from mipblocks.solve.search.state import Search

PROBE_WORK = 3e6  # for each decomposition when there is no time limit, in rough microseconds
ALIKE = 0.9  # the share of rows that two decompositions must treat alike to count as one


@dataclass(frozen=True)
class Probe:
    """What root column generation made of ``decomposition``, in the model's own sense.

    ``bound`` is valid in any case, and the Dantzig-Wolfe bound if ``converged``, rounded to a
    value that the objective can take. A bound that is unknown or infinite is None.
    """

    decomposition: Decomposition
    lp_bound: float | None
    bound: float | None
    converged: bool
    seconds: float


def probe(found: Sequence[Decomposition], top: int, settings: Settings) -> list[Probe]:
    """Probes of the first ``top`` dissimilar decompositions of one model, best first."""
    from mipblocks.solve.run.compact_lp import lp_optimum

    model, clock = found[0].model, PacedClock(settings.time_limit)
    chosen = dissimilar(found, top)
    scaled = scale(model)
    linear = linear_form(scaled.model, chosen[0]).model
    linear = replace(linear, cost=linear.cost / (unit := cost_unit(linear)))
    x = lp_optimum(linear, linear.lower, linear.upper, clock.remaining / 2)
    lp_bound = None if x is None else unit * linear.objective(x) + scaled.constant
    probes: list[tuple[Probe, float]] = []
    for left, decomposition in zip(range(len(chosen), 0, -1), chosen, strict=True):
        share = None if settings.time_limit is None else clock.remaining / left
        probes.append(_probe(decomposition, scaled, lp_bound, PacedClock(share), settings))
    sign = -1.0 if model.maximize else 1.0
    bounds = [-math.inf if p.bound is None else sign * p.bound for p, _ in probes]
    known = [bound for bound in bounds if math.isfinite(bound)]
    floor = min(known, default=0.0) if lp_bound is None else sign * lp_bound
    merits = [merit(bound, floor, work) for bound, (_, work) in zip(bounds, probes, strict=True)]
    return [probes[i][0] for i in sorted(range(len(probes)), key=lambda i: -merits[i])]


def merit(bound: float, floor: float, work: float) -> float:
    """The bound gained over ``floor``, discounted by its cost: ten times the work must gain double.

    >>> merit(12, 10, 1e5) > merit(13, 10, 3e6) > merit(10, 10, 1e3) == merit(-math.inf, 10, 1)
    True
    """
    gain = bound - floor
    return gain / (1 + work / 1e5) ** 0.3 if gain > OPTIMALITY * max(abs(floor), 1) else 0.0


def dissimilar(found: Sequence[Decomposition], most: int) -> list[Decomposition]:
    """The first ones that do not nearly repeat an earlier one."""
    kept: list[Decomposition] = []
    for candidate in found:
        if len(kept) < most and all(_likeness(candidate, other) < ALIKE for other in kept):
            kept.append(candidate)
    return kept


def _likeness(first: Decomposition, second: Decomposition) -> float:
    """The share of rows that stay together, from either side; the border counts as a block."""
    labels = np.stack([first.row_block, second.row_block]) + 1
    pairs, counts = np.unique(labels, axis=1, return_counts=True)
    counts *= (pairs[0] == 0) == (pairs[1] == 0)
    shares = []
    for side in pairs:
        largest = np.zeros(side.max(initial=0) + 1)
        np.maximum.at(largest, side, counts)
        shares.append(largest.sum() / max(labels.shape[1], 1))
    return float(min(shares))


def _probe(
    decomposition: Decomposition,
    scaled: Scaled,
    lp_bound: float | None,
    clock: PacedClock,
    settings: Settings,
) -> tuple[Probe, float]:
    """Also the work that it took."""
    tracker, search, converged = Tracker(scaled, clock), None, False
    with (
        suppress(Stopped),
        stopped_by(clock.check_limits),
        loaded(clock, lambda _: None),
        without_blas_threads(),
    ):
        from mipblocks.solve.branch_and_price import prepare

        search = prepare(linear_form(scaled.model, decomposition), tracker, settings)
        budget = PROBE_WORK if settings.time_limit is None else math.inf
        converged = solve_root(search, clock, budget) is not None
    bound = tracker.shown(tracker.bound) if math.isfinite(tracker.bound) else None
    found = Probe(
        decomposition, lp_bound, bound, converged, clock.elapsed - clock.timings["loading"]
    )
    return found, search.work if search else 0.0


def solve_root(search: "Search", clock: PacedClock, work: float) -> "Relaxation | Pruned | None":
    """Generate columns until none is left, telling the tracker the bound.

    None if that takes more than ``work``, or if the master is unbounded or numerically unsound.
    """
    from mipblocks.solve.master.generation import UnboundedRelaxation
    from mipblocks.solve.master.relaxation import Pruned

    def publish(bound: float) -> None:
        search.tracker.raise_bound(search.objective.outer(bound))

    def pace() -> None:
        if search.work > work:
            raise _Spent

    with suppress(_Spent, UnboundedRelaxation, NumericalTrouble), clock.pacing(pace):
        if (root := search.root()) is None:
            return Pruned(math.inf)
        outcome = search.relax(search.with_warm_duals(root, publish), slack=None, on_bound=publish)
        publish(outcome.bound if isinstance(outcome, Pruned) else outcome.node.bound)
        return outcome
    return None


class _Spent(Exception):
    pass
