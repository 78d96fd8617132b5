"""Keeps the account of one engine in the portfolio."""

from dataclasses import dataclass

from mipblocks.solve.engines.engine import Engine
from mipblocks.solve.run.tracker import Tracker
from mipblocks.strategy.plan import Entrant
from mipblocks.strategy.policy import Record, Seeking
from mipblocks.strategy.tuning import CHOICE, PLAN, Start


@dataclass(eq=False)
class Member:
    """``engine`` is made for its first turn."""

    entrant: Entrant
    engine: Engine | None = None
    credit: float = 0.0  # the work that it is owed
    charged: float = 0.0  # the work that has been taken from that
    inherited: float = 0.0  # the weight of those of its method that have given up
    has_waited_to_compile: bool = False
    has_shown_no_gain: bool = False

    @property
    def method(self) -> str:
        return self.entrant.listing.method

    @property
    def start(self) -> Start:
        return self.entrant.proposal.start

    @property
    def is_favoured(self) -> bool:
        return self.may_end_soon or self.start is PLAN.chained

    @property
    def may_end_soon(self) -> bool:
        return self.start in (PLAN.convincing, PLAN.periods)

    @property
    def is_busy(self) -> bool:
        """One that compiles is not, since nobody should wait for it."""
        return bool(self.engine and self.engine.is_working and not self.engine.is_compiling)

    def charge(self, seconds: float | None) -> float:
        """Take its latest work from its credit, and return how much that was.

        A run that need not repeat goes by the ``seconds`` since the last time, which are exact.
        """
        work = self.engine.work - self.charged if self.engine else 0.0
        work = work if seconds is None else 1e6 * seconds * self.is_busy
        self.charged, self.credit = self.charged + work, self.credit - work
        return work

    def record(self, tracker: Tracker, *, has_favourite: bool = False) -> Record:
        """Beside a favourite, which may soon end the solve, a search is in less of a hurry."""
        engine = self.engine
        start = PLAN.plausible if engine and engine.gains_nothing else self.start
        if engine and start is PLAN.chained and engine.root_gain < CHOICE.tight_chains:
            start = PLAN.plausible
        weight = start.weight + self.inherited if tracker.gap >= start.least_gap else 0.0
        seeking, wait = None, start.wait.on(tracker.model)
        if start.least_gap:
            has_favourite &= start is not PLAN.before_tree
            worth = min(tracker.gap / start.full_gap, 1.0) ** 0.5
            is_urgent = tracker.x is None and not has_favourite
            weight = start.unsolved if is_urgent else weight * worth
            patience = start.patience * (PLAN.urgent_patience if is_urgent else 1)
            seeking = Seeking(patience, start.last_resort * worth)
            wait += has_favourite * PLAN.beside_favourite.on(tracker.model)
        record = Record(self.method, weight, self.credit, seeking=seeking)
        if engine is None:
            return record._replace(wait=wait)
        return record._replace(work=engine.work, bounds=engine.bounds, gains=engine.gains)
