"""Decides whether a part of a model is feasible, with no more effort than it is given."""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.common.stopping import Stopped
from mipblocks.model import Model, Result
from mipblocks.model.propagation import rounded_inwards
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.simplify.scaling.scaled import scale
from mipblocks.simplify.steps import changed
from mipblocks.solve.external.limited import solve_limited
from mipblocks.solve.external.trust import needs_second_opinion
from mipblocks.solve.run.clock import Clock
from mipblocks.strategy.conflicts import farkas
from mipblocks.strategy.conflicts.members import Members
from mipblocks.strategy.conflicts.tuning import CONFLICTS

Optimize = Callable[..., Result]
QUICK = 0.0  # as the seconds of a trial


class Finding(NamedTuple):
    """A ``point`` that meets the part, or a ``core`` of it that is proved infeasible, or neither.

    The core is known to stay infeasible only with its ``needed`` members. Where the numbers allow
    no proof, the trial ``is_hopeless``, and more time would not help.
    """

    point: Floats | None = None
    core: Bools | None = None
    needed: Bools | None = None
    is_hopeless: bool = False

    @property
    def is_open(self) -> bool:
        return self.point is None and self.core is None


class Trials:
    """It tries the LP, then a short search by SCIP; or else, for some seconds, ``optimize``."""

    def __init__(self, members: Members, optimize: Optimize, clock: Clock, seed: int) -> None:
        self.members, self.clock = members, clock
        self._optimize, self._seed = optimize, seed
        self._lp_holds = members.flags()  # so that of any part of these does too

    def decide(self, kept: Bools, seconds: float = QUICK) -> Finding:
        self.clock.check()
        part, columns = self.members.part(kept)
        if seconds:
            return self._by_all_engines(part, kept, columns, seconds)
        found = self._by_lp(part, kept, columns)
        return self._by_search(part, kept, columns) if found.is_open else found

    def at_a_glance(self, kept: Bools) -> Finding:
        """Bounds or sides that cross, and a row that its columns' bounds keep from its sides."""
        members, model = self.members, self.members.model
        lower, upper = rounded_inwards(model.integer, *members.bounds(kept))
        if (column := _first_crossed(lower, upper)).any():
            return Finding(core=kept & members.flags(lower=column, upper=column))
        if (row := _first_crossed(model.row_lower, model.row_upper) & kept[members.rows]).any():
            return Finding(core=members.flags(row))
        part, columns = members.part(kept)
        certificate = farkas.by_one_row(part)
        return self._proved(certificate, part, kept, columns) if certificate else Finding()

    def by_lp(self, kept: Bools) -> Finding:
        part, columns = self.members.part(kept)
        return self._by_lp(part, kept, columns)

    def _by_lp(self, part: Model, kept: Bools, columns: Ints) -> Finding:
        is_lp = not part.integer.any() and not part.logic
        if not is_lp and not np.any(kept & ~self._lp_holds):
            return Finding()
        certificate, x = farkas.by_lp(part, self.clock)
        if certificate:
            return self._proved(certificate, part, kept, columns)
        if x is not None:
            self._lp_holds = kept
            x, scaled = np.where(part.integer, np.round(x), x), scale(part)
            if scaled.accepts(scaled.apply(x)):
                return Finding(self.members.point(columns, x))
        return Finding()

    def _proved(
        self, certificate: farkas.FarkasProof, part: Model, kept: Bools, columns: Ints
    ) -> Finding:
        """Integer columns keep their bounds for now, as these keep the later trials finite."""
        members, rows = self.members, np.flatnonzero(kept[self.members.rows])

        def flags(of_rows: Bools, of_bounds: Bools) -> Bools:
            found = members.flags()
            found[members.rows][rows] = of_rows
            found[members.lower][columns] = of_bounds & (certificate.bounds > 0)
            found[members.upper][columns] = of_bounds & (certificate.bounds < 0)
            return found

        core = flags(certificate.rows != 0, certificate.bounds != 0) | members.is_integer_bound
        core = members.tidied(core & kept)
        if members.model.integer[members.columns(core)].any():
            return Finding(core=core)
        return Finding(None, core, flags(*farkas.needed_by_rank(part, certificate, self.clock)))

    def _by_search(self, part: Model, kept: Bools, columns: Ints) -> Finding:
        """Over integers without bounds a search may never end. So points are sought in boxes, and
        a proof also with those integers made continuous."""
        is_open = part.integer & np.isinf([part.lower, part.upper]).any(axis=0)
        if not is_open.any():
            return self._by_scip(part, kept, columns)
        near, *far = (self._boxed(part, columns, reach) for reach in CONFLICTS.boxes)
        relaxed = changed(part, integer=part.integer & ~is_open)
        for model in near, relaxed, part, *far:
            found = Finding()
            with suppress(Stopped), self.clock.limited_to(CONFLICTS.unbounded_seconds):
                found = self._by_scip(model, kept, columns)
            self.clock.check()
            if found.point is not None and model is not relaxed:
                return found
            if found.core is not None and model in (relaxed, part):
                return found
        return Finding()

    def _boxed(self, part: Model, columns: Ints, reach: float) -> Model:
        """Each integer goes at most so far beyond the bound that it has lost."""
        model, centre = self.members.model, self.members.point(columns[:0], np.empty(0))[columns]
        lower, upper = (
            np.where(part.integer & np.isinf(own), np.where(np.isinf(old), centre, old) + way, own)
            for own, old, way in (
                (part.lower, model.lower[columns], -reach),
                (part.upper, model.upper[columns], reach),
            )
        )
        return changed(part, lower=lower, upper=upper)

    def _by_scip(self, part: Model, kept: Bools, columns: Ints) -> Finding:
        scaled, limits = scale(part), (CONFLICTS.quick_nodes, CONFLICTS.quick_work.on(part))
        attempt = solve_limited(scaled.model, self.clock, self._seed, math.inf, *limits)
        if attempt.x is not None:
            x = np.where(scaled.model.integer, np.round(attempt.x), attempt.x)
            is_accepted = scaled.accepts(x)
            return Finding(self.members.point(columns, scaled.restore(x)) if is_accepted else None)
        is_believed = attempt.doubt < math.inf and not needs_second_opinion(scaled.model)
        return Finding(
            core=self.members.tidied(kept) if attempt.has_ended and is_believed else None
        )

    def _by_all_engines(self, part: Model, kept: Bools, columns: Ints, seconds: float) -> Finding:
        seconds = min(seconds, self.clock.remaining)
        limit = seconds if seconds < math.inf else None
        result = self._optimize(part, time_limit=limit, seed=self._seed)
        if result.x is not None:
            return Finding(self.members.point(columns, result.x))
        if result.status == "infeasible":
            return Finding(core=self.members.tidied(kept))
        if result.status == "interrupted":
            self.clock.interrupted.set()
        self.clock.check()
        return Finding(is_hopeless=result.status != "time_limit")


def _first_crossed(lower: Floats, upper: Floats) -> Bools:
    size = np.maximum(np.abs(np.nan_to_num([lower, upper], posinf=0, neginf=0)), 1.0).sum(axis=0)
    is_crossed = lower - upper > np.minimum(FEASIBILITY * size, 0.5)
    return np.asarray(is_crossed & (is_crossed.cumsum() == 1))
