"""The engine that runs the local search, and turns its points into solutions."""

import math
import time
from contextlib import suppress

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.common.errors import InputError
from mipblocks.common.settings import LOCAL_SEARCH
from mipblocks.model import Decomposition
from mipblocks.simplify.symmetry.breaking import NotSymmetric
from mipblocks.solve.engines.compiled import CompiledEngine
from mipblocks.solve.engines.engine import POLL_SECONDS, Unsuited
from mipblocks.solve.engines.local_search.completion import CompletingLp
from mipblocks.solve.engines.local_search.reading.form import search_form
from mipblocks.solve.engines.local_search.rounds import Rounds
from mipblocks.solve.engines.local_search.tuning import READING
from mipblocks.solve.native.kernels import load_entry_point
from mipblocks.solve.run.context import Run

KERNELS = tuple(f"engines.local_search.moves.annealing.{name}" for name in ("load", "anneal"))


class LocalSearch(CompiledEngine):
    """It proves nothing. Only when it runs alone and has no time limit does it end by itself."""

    title = "the local search"
    uses_threads = False

    @classmethod
    def suits(cls, run: Run) -> bool:
        model, is_asked = run.tracker.model, run.settings.heuristic == LOCAL_SEARCH
        is_fit = model.integer.any() and model.matrix.nnz <= READING.most_nonzeros
        return is_asked or (run.settings.uses("heuristics") and bool(is_fit))

    def _decide(self, _: Decomposition, run: Run) -> str:
        if run.settings.heuristic != LOCAL_SEARCH:
            self._wait_for_kernels()
        with run.clock.timing("heuristics"):
            try:
                self._search(permutes=True)
            except NotSymmetric:
                self._search(permutes=False)
        return "node_limit"

    def _wait_for_kernels(self) -> None:
        """Compiling here would slow the other engines, so that is only for a long solve."""
        if all(map(load_entry_point, KERNELS)):
            return
        from mipblocks.solve.native.preparing import compiling_aside

        with compiling_aside(KERNELS) as is_at_it:
            while is_at_it() or (
                self.work < READING.idle and not all(map(load_entry_point, KERNELS))
            ):
                time.sleep(POLL_SECONDS / 10)
                self.run.clock.check()
                self._reach(self.work + READING.idle_turn, -math.inf)

    def _search(self, *, permutes: bool) -> None:
        self._set_up(permutes)
        last_gain, best = self.work, math.inf
        self._round()
        while not self._has_stalled(last_gain):
            if self.run.tracker.best < best:
                last_gain, best = self.work, self.run.tracker.best
            self._round()

    def _set_up(self, permutes: bool) -> None:
        model = self.run.tracker.model
        try:
            self._form = search_form(model, permutes=permutes)
        except InputError as error:
            raise Unsuited(f"it needs rows for logic: {error}") from None
        self._rounds = Rounds(self._form, self.run.settings.seed)
        self._other_work = (
            self.work + READING.set_up + READING.set_up_per_nonzero * model.matrix.nnz
        )
        self._offer_work = READING.per_offer + READING.offer_per_nonzero * model.matrix.nnz
        self._start: Floats | None = None
        self._lp: CompletingLp | None = None
        self._adopted, self._seen = math.inf, set[bytes]()

    def _has_stalled(self, last_gain: float) -> bool:
        settings = self.run.settings
        if not self._rounds.can_move:
            if settings.heuristic != LOCAL_SEARCH:
                raise Unsuited
            return True
        if settings.heuristic != LOCAL_SEARCH or settings.time_limit is not None:
            return False
        least = min(READING.stalled_rounds * self._rounds.first_length, READING.stalled)
        return self.work > least + (1 + READING.stalled_share) * last_gain

    def _round(self) -> None:
        rounds = self._rounds
        self._adopt()
        rounds.go_to(rounds.current() if self._start is None else self._start)
        offered, next_offer = rounds.best_cost if self._start is not None else math.inf, 0.0
        for _ in rounds.cool() if rounds.can_move else ():
            if rounds.best_cost < offered and self.work >= next_offer:
                offered, began = rounds.best_cost, self._other_work
                if not self._form.is_relaxed:
                    self._offer(rounds.best())
                next_offer = self.work + READING.between_offers * (self._other_work - began)
            self._report()
        ends = [rounds.best()] * (rounds.best_cost < math.inf)
        for z in filter(self._form.is_moderate, ends + [rounds.current()] * rounds.is_feasible):
            self._complete(z)
        if self.run.tracker.x is None and self._form.is_moderate(rounds.current()):
            with suppress(NotSymmetric):
                self.run.tracker.near_miss = self._in_model(rounds.current())
        self._report()

    def _adopt(self) -> None:
        """The next round starts from the best solution of any engine."""
        tracker = self.run.tracker
        if tracker.best < self._adopted and (x := tracker.x) is not None:
            self._adopted, self._other_work = tracker.best, self._other_work + self._offer_work
            if (z := self._form.point_of(self._form.chain.apply(x))) is not None:
                self._start = z

    def _offer(self, z: Floats) -> bool:
        self._other_work += self._offer_work
        tracker = self.run.tracker
        return self._form.is_moderate(z) and tracker.offer(self._in_model(z), LOCAL_SEARCH)

    def _in_model(self, z: Floats) -> Floats:
        return self._form.chain.restore(self._form.in_chain(z))

    def _complete(self, z: Floats) -> None:
        """By the LP, if that may do better than the search's own values."""
        form, x = self._form, self._form.in_chain(z)
        is_accepted = not form.is_relaxed and self._offer(z)
        key = np.packbits(np.round(x[form.chain.model.integer]) % 2 > 0).tobytes()
        if key in self._seen or (is_accepted and not self._rounds.jumps_continuous_columns):
            return
        self._seen.add(key)
        self._lp = self._lp or CompletingLp(form.chain.model)
        work = self._lp.work
        found = self._lp.complete(x, self.run.clock)
        self._other_work += self._lp.work - work + self._offer_work
        if found is not None and found.x is not None:
            self.run.tracker.offer(form.chain.restore(found.x), LOCAL_SEARCH)
        if found is not None and (found.x is None or form.has_lp_cost):
            self._rounds.add_cut(found.slope, found.constant, is_on_cost=found.x is not None)

    def _report(self) -> None:
        self.run.clock.check()
        self._reach(self._rounds.work + self._other_work, -math.inf)
