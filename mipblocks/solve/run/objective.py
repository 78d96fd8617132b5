"""What a node's bound must reach for the node to be of no use, in the reformulation's units."""

import math
from typing import Protocol

from mipblocks.model.tolerances import ROUNDING
from mipblocks.solve.run.tracker import Tracker

CONFIRMING = 0.99  # of the tolerance; the rest is for the way back to the tracker's units


class ObjectiveUnits(Protocol):
    """The tracker's value is ``unit`` times the search's, plus ``offset``. The search's moves in
    multiples of ``step``, unless that is 0."""

    @property
    def unit(self) -> float: ...
    @property
    def offset(self) -> float: ...
    @property
    def step(self) -> float: ...


class Objective:
    def __init__(self, problem: ObjectiveUnits, tracker: Tracker) -> None:
        self.problem, self.tracker = problem, tracker
        self.step = problem.step

    @property
    def best(self) -> float:
        return self.inner(self.tracker.best)

    @property
    def improving(self) -> float:
        """Every solution better than the incumbent has a value below this one."""
        return self.below(self.best)

    @property
    def cutoff(self) -> float:
        """A node whose bound reaches this is closed."""
        best = self.best
        if math.isinf(best):
            return self.improving
        return min(self.improving, best - self.tolerance(best) / 10)

    def below(self, target: float) -> float:
        """A number just above the greatest objective value that is less than ``target``."""
        if not self.step or math.isinf(target):
            return target
        # An incumbent that leans on the tolerances may lie between two such values.
        return min(target, self.rounded(target) - self.step * (1 - 2 * self._noise(target)))

    def tolerance(self, value: float) -> float:
        """How far a bound may lie below a value that it proves optimal."""
        unit = self.problem.unit
        return self.tracker.tolerance(self.outer(value), value * unit) / unit

    def is_confirmed_by(self, bound: float) -> bool:
        """Whether a bound shows that a node has nothing better than the incumbent."""
        best = self.best
        return math.isfinite(best) and bound >= best - CONFIRMING * self.tolerance(best)

    def rounded(self, bound: float) -> float:
        """Up to the next value that the objective can take."""
        if not self.step or math.isinf(bound):
            return bound
        return max(bound, self.step * math.ceil(bound / self.step - self._noise(bound)))

    def inner(self, value: float) -> float:
        return (value - self.problem.offset) / self.problem.unit

    def outer(self, value: float) -> float:
        return value * self.problem.unit + self.problem.offset

    def _noise(self, value: float) -> float:
        """The error that a bound may carry, in steps."""
        lost = ROUNDING * abs(self.problem.offset) / self.problem.unit
        return 1e-5 + (1e-5 + 1e-8 * abs(value) + lost) / self.step
