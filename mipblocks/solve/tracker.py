"""The best solution and bound of a run, shared by all engines that work on it."""

import math
import threading
from collections import Counter
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from mipblocks.arrays import OPTIMALITY, Floats
from mipblocks.decomposition import Decomposition
from mipblocks.events import Listener, Note, Progress
from mipblocks.model import Model
from mipblocks.result import Incumbent, Result
from mipblocks.solve.clock import Clock

if TYPE_CHECKING:
    from mipblocks.solve.search import Search

REPORT_SECONDS = 0.1


class Tracker:
    """``best`` and ``bound`` are objective values, negated when the model is maximised."""

    def __init__(self, model: Model, clock: Clock, listener: Listener | None = None) -> None:
        self.model, self.clock, self.listener = model, clock, listener
        self.sign = -1.0 if model.maximize else 1.0
        self.x: Floats | None = None
        self.best = math.inf
        self.bound = -math.inf
        self.root_bound = -math.inf
        self.nodes = 0
        self.columns = 0
        self.oracles: Counter[str] = Counter()
        self.incumbents: list[Incumbent] = []
        self.search: Search | None = None  # the latest, for strategies that pace it by its work
        self._history: list[Progress] = []
        self._notes: list[str] = []
        self._reported = -math.inf
        self._lock = threading.RLock()

    @property
    def gap(self) -> float:
        return relative_gap(self.best, self.bound)

    def offer(self, x: Floats, source: str) -> bool:
        """Whether ``x``, with its integer columns rounded, is feasible. A better one is kept."""
        model = self.model
        x = x[: model.n_columns]
        x = np.clip(np.where(model.integer, np.round(x), x), model.lower, model.upper) + 0.0
        if model.violation(x) is not None:
            return False
        value = self.sign * model.objective(x)
        with self._lock:
            if value < self.best - 1e-12 * abs(value):
                self.x, self.best = x, value
                self.incumbents.append(Incumbent(self.clock.elapsed, self._shown(value), source))
                self.report(force=True)
        return True

    def raise_bound(self, bound: float) -> None:
        with self._lock:
            self.bound = min(max(self.bound, bound), self.best)
            self.report()

    def note(self, text: str) -> None:
        with self._lock:
            self._notes.append(text)
            if self.listener:
                self.listener(Note(text))

    def report(self, *, force: bool = False) -> None:
        now = self.clock.elapsed
        if not force and now < self._reported + REPORT_SECONDS:
            return
        self._reported = now
        bound, best = self._finite(min(self.bound, self.best)), self._finite(self.best)
        gap = self.gap if math.isfinite(self.gap) else None
        progress = Progress(now, self.nodes, self.columns, bound, best, gap)
        last = self._history[-1] if self._history else None
        if force or last is None or (last.bound, last.objective) != (bound, best):
            self._history.append(progress)
        if self.listener:
            self.listener(progress)

    def result(self, status: str, method: str, decomposition: Decomposition | None) -> Result:
        if status in ("infeasible", "unbounded"):
            self.x, self.best, self.bound, self.root_bound = None, math.inf, -math.inf, -math.inf
        elif self.gap <= OPTIMALITY:
            status = "optimal"
        self.report(force=True)
        last = self._history[-1]
        return Result(
            status=status,
            objective=last.objective,
            bound=last.bound,
            root_bound=self._finite(min(self.root_bound, self.best)),
            gap=last.gap,
            nodes=self.nodes,
            seconds=last.seconds,
            method=method,
            model=self.model,
            decomposition=decomposition,
            x=self.x,
            primal_integral=self._primal_integral(last.seconds),
            incumbents=tuple(self.incumbents),
            history=tuple(self._history),
            oracles=dict(self.oracles),
            timings=dict(self.clock.timings),
            notes=tuple(self._notes),
        )

    def _primal_integral(self, end: float) -> float:
        """The incumbent's gap to the final one, integrated over time; 1 while there is none."""
        times = [0.0, *(found.seconds for found in self.incumbents), end]
        values = (self.sign * found.objective for found in self.incumbents)
        gaps = [1.0, *(min(relative_gap(value, self.best), 1.0) for value in values)]
        return sum(gap * (to - at) for gap, (at, to) in zip(gaps, pairwise(times), strict=True))

    def _shown(self, value: float) -> float:
        return self.sign * value + 0.0

    def _finite(self, value: float) -> float | None:
        return self._shown(value) if math.isfinite(value) else None


def relative_gap(best: float, bound: float) -> float:
    """
    >>> relative_gap(100, 99), relative_gap(0, 0), relative_gap(5, -math.inf)
    (0.01, 0.0, inf)
    """
    if math.isinf(best) or math.isinf(bound):
        return math.inf
    return 0.0 if bound >= best else (best - bound) / max(abs(best), abs(bound))
