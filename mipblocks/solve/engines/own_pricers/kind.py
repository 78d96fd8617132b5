"""Defines a kind of column: the points that one pricer offers, and how they enter the master."""

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Sparse
from mipblocks.solve.pricing.request import Answer, Request
from mipblocks.solve.pricing.splitting import by_splitting
from mipblocks.solve.run.clock import Clock

USED = 0  # the variable that is 1 in every column

Rows = Mapping[Hashable, int]  # the place of each of the master's rows


class Space(NamedTuple):
    """A column is a point in these variables, and ``matrix`` turns it into the master's rows.

    The pricer honours bounds on the ``bounded`` ones. Any other it is only given prices for.
    """

    names: Sequence[str]
    cost: Floats
    matrix: Sparse
    lower: Floats
    upper: Floats
    integer: Bools
    bounded: Bools


class Kind(ABC):
    """A block with a copy for each column that may be taken. A copy that is idle has the point 0.

    It travels to a cluster, so all that it learns from a request is in its reply.
    """

    mixes = False  # whether a weighted mean of its columns is one, given whole integer variables
    takes_pairs = True
    has_whole_costs = False

    def __init__(self, name: str, space: Space) -> None:
        self.name, self.space = name, space

    @abstractmethod
    def search(self, request: Request, clock: Clock) -> Answer:
        """Among its true columns. The request has no boxes, and bounds within the space's."""

    @abstractmethod
    def data(self, x: Floats) -> Any:
        """What the user is shown of a column of the last reply, or of any if it `mixes`."""

    def oracle(self, clock: Clock) -> str:
        """Its name among a result's ``oracles``."""
        return "user"

    def accepts(self, x: Floats) -> bool:
        """The last check of a column that goes into a solution."""
        return True

    def starting(self) -> list[tuple[Floats, Any]]:
        """The user's columns to start from, each with its data."""
        return []

    def first(self, sign: float, clock: Clock) -> tuple[float, list[tuple[Floats, Any]]]:
        """A bound on every column's cost as it is minimised, and the cheapest columns."""
        space = self.space
        scale = 2.0 ** math.frexp(np.abs(space.cost).max())[1] / 2
        found = self.search(Request(sign * space.cost / scale, space.lower, space.upper), clock)
        return found.bound * scale, [(x, self.data(x)) for _, x in found.points]

    def reply(self, request: Request, clock: Clock) -> tuple[Answer, list[Any]]:
        """The answer to a whole request, and the data of its points."""
        answer = self.split(request, clock)
        return answer, [self.data(x) if x[USED] else None for _, x in answer.points]

    def split(self, request: Request, clock: Clock) -> Answer:
        """Boxes, and pairs that it does not take, become requests with bounds."""
        relaxed = replace(request, boxes=(), pairs=request.pairs if self.takes_pairs else ())
        return by_splitting(self, request, relaxed, clock)

    def answer(self, request: Request, clock: Clock) -> Answer:
        may_idle = bool(request.lower.max() <= 0 <= request.upper.min())
        lower = np.maximum(request.lower, self.space.lower)
        upper = np.minimum(request.upper, self.space.upper)
        found = Answer(math.inf, [])
        if np.all(lower <= upper):
            threshold = min(request.threshold, 0.0) if may_idle else request.threshold
            own = replace(request, lower=lower, upper=upper, threshold=threshold)
            found = self.search(own, clock)
        if not may_idle:
            return found
        idle = [(0.0, np.zeros(len(lower)))] if request.threshold > 0 else []
        return Answer(min(found.bound, 0.0), found.points + idle, found.work)
