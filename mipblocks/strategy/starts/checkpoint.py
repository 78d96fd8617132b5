"""Resumes a solve from its checkpoint, and keeps that up to date."""

import contextvars
import math
import os
import threading
import time
from typing import Any, Self

import numpy as np

from mipblocks.common.errors import InputError
from mipblocks.common.failures import in_words
from mipblocks.formats.checkpoints import (
    SavedBlocks,
    SavedSolve,
    fingerprint,
    read_checkpoint,
    write_checkpoint,
)
from mipblocks.formats.plain_data import OtherRecords, flattened, rebuilt
from mipblocks.model import Decomposition, Model
from mipblocks.solve.run.carryover import SAVING, Inheritance, Pace
from mipblocks.solve.run.polish import offer_polished
from mipblocks.solve.run.tracker import Tracker
from mipblocks.solve.tree.saving import as_saved
from mipblocks.strategy.starts.legacy import take_blocks
from mipblocks.strategy.task import Task

SOURCE = "checkpoint"


class Checkpoint:
    """The file is read at once, so that a bad one is refused before any work is done."""

    def __init__(self, path: object) -> None:
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"checkpoint must be a path, not {type(path).__name__}")
        self._name, self._path = os.fspath(path), os.path.abspath(path)  # the folder may change
        self._saved = read_checkpoint(path)
        self._whole: _Account | None = None
        self._pace, self._has_failed = Pace(), False
        self._over = threading.Event()
        self._thread = threading.Thread(target=contextvars.copy_context().run, args=[self._watch])

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close(None)

    def resume(self, task: Task) -> None:
        """And from then on save from time to time. Until then, the file stays as it is."""
        tracker, saved = task.run.tracker, self._saved
        own = fingerprint(tracker.scaled.original)
        if saved and saved.fingerprint != own:
            raise InputError(
                f"{self._name}: the checkpoint belongs to another model, or to other data; "
                "delete it, or name another file"
            )
        if saved:
            task.note(f"Resuming from {self._name}, after {saved.nodes:,} nodes.")
        self._whole = _Account(task, own, saved)
        self._thread.start()

    def answer(self) -> str | None:
        """The status, if the saved solve has left nothing to do."""
        if self._whole is None or (saved := self._saved) is None:
            return None
        task = self._whole.task
        status = saved.status if saved.status in ("infeasible", "unbounded") else None
        if task.run.tracker.is_proved or task.run.tracker.gap <= task.run.settings.gap:
            status = status or "gap_limit"  # which the tracker calls optimal if it is
        if status and (blocks := saved.blocks or _leader(saved)):
            task.method, task.used = blocks.method, _in(task.run.tracker.scaled.original, blocks)
        return status

    def close(self, status: str | None) -> None:
        """Save for the last time. There is no ``status`` if the solve has failed."""
        if self._whole is not None and not self._over.is_set():
            self._over.set()
            self._thread.join()
            self._write(self._whole.state(status))

    def _watch(self) -> None:
        """A new incumbent or tree is written as soon as that can be afforded."""
        assert self._whole is not None
        written: list[Any] = []
        while not self._over.wait(SAVING.poll_seconds):
            news = self._whole.news()
            if self._pace.is_due or (news != written and self._pace.is_affordable):
                began, written = time.perf_counter(), news
                self._write(self._whole.state(None))
                self._pace.record(began)

    def _write(self, state: SavedSolve) -> None:
        """A failure must not end the solve, and the next attempt may succeed."""
        assert self._whole is not None
        try:
            write_checkpoint(state, self._path)
        except (InputError, MemoryError) as error:
            if not self._has_failed or self._over.is_set():
                self._has_failed = True
                why = error if isinstance(error, InputError) else f"it {in_words(error)}"
                self._whole.task.note(f"The checkpoint was not written: {why}.")


class _Account:
    """Resumes one task, and gives its state. Each of its parts gets an account when it is made."""

    def __init__(self, task: Task, own: str, saved: SavedSolve | None) -> None:
        self.task, self._fingerprint = task, own
        self._earlier_nodes, self._stock = (saved.nodes, saved.stock) if saved else (0, None)
        self._flattened: object = None
        self._unclaimed = list(saved.parts if saved else ())
        self._parts: list[_Account] = []
        task.run.tracker.carryover.trees = {}
        task.on_part.append(self._add_part)
        if saved:
            _resume(task, saved)

    def news(self) -> list[Any]:
        """Something that changes with what is worth saving at once."""
        tracker = self.task.run.tracker
        trees = [
            (tree.bound, len(tree.state)) for tree in [*(tracker.carryover.trees or {}).values()]
        ]
        return [tracker.best, trees, *(part.news() for part in self._parts)]

    def state(self, status: str | None) -> SavedSolve:
        """The solutions are taken last, since the trees and the bound may rest on the latest."""
        task, tracker = self.task, self.task.run.tracker
        parts = (*self._unclaimed, *(part.state(None) for part in self._parts))
        trees, stock = tuple((tracker.carryover.trees or {}).values()), tracker.carryover.stock
        bounds = [b if b < math.inf else -math.inf for b in (tracker.bound, tracker.root_bound)]
        if stock is not self._flattened and stock is not None:
            self._flattened, self._stock = stock, flattened(stock)
        status = None if tracker.is_contradicted else status
        is_over = tracker.is_proved or status in ("infeasible", "unbounded")
        is_moot = is_over or tracker.is_contradicted
        return SavedSolve(
            fingerprint=self._fingerprint,
            solutions=tuple(map(tracker.scaled.restore, tracker.best_points())),
            constant=tracker.sign * tracker.scaled.constant,
            bound=bounds[0],
            root_bound=min(bounds),
            nodes=self._earlier_nodes + tracker.nodes,
            status=status,
            blocks=as_saved(task.method, task.used) if status and task.used else None,
            stock=None if is_over else self._stock,
            trees=() if is_moot else trees,
            parts=() if is_moot else parts,
        )

    def _add_part(self, part: Task) -> None:
        own = fingerprint(part.run.tracker.model)
        places = (k for k, saved in enumerate(self._unclaimed) if saved.fingerprint == own)
        place = next(places, None)
        self._parts.append(_Account(part, own, None if place is None else self._unclaimed[place]))
        if place is not None:
            del self._unclaimed[place]


def _resume(task: Task, saved: SavedSolve) -> None:
    """The trees have dropped what was no better than the incumbent, so they need it."""
    tracker, carryover = task.run.tracker, task.run.tracker.carryover
    if _has_taken_solutions(tracker, saved):
        carryover.trees = {tree.key: tree for tree in saved.trees}
    else:
        task.note("Left the saved solution aside, which fails the check, and the open nodes too.")
    shift = saved.constant - tracker.sign * tracker.scaled.constant
    tracker.root_bound = max(tracker.root_bound, saved.root_bound + shift)
    tracker.raise_bound(saved.bound + shift)
    if saved.stock is not None:
        from mipblocks.solve.reuse.stock import RECORDS

        try:
            stock = rebuilt(saved.stock, RECORDS)
        except OtherRecords:
            task.note("Left the saved columns and cuts aside: they are of another release.")
        else:
            carryover.inherited = Inheritance(stock, np.arange(tracker.model.n_columns))
            carryover.stock = stock
    if blocks := _leader(saved):
        best = max(tree.bound for tree in saved.trees)
        has_led = best > -math.inf and best >= saved.bound - tracker.tolerance(saved.bound)
        take_blocks(task, blocks.method, _in(tracker.model, blocks), has_led=has_led)


def _has_taken_solutions(tracker: Tracker, saved: SavedSolve) -> bool:
    points = [tracker.scaled.apply(x) for x in saved.solutions]
    taken = [offer_polished(tracker, x, SOURCE) for x in points]
    value = tracker.sign * tracker.model.objective(points[0]) if points else math.inf
    return not points or (taken[0] and tracker.best <= value + tracker.tolerance(value) / 1000)


def _leader(saved: SavedSolve) -> SavedBlocks | None:
    """Those of the tree with the best bound."""
    trees = sorted(saved.trees, key=lambda tree: (tree.bound, tree.open_nodes))
    return trees[-1].blocks if trees else None


def _in(model: Model, blocks: SavedBlocks) -> Decomposition:
    return Decomposition(model, blocks.row_block, blocks.detector, blocks.score)
