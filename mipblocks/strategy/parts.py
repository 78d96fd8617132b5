"""Solves a model one independent part after the other."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from itertools import product

import numpy as np

from mipblocks import detect
from mipblocks.common.events import Note, Progress
from mipblocks.common.stopping import Stopped, stopped_by
from mipblocks.model import BORDER, Decomposition
from mipblocks.model.decomposition import in_model
from mipblocks.simplify.labels import in_users_rows
from mipblocks.simplify.parts import Part, parts_of
from mipblocks.simplify.standard_form import standard_form
from mipblocks.simplify.steps import Chain
from mipblocks.solve.run.polish import offer_polished
from mipblocks.solve.run.tracker import Tracker
from mipblocks.strategy.choice import CHEAP_DETECTORS
from mipblocks.strategy.task import Task
from mipblocks.strategy.tuning import CHOICE, PORTFOLIO

ANY_GAP = 1.0


def worthwhile_parts(task: Task) -> "PartSolves | None":
    """Those of the standard form, unless one round of pricing would solve them all."""
    run, model = task.run, task.run.tracker.model
    if task.method_asked != "auto":
        return None
    is_asked = task.given is not None or task.wants_tree or run.settings.node_limit is not None
    is_plain = not model.logic and not run.tracker.scaled.widened.any() and model.integer.any()
    if is_asked or not (is_plain and run.simplifies and run.settings.uses("parts")):
        return None
    if task.periods is not None:
        return None
    with run.clock.timing("detection"):
        chain = standard_form(model)
        parts = parts_of(chain.model)
    if not parts or (chain.model.lower > chain.model.upper).any():
        return None
    for best in task.candidates(CHEAP_DETECTORS)[:1]:
        is_untied = not (best.border_rows or best.linking_columns)
        if is_untied and detect.promise(best) >= CHOICE.convincing_blocks:
            return None
    return PartSolves(task, chain, parts)


class PartSolves:
    """Each part is a task of its own, whose solutions and bounds add up to those of the whole."""

    def __init__(self, whole: Task, chain: Chain, parts: list[Part]) -> None:
        self._whole, self._chain, self._parts = whole, chain, parts
        self._tracker = whole.run.tracker
        self._tasks = [self._task_for(part) for part in parts]
        self._seconds = [0.0] * len(parts)
        self._told: set[str] = set()
        self._offered, self._bound, self._nodes = math.inf, -math.inf, 0

    def solve(self, method: Callable[[Task], str]) -> str | None:
        """The final status, or None if the parts leave it open.

        A part that outlasts its share of the time starts again when the others have had theirs.
        """
        count, tracker = len(self._tasks), self._tracker
        tracker.note(f"Solving the model's {count} independent parts one by one.")
        self._whole.parts = self._tasks
        for prepare, task in product(self._whole.on_part, self._tasks):
            prepare(task)
        self._share_incumbent()
        wanted = self._whole.run.settings.gap
        # The gap that is wanted is the whole's, which is known once each part has a bound.
        gaps = [ANY_GAP, wanted] if 0 < wanted < ANY_GAP else [wanted]
        waiting = [(k, gap) for gap in gaps for k in range(count)]
        try:
            while waiting and not self._is_settled:
                k, gap = waiting.pop(0)
                status = self._attempt(k, gap, method, min(len(waiting), count - 1))
                if status == "infeasible":
                    return status if tracker.x is None else None
                if status == "time_limit":
                    waiting += [(k, gap)] * (gap == wanted)
                elif status not in ("optimal", "gap_limit"):
                    break
        finally:
            self._report()
        if tracker.is_proved:
            return "optimal"
        return "gap_limit" if self._is_settled else None

    @property
    def _is_settled(self) -> bool:
        return self._tracker.gap <= self._whole.run.settings.gap

    def _task_for(self, part: Part) -> Task:
        run = self._whole.run
        clock = run.clock.for_engine()
        return Task(replace(run, clock=clock, tracker=Tracker(part.model, clock, self._hear)))

    def _attempt(self, k: int, gap: float, method: Callable[[Task], str], others: int) -> str:
        task, clock = self._tasks[k], self._whole.run.clock
        clock.check()
        if task.run.tracker.is_proved:
            return "optimal"
        begin = clock.elapsed
        task.run = replace(task.run, settings=replace(task.run.settings, gap=gap))
        allowed = PORTFOLIO.part_patience * clock.remaining / (others + 1)
        task.run.clock.limit = min(begin + allowed, clock.limit)
        try:
            with stopped_by(task.run.clock.check):
                status = method(task)
        except Stopped as stop:
            status = stop.status
        finally:
            self._seconds[k] += clock.elapsed - begin
        if task.run.tracker.is_proved:
            return "optimal"
        clock.check()
        return "numerical_trouble" if task.run.tracker.is_contradicted else status

    def _share_incumbent(self) -> None:
        if self._tracker.x is not None:
            x = self._chain.apply(self._tracker.x)
            for part, task in zip(self._parts, self._tasks, strict=True):
                task.run.tracker.offer(x[part.columns], self._tracker.incumbents[-1].source)

    def _hear(self, event: Progress | Note) -> None:
        if isinstance(event, Progress):
            self._add_up()
            for task in self._tasks if self._is_settled and not self._tracker.is_proved else ():
                task.run.clock.is_cancelled = True
        elif event.text not in self._told:
            self._told.add(event.text)
            self._tracker.note(event.text)

    def _add_up(self) -> None:
        whole, trackers = self._tracker, [task.run.tracker for task in self._tasks]
        if any(tracker.is_contradicted for tracker in trackers):
            whole.drop_bounds()
        bound, earlier_bound = sum(tracker.bound for tracker in trackers), self._bound
        self._bound = bound
        if bound == -math.inf < earlier_bound:
            whole.withdraw_bounds()
        constant = whole.sign * self._chain.model.offset
        if (best := sum(tracker.best for tracker in trackers)) < self._offered:
            self._offered, x = best, np.empty(self._chain.model.n_columns)
            for part, tracker in zip(self._parts, trackers, strict=True):
                x[part.columns] = tracker.x
            latest = max((tracker.incumbents[-1] for tracker in trackers), key=lambda i: i.seconds)
            offer_polished(whole, self._chain.restore(x), latest.source)
        nodes = sum(tracker.nodes for tracker in trackers)
        whole.nodes, self._nodes = whole.nodes + nodes - self._nodes, nodes
        whole.columns = sum(tracker.columns for tracker in trackers)
        roots = sum(min(tracker.root_bound, tracker.bound) for tracker in trackers)
        whole.root_bound = max(whole.root_bound, constant + roots)
        whole.raise_bound(constant + bound)

    def _report(self) -> None:
        """The method is that of the slowest part. A part without blocks counts as one block."""
        self._add_up()
        whole, reduced = self._whole, self._chain.model
        whole.method = self._tasks[int(np.argmax(self._seconds))].method
        self._tracker.oracles = sum((task.run.tracker.oracles for task in self._tasks), Counter())
        labels = np.full(reduced.n_rows, BORDER)
        for part, task in zip(self._parts, self._tasks, strict=True):
            own = task.used.row_block if task.used else np.zeros(len(part.rows), dtype=int)
            labels[part.rows] = np.where(own == BORDER, BORDER, own + labels.max() + 1)
        model = self._tracker.model
        rows = in_users_rows(model, self._chain, Decomposition(reduced, labels))
        whole.used = in_model(Decomposition(model, rows, "parts"), self._tracker.scaled.original)
