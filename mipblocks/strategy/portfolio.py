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
        self._gone: list[Member] = []
        self._stack, self._told = ExitStack(), set[str]()
        self._is_race, self._cores = self.run.settings.threads > 1, cores()
        self._turn_began = self._resting_until = 0.0
        task.work, task.is_stranded = 0.0, False

    def solve(self, most_work: float = math.inf) -> str | None:
        """The final status, or None once this much work is done. Raises `Stopped` at a limit."""
        try:
            with self._stack, quick_thread_switches() if self._is_race else nullcontext():
                ending = self._take_turns(most_work)
        except Stopped:
            self._report(self._leader())
            raise
        if ending is None:
            return None
        status, member = ending
        self._report((self._leader() or member) if status in LIMITS else member)
        if member and member.engine and member.engine.trouble:
            if status == UNSUITED and self.task.method_asked == "benders":
                raise benders_refusal(member.engine.trouble)
            self._tell(f"Stopped without a proof, because {member.engine.trouble}.")
        return "numerical_trouble" if status == UNSUITED else status

    def _take_turns(self, most_work: float) -> Ending | None:
        try:
            while self.task.work < most_work:
                self.run.clock.check()
                if self._is_race or not any(member.cores for member in self.members):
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
        return [member.record(self.run.tracker) for member in self.members]

    @cached_property
    def _step(self) -> float:
        return objective_step(self.run.tracker.model)

    def _charge(self) -> None:
        """Work is taken from the credit of the engine that did it, and shared out to all."""
        if spent := sum(member.charge() for member in self.members):
            self.task.work += spent
            goal = policy.Goal(self.run.tracker.best, self._step)
            shares = policy.shares(self._records(), goal, self.run.settings.threads)
            for member, share in zip(self.members, shares, strict=True):
                member.credit += share * spent

    def _review(self) -> Ending | None:
        """How the solve ends, if it does. Otherwise members may leave, and new ones join."""
        for member in list(self.members):
            if (engine := member.engine) is None:
                continue
            if engine.error is not None:
                raise engine.error
            if engine.status not in (None, UNSUITED) and not engine.trouble:
                return Ending(engine.status, member)
            if engine.is_done:
                self._dismiss(member)
            else:
                self._look_at(member, engine)
        if self._is_settled:
            return Ending("gap_limit", self._leader())
        self._admit()
        if not self._can_prove():
            self.task.is_stranded = self.task.method_asked == "auto"
            self._admit()
        if not self._can_prove():
            last = max(reversed(self._gone), key=lambda m: bool(m.engine and m.engine.trouble))
            return Ending((last.engine and last.engine.status) or "numerical_trouble", last)
        for engine in filter(None, (member.engine for member in self._gone)):
            if engine.trouble:
                self._tell(f"Went on without {engine.title}, because {engine.trouble}.")
        return None

    @property
    def _is_settled(self) -> bool:
        """One engine's bound may meet another's solution."""
        return self.run.tracker.is_closed or self.run.tracker.gap <= self.run.settings.gap

    def _can_prove(self) -> bool:
        """Those that stop short of the proof do not count."""
        return any(not member.start.least_gap for member in self.members)

    def _admit(self) -> None:
        self.members += map(Member, self.plan.due([member.entrant for member in self.members]))

    def _dismiss(self, member: Member) -> None:
        self.members.remove(member)
        if member.engine is not None:
            member.engine.cancel()
            self._gone.append(member)
            for heir in [other for other in self.members if other.method == member.method][:1]:
                heir.inherited += member.start.weight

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
            is_due = min(engine.work, other.work) >= PORTFOLIO.cuts_after
            if is_due and other.cuts is not None and other is not engine and len(other.bounds) > 1:
                if not member.has_lent_cuts and (cuts := engine.cuts_for(other.bounds[-1][1])):
                    self._tell(f"Gave {other.title} the root bound, as one cut for each block.")
                    other.cuts += cuts
                member.has_lent_cuts = True
        return None

    def _hand_out_turns(self) -> None:
        threads = self.run.settings.threads
        ranked = [self.members[k] for k in policy.ranking(self._records())]
        compiling = [m for m in ranked if m.engine and m.engine.is_working and not m.cores]
        if compiling and not self._is_race and not self._has_rested():
            return
        unclaimed, idle = threads, threads - sum(member.cores for member in ranked)
        for member in (member for member in ranked if member not in compiling):
            if unclaimed <= 0 and member.engine and self._is_race:
                member.engine.allow(0)
            elif unclaimed > 0 and idle > 0 and not member.cores:
                idle -= self._give_turn(member)
            unclaimed -= member.engine.threads if member.engine else 1

    def _give_turn(self, member: Member) -> int:
        """The cores that it takes."""
        is_alone, turn = self.task.method_asked != "auto", PORTFOLIO.turn
        if member.engine is None:
            turn = member.start.trial.on(self.run.tracker.model)
            spared = 0 if is_alone else 1 if member.is_favoured else 2
            threads, others = max(self.run.settings.threads - spared, 1), self._engines()
            has_company = any(engine.is_working for engine in others)
            member.engine = member.entrant.engine(self.task, threads, has_company=has_company)
            if member.engine is None:
                self._dismiss(member)
                return self.run.settings.threads  # so that the plan is asked first
            self._stack.enter_context(member.engine)
            self._tell(member.entrant.proposal.reason)
        if is_alone:
            member.engine.finish()
        member.engine.allow(math.inf if self._is_race else member.engine.work + turn)
        self._turn_began = time.perf_counter()
        return member.engine.threads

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
            if member.engine and member.engine.uncounted_seconds > allowed:
                member.engine.trouble = "pricing is too slow"
                self._dismiss(member)

    def _leader(self) -> Member | None:
        """The member with the best bound, and among equals the one that has worked most."""
        ranks = {m: (m.engine.bounds[-1][1], m.engine.work) for m in self.members if m.engine}
        return max(ranks, key=ranks.__getitem__, default=None)

    def _report(self, winner: Member | None) -> None:
        if winner is not None:
            blocks, task = winner.entrant.proposal.blocks, self.task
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
