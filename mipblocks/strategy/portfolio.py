"""Runs the engines in one loop: in turns on one thread, and side by side on more."""

import math
import time
from contextlib import ExitStack, nullcontext
from functools import cached_property
from typing import NamedTuple

from mipblocks.common.host.resources import cores
from mipblocks.common.stopping import Stopped
from mipblocks.model.decomposition import in_model
from mipblocks.simplify.implied import objective_step
from mipblocks.solve.engines.engine import UNSUITED, Engine, wait_for
from mipblocks.strategy import policy
from mipblocks.strategy.choice import benders_refusal
from mipblocks.strategy.explanation import why_compact
from mipblocks.strategy.loading import quick_thread_switches
from mipblocks.strategy.member import Member
from mipblocks.strategy.plan import Plan
from mipblocks.strategy.task import Task
from mipblocks.strategy.tuning import PORTFOLIO

LIMITS = ("time_limit", "node_limit", "interrupted")


class Ending(NamedTuple):
    status: str
    member: Member | None


class Portfolio:
    """On one thread all decisions fall between turns and rest on work, so that a run repeats."""

    def __init__(self, task: Task, plan: Plan | None = None) -> None:
        self.task, self.plan, self.run = task, plan or Plan(task), task.run
        self.members: list[Member] = []
        self._model = self.run.tracker.model
        self._gone: list[Member] = []
        self._stack, self._told = ExitStack(), set[str]()
        self._is_race, self._cores = self.run.settings.threads > 1, cores()
        self._turn_began = self._resting_until = self._charged_at = time.perf_counter()
        task.work, task.is_stranded = 0.0, False

    def solve(self, most_work: float = math.inf) -> str | None:
        """The final status; or None, if so much work has not led to one.

        Raises `Stopped` at a limit.
        """
        try:
            with self._stack, quick_thread_switches() if self._is_race else nullcontext():
                ending = self._take_turns(most_work)
        except Stopped:
            self._report(self._leader())
            raise
        if ending is None:
            return None
        status, member = ending
        if most_work < math.inf and member in self._gone:
            return None
        self._report((self._leader() or member) if status in LIMITS else member)
        if member and member.engine and member.engine.trouble:
            if status == UNSUITED and self.task.method_asked == "benders" and not self.task.periods:
                raise benders_refusal(member.engine.trouble)
            self._tell(f"Stopped without a proof, because {member.engine.trouble}.")
        return "numerical_trouble" if status == UNSUITED else status

    def _take_turns(self, most_work: float) -> Ending | None:
        try:
            while self.task.work < most_work:
                self.run.clock.check()
                if self._is_race or not any(member.is_busy for member in self.members):
                    self._charge()
                    if (ending := self._review()) is not None:
                        return ending
                    if self.task.work < most_work:
                        self._hand_out_turns()
                self._watch()
            return None
        finally:
            for engine in self._engines():  # all at once, as some are slow to hear it
                engine.cancel()

    def _engines(self) -> list[Engine]:
        return [member.engine for member in self.members if member.engine]

    def _records(self) -> list[policy.Record]:
        has_favourite = any(member.may_end_soon for member in self.members)
        return [m.record(self.run.tracker, has_favourite=has_favourite) for m in self.members]

    @cached_property
    def _step(self) -> float:
        return objective_step(self._model)

    def _charge(self) -> None:
        """Work is taken from the credit of the engine that did it, and shared out to all."""
        before, self._charged_at = self._charged_at, time.perf_counter()
        seconds = self._charged_at - before if self._is_race else None
        if spent := sum(member.charge(seconds) for member in self.members):
            self.task.work += spent
            goal = policy.Goal(self.run.tracker.best, self._step)
            shares = policy.shares(self._records(), goal, self._seats)
            for member, share in zip(self.members, shares, strict=True):
                member.credit += share * spent

    def _review(self) -> Ending | None:
        """How the solve ends, if it does. Otherwise members may leave, and new ones join."""
        for member in list(self.members):
            if (engine := member.engine) is None:
                continue
            status = engine.status  # once, since in a race it may end at any moment
            if engine.error is not None:
                raise engine.error
            if status not in (None, UNSUITED) and not engine.trouble:
                return Ending(status, member)
            if status is not None:
                self._dismiss(member)
            else:
                with self.task.optional("another look at the blocks"):
                    self._look_at(member, engine)
        if self._is_settled:
            return Ending("gap_limit", self._leader())
        self._admit()
        if not self._provers():
            self.task.is_stranded = self.task.method_asked == "auto"
            self._admit()
        if not self._provers():
            failed = [member for member in self._gone if member.engine and member.engine.trouble]
            last = failed[-1] if failed else None
            return Ending((last and last.engine and last.engine.status) or UNSUITED, last)
        for engine in filter(None, (member.engine for member in self._gone)):
            if engine.trouble:
                self._tell(f"Went on without {engine.title}, because {engine.trouble}.")
        return None

    @property
    def _is_settled(self) -> bool:
        """One engine's bound may meet another's solution."""
        return self.run.tracker.is_closed or self.run.tracker.gap <= self.run.settings.gap

    def _provers(self) -> list[Member]:
        """Those that do not stop short of the proof."""
        return [member for member in self.members if not member.start.least_gap]

    def _admit(self) -> None:
        self.members += map(Member, self.plan.due([member.entrant for member in self.members]))
        if not any(member.is_busy for member in self.members):
            self._charged_at = time.perf_counter()  # detection is nobody's work

    def _dismiss(self, member: Member) -> None:
        self.members.remove(member)
        if member.engine is not None:
            member.engine.cancel()
            self._gone.append(member)
            for heir in [other for other in self._provers() if other.method == member.method][:1]:
                heir.inherited += 0.0 if member.start.least_gap else member.start.weight

    def _look_at(self, member: Member, engine: Engine) -> None:
        """What an engine's last turn may call for."""
        if engine.is_compiling and not member.has_waited_to_compile:
            member.has_waited_to_compile = True
            member.credit = min(member.credit, 0.0) - PORTFOLIO.before_compiling
        if engine.work > PORTFOLIO.grace and engine.gains_nothing and not member.has_shown_no_gain:
            member.has_shown_no_gain = True
            if self.plan.choice.replaces(engine.blocks):
                return self._dismiss(member)
        for other in self._engines():
            is_due = min(engine.work, other.work) >= PORTFOLIO.cuts_after and other is not engine
            if is_due and other.cuts is not None and (cuts := engine.cuts_for(other.bounds[-1][1])):
                self._tell(f"Gave {other.title} the root bound, as one cut for each block.")
                other.cuts += cuts
        return None

    @property
    def _seats(self) -> int:
        """How many engines can work at once."""
        return max(self.run.settings.threads - sum(e.threads - 1 for e in self._engines()), 1)

    def _hand_out_turns(self) -> None:
        ranked = [self.members[k] for k in policy.ranking(self._records())]
        compiling = [m for m in ranked if m.engine and m.engine.is_working and not m.is_busy]
        if compiling and not self._is_race and not self._has_rested():
            return
        for rank, member in enumerate(m for m in ranked if m not in compiling):
            if rank >= self._seats and member.engine and self._is_race:
                member.engine.allow(0)
            elif rank < self._seats > sum(m.is_busy for m in ranked) and not member.is_busy:
                turn = PORTFOLIO.turn if member.engine else member.start.trial.on(self._model)
                if (engine := member.engine or self._start(member)) is None:
                    return self._dismiss(member)  # and the plan is asked for the next in line
                if self.task.method_asked != "auto" and len(self.members) == 1:
                    engine.finish()
                engine.allow(math.inf if self._is_race else engine.work + turn)
                self._turn_began = time.perf_counter()
        return None

    def _start(self, member: Member) -> Engine | None:
        """One that can use several threads leaves some to the others."""
        seats, spare = self._seats, self._seats - PORTFOLIO.kept_cores
        threads = max(spare, math.ceil(seats / 2)) if member.is_favoured else max(spare // 2, 1)
        if self.task.method_asked != "auto" or member.start.alone.on(self._model):
            threads = self.run.settings.threads
        has_company = any(engine.is_working for engine in self._engines())
        with self.task.optional("an engine"):
            member.engine = member.entrant.engine(self.task, threads, has_company=has_company)
        if member.engine is not None:
            self._stack.enter_context(member.engine)
            self._tell(member.entrant.proposal.reason)
        return member.engine

    def _has_rested(self) -> bool:
        """The compiler is slowed by any other work, so that rests between its turns."""
        now = time.perf_counter()
        if self._turn_began > self._resting_until:
            turn = now - self._turn_began
            self._resting_until = self._turn_began + turn / PORTFOLIO.share_while_compiling
        return now >= self._resting_until

    def _watch(self) -> None:
        """Wait a moment for the end of a turn, and see to what depends on the clock."""
        clock, working = self.run.clock, [e for e in self._engines() if e.is_working]
        is_long = clock.elapsed > PORTFOLIO.idle_cores_seconds and self.task.method_asked == "auto"
        if is_long and not self._is_race and self._cores > 1:
            self._tell(f"Using one of {self._cores} cores. More threads run the engines at once.")
        if not working or wait_for(lambda: not all(engine.is_working for engine in working)):
            return
        least, most = PORTFOLIO.patience_seconds
        patience = min(max(PORTFOLIO.patience_share * clock.limit, least), most)
        for member in [] if self._is_race or self.task.wants_tree else list(self.members):
            allowed = patience * (1 if member.is_favoured else PORTFOLIO.doubtful_patience)
            is_stuck = member.engine and member.engine.uncounted_seconds > allowed
            if member.engine and is_stuck and len(self._provers()) > 1:
                member.engine.trouble = "pricing is too slow"
                self.plan.allow_last_resort(member.entrant)
                self._dismiss(member)

    def _leader(self) -> Member | None:
        """The member with the best bound, and among equals the one that has worked most."""
        ranks = {m: (m.engine.bounds[-1][1], m.engine.work) for m in self._provers() if m.engine}
        return max(ranks, key=ranks.__getitem__, default=None)

    def _report(self, winner: Member | None) -> None:
        if winner is not None:
            blocks, task = (winner.engine or winner.entrant.proposal).blocks, self.task
            task.method = winner.method
            task.used = blocks and in_model(blocks, self.run.tracker.scaled.original)
            if task.method == "compact" and task.method_asked == "auto":
                everyone = (*self._gone, *self.members)
                tried = [m.engine for m in everyone if m.method != "compact"]
                self._tell(why_compact(self.plan.choice.obstacle, [*filter(None, tried)], self.run))

    def _tell(self, text: str) -> None:
        if text and text not in self._told:
            self._told.add(text)
            self.task.note(text)
