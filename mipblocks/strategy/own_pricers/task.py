"""Runs the search of a `Master` under watch, and says what its bound means."""

import math
import time
from collections import Counter
from concurrent.futures import wait
from contextvars import copy_context
from functools import partial

from mipblocks.common.cluster import POLL_SECONDS, in_background
from mipblocks.common.stopping import Stopped
from mipblocks.solve.engines.compiled import native_code
from mipblocks.solve.engines.own_pricers.pricer import OpenPricer
from mipblocks.solve.engines.own_pricers.problem import MasterLayout
from mipblocks.solve.engines.own_pricers.search import OpenSearch
from mipblocks.solve.engines.own_pricers.tree import OpenTree
from mipblocks.solve.engines.own_pricers.tuning import OWN_PRICERS
from mipblocks.solve.master.generation import UnboundedRelaxation
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.unbounded import unbounded_or_infeasible


class MasterTask:
    def __init__(self, layout: MasterLayout) -> None:
        self._layout = layout
        self._pricer: OpenPricer | None = None
        self._search: OpenSearch | None = None

    def awaited(self, run: Run) -> str:
        """The search gets a thread, since nothing can stop a user's function from outside."""
        outcome = in_background(partial(copy_context().run, self._natively, run))
        clock, over_since = run.clock, math.inf
        try:
            while not wait([outcome], POLL_SECONDS).done:
                over_since = math.inf if clock.remaining else min(over_since, time.perf_counter())
                since = max(over_since, self._pricer.busy_since if self._pricer else math.inf)
                if time.perf_counter() > since + OWN_PRICERS.grace:
                    run.tracker.note("Left a call of a pricer to end by itself, past the limit.")
                    clock.check()
        except KeyboardInterrupt:
            clock.interrupted.set()
            raise
        return outcome.result()

    def explain_bound(self, run: Run) -> None:
        tracker, search = run.tracker, self._search
        if search is None or not search.pricer.unproved:
            return
        names = " and ".join(map(repr, sorted(search.pricer.unproved)))
        meaning = "there is no bound" if math.isinf(tracker.bound) else "the bound is a weaker one"
        note = f"Pricer {names} did not prove that no better column exists, so {meaning}."
        if search.root_value is not None:
            value = tracker.shown(search.objective.outer(search.root_value))
            note += f" The root's LP over the columns found came to {value:.9g}, which is no bound."
        tracker.note(note)

    def _natively(self, run: Run) -> str:
        notes = ["Compiling the kernels that this master needs."]
        with native_code(run.clock, lambda _: run.tracker.note(notes.pop()) if notes else None):
            try:
                return self._decide(run)
            except UnboundedRelaxation:
                return unbounded_or_infeasible(run, self._decide_flat)

    def _decide(self, run: Run) -> str:
        self._pricer = OpenPricer(self._layout.kinds, run)
        self._search = OpenSearch(self._layout, self._pricer, run)
        run.tracker.oracles = Counter(self._pricer.kinds)
        return OpenTree(self._search).solve()

    def _decide_flat(self, run: Run) -> str:
        if (status := self._decide(run)) == "no_solution":
            raise Stopped(status)
        return status
