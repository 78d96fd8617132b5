"""The best solution and bound of a run, shared by all engines that work on it."""

import math
import threading
from collections import Counter, defaultdict
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.common.events import Listener, MasterRound, Note, Progress
from mipblocks.common.solution import Solution
from mipblocks.model import Decomposition, Incumbent, Model, Result
from mipblocks.model.tolerances import FEASIBILITY, OPTIMALITY, ROUNDING, SOLVE_ERROR
from mipblocks.model.values import solution_values
from mipblocks.simplify.scaling.costs import least_cost
from mipblocks.simplify.scaling.scaled import Scaled
from mipblocks.solve.run.alternatives import Alternatives
from mipblocks.solve.run.carryover import Carryover
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.recent import RecentSolutions

REPORT_SECONDS = 0.1


class Tracker:
    """Works on the scaled model, and reports in the user's terms.

    ``best`` and ``bound`` are its objective values, negated when it is maximised. They leave out
    the constant, whose size would cost them their digits.
    """

    def __init__(
        self, model: Model | Scaled, clock: Clock, listener: Listener | None = None
    ) -> None:
        self.scaled = model if isinstance(model, Scaled) else Scaled.unchanged(model)
        self.model = model = self.scaled.model
        self.clock, self.listener = clock, listener
        self.sign = -1.0 if model.maximize else 1.0
        self.x: Floats | None = None
        self.duals: Floats | None = None  # of an LP that is solved, as it is minimised
        self.near_miss: Floats | None = None  # a point that breaks few rows
        self.recent = RecentSolutions(model.n_columns)
        self.alternatives = Alternatives(model.integer)
        self.carryover = Carryover()
        self.best = math.inf
        self.bound = -math.inf
        self.root_bound = -math.inf
        self.is_contradicted = False
        self.nodes = 0
        self.columns = 0
        self.oracles: Counter[str] = Counter()
        self.incumbents: list[Incumbent] = []
        self.gains: defaultdict[int, float] = defaultdict(float)  # by the thread that made them
        self.root_rounds: list[MasterRound] = []
        self._unheard_rounds: list[MasterRound] = []
        self._constant = self.sign * self.scaled.constant
        self._history: list[Progress] = []
        self._notes: list[str] = []
        self._reported = -math.inf
        self._lock = threading.RLock()

    @property
    def gap(self) -> float:
        return self.gap_to(self.bound)

    @property
    def is_proved(self) -> bool:
        return self.best < math.inf and self.best - self.bound <= self.tolerance(self.best)

    @property
    def is_closed(self) -> bool:
        """Whether so little is left of the gap that no search should go on."""
        return self.best < math.inf and self.best - self.bound <= self.tolerance(self.best) / 1000

    def gap_to(self, bound: float) -> float:
        return relative_gap(self.best, bound, self._constant)

    def tolerance(self, value: float, variable_part: float = math.inf) -> float:
        """How far a bound may lie below a value that it proves optimal.

        No constant may widen it, be it the objective's or one outside the ``variable_part``.
        """
        size = min(abs(value), abs(value + self._constant), abs(variable_part))
        return max(OPTIMALITY * size, self._least_tolerance, SOLVE_ERROR * abs(value))

    def offer(self, x: Floats, source: str) -> bool:
        """Whether ``x``, with its integer columns rounded, is feasible. A better one is kept."""
        model = self.model
        x = x[: model.n_columns]
        x = np.clip(np.where(model.integer, np.round(x), x), model.lower, model.upper) + 0.0
        if not self.scaled.accepts(x):
            return False
        value = self.sign * model.objective(x)
        self.recent.add(x)
        with self._lock:
            self.alternatives.add(value, x)
            if value < self.best - ROUNDING * 10 * abs(value):
                self.gains[threading.get_ident()] += self.best - value
                self.x, self.best = x, value
                self.incumbents.append(Incumbent(self.clock.elapsed, self.shown(value), source))
                self._reconcile()
                self.report(force=True, solution=self._solution(x) if self.listener else None)
        return True

    def raise_bound(self, bound: float) -> None:
        """``bound`` holds for every solution, the best one included."""
        with self._lock:
            self.bound = max(self.bound, bound)
            self._reconcile()
            self.report()

    def refutes(self, bound: float) -> bool:
        """Whether the best solution lies further below a bound than its tolerances can explain."""
        if self.x is None or bound <= self.best:
            return False
        costs = np.abs(self.model.cost) * ~self.model.integer
        leaning = 10 * FEASIBILITY * float(costs @ (np.abs(self.x) + 1))
        return bound - self.best > 2 * self.tolerance(self.best) + leaning

    def withdraw_bounds(self) -> None:
        """For when one of them may be wrong. Engines that are sure will raise it again."""
        with self._lock:
            self.bound = self.root_bound = -math.inf
            self._history = [replace(step, bound=None, gap=None) for step in self._history]
            self.report(force=True)

    def drop_bounds(self) -> None:
        """A refuted bound shows that the numbers have failed, so none is believed from then on."""
        self.is_contradicted = True
        self.withdraw_bounds()

    def _reconcile(self) -> None:
        if not self.is_contradicted and self.refutes(self.bound):
            self.drop_bounds()
            self.note("Dropped all bounds, because a checked solution contradicts one.")
        self.bound = -math.inf if self.is_contradicted else min(self.bound, self.best)

    @cached_property
    def _least_tolerance(self) -> float:
        """Near an objective value of 0, the costs give the measure."""
        costs, least = np.abs(self.model.cost[self.model.cost != 0]), least_cost(self.model)
        typical = float(np.median(costs)) if len(costs) else 1.0
        return OPTIMALITY * max(min(1.0, typical, 1e3 * least), 1e-3 * least)

    def note(self, text: str) -> None:
        with self._lock:
            self._notes.append(text)
            if self.listener:
                self.listener(Note(text))

    def add_round(self, latest: MasterRound) -> None:
        """The result keeps those of the root, and a listener hears of all with its next event."""
        if latest.node == 0:
            self.root_rounds.append(latest)
        if self.listener:
            with self._lock:
                self._unheard_rounds.append(latest)

    def report(self, *, force: bool = False, solution: Solution | None = None) -> None:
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
            with self._lock:
                rounds, self._unheard_rounds = tuple(self._unheard_rounds), []
            timings = self.clock.timings
            self.listener(replace(progress, solution=solution, rounds=rounds, timings=timings))

    def result(self, status: str, method: str, decomposition: Decomposition | None) -> Result:
        is_claim = status in ("optimal", "infeasible", "gap_limit")
        if (self.is_contradicted and is_claim) or (status == "infeasible" and self.x is not None):
            status, self.bound, self.root_bound = "numerical_trouble", -math.inf, -math.inf
        elif status in ("infeasible", "unbounded"):
            self.x, self.best, self.bound, self.root_bound = None, math.inf, -math.inf, -math.inf
        elif self.is_proved:
            status = "optimal"
            if self.gap > OPTIMALITY:  # around zero, the tolerance is an absolute one
                self.bound = self.best
        elif status == "optimal":
            status = "numerical_trouble"
        self.report(force=True)
        last = self._history[-1]
        return Result(
            status=status,
            objective=last.objective,
            bound=last.bound,
            root_bound=self._finite(min(self.root_bound, self.bound)),
            gap=last.gap,
            nodes=self.nodes,
            seconds=last.seconds,
            method=method,
            model=self.scaled.original,
            decomposition=decomposition,
            x=None if self.x is None else self.scaled.restore(self.x),
            primal_integral=self._primal_integral(last.seconds),
            incumbents=tuple(self.incumbents),
            history=tuple(self._history),
            oracles=dict(self.oracles),
            timings=dict(self.clock.timings),
            notes=tuple(self._notes),
            solutions=tuple(map(self._solution, self.best_points())),
            rounds=tuple(self.root_rounds),
        )

    def best_points(self) -> list[Floats]:
        """The incumbent, and then its alternatives. It takes no lock, which a listener may hold."""
        return [] if (x := self.x) is None else [x, *self.alternatives.beside(x)]

    def _solution(self, x: Floats) -> Solution:
        objective, x = self.shown(self.sign * self.model.objective(x)), self.scaled.restore(x)
        return Solution(
            objective, x, solution_values(self.scaled.original, x), self.scaled.original
        )

    def _primal_integral(self, end: float) -> float:
        """The incumbent's gap to the final one, integrated over time; 1 while there is none."""
        times = [0.0, *(found.seconds for found in self.incumbents), end]
        values, best = (
            (self.sign * found.objective for found in self.incumbents),
            self.best + self._constant,
        )
        gaps = [1.0, *(min(relative_gap(value, best), 1.0) for value in values)]
        return sum(gap * (to - at) for gap, (at, to) in zip(gaps, pairwise(times), strict=True))

    def shown(self, value: float) -> float:
        """A value as the user's objective has it."""
        return self.sign * (value + self._constant) + 0.0

    def _finite(self, value: float) -> float | None:
        return self.shown(value) if math.isfinite(value) else None


def relative_gap(best: float, bound: float, constant: float = 0.0) -> float:
    """
    >>> relative_gap(100, 99), relative_gap(0, 0), relative_gap(5, -math.inf)
    (0.01, 0.0, inf)
    """
    if math.isinf(best) or math.isinf(bound):
        return math.inf
    size = max(abs(best + constant), abs(bound + constant), best - bound - abs(best + constant))
    return 0.0 if bound >= best else (best - bound) / size
