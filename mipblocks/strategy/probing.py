"""Generates columns at the root for a few decompositions, to see what their bounds are worth."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from mipblocks.common.settings import Settings
from mipblocks.common.stopping import Stopped, stopped_by
from mipblocks.model import Decomposition
from mipblocks.simplify.linear_form import linearize
from mipblocks.simplify.scaling.costs import cost_unit
from mipblocks.simplify.scaling.scaled import scale
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.context import Run
from mipblocks.strategy.loading import load_engine, tamed_libraries
from mipblocks.strategy.tuning import PROBE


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
    from mipblocks.solve.lp.compact import lp_optimum

    model, clock = found[0].model, Clock(settings.time_limit)
    chosen = dissimilar(found, top)
    scaled = scale(model)
    linear = linearize(scaled.model)
    linear = replace(linear, cost=linear.cost / (unit := cost_unit(linear)))
    x = lp_optimum(linear, linear.lower, linear.upper, clock.remaining / 2)
    lp_bound = None if x is None else unit * linear.objective(x) + scaled.constant
    probes: list[tuple[Probe, float]] = []
    for left, decomposition in zip(range(len(chosen), 0, -1), chosen, strict=True):
        share = None if settings.time_limit is None else clock.remaining / left
        run = Run.of(scaled, replace(settings, time_limit=share))
        probes.append(_probe(decomposition, lp_bound, run))
    from mipblocks.solve.engines.branch_and_price.short_roots import merit

    sign = -1.0 if model.maximize else 1.0
    bounds = [-math.inf if p.bound is None else sign * p.bound for p, _ in probes]
    known = [bound for bound in bounds if math.isfinite(bound)]
    floor = min(known, default=0.0) if lp_bound is None else sign * lp_bound
    merits = [merit(bound, floor, work) for bound, (_, work) in zip(bounds, probes, strict=True)]
    return [probes[i][0] for i in sorted(range(len(probes)), key=lambda i: -merits[i])]


def dissimilar(found: Sequence[Decomposition], most: int) -> list[Decomposition]:
    """The first ones that do not nearly repeat an earlier one."""
    kept: list[Decomposition] = []
    for candidate in found:
        if len(kept) < most and all(_likeness(candidate, other) < PROBE.alike for other in kept):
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


def _probe(decomposition: Decomposition, lp_bound: float | None, run: Run) -> tuple[Probe, float]:
    """Also the work that it took."""
    clock, least, work, converged = run.clock, -math.inf, 0.0, False
    with suppress(Stopped), stopped_by(clock.check), tamed_libraries():
        load_engine("mipblocks.solve.engines.branch_and_price.short_roots", clock)
        from mipblocks.solve.engines.branch_and_price.short_roots import short_root
        from mipblocks.solve.engines.compiled import native_code

        budget = PROBE.work if run.settings.time_limit is None else math.inf
        with native_code(clock):
            least, work, converged = short_root(decomposition, run, budget)
    bound = run.tracker.shown(least) if math.isfinite(least) else None
    seconds = clock.elapsed - clock.timings["loading"]
    return Probe(decomposition, lp_bound, bound, converged, seconds), work
