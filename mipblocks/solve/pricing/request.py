"""Defines one block's pricing question and its answer, which can go to another process."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.model import Block
from mipblocks.solve.pricing.terms import Box, Domain, Pair, Prices
from mipblocks.solve.run.clock import Clock

POINT_TOLERANCE = 1e-7  # absolute: by how much a point may miss a row of its block


class SubsetCut(NamedTuple):
    """The part of a subset-row cut that lies in one block."""

    variables: tuple[int, ...]
    weights: tuple[int, ...]
    divisor: int

    def coefficient(self, x: Floats) -> float:
        total = sum(w * x[j] for j, w in zip(self.variables, self.weights, strict=True))
        return float(total // self.divisor)


@dataclass(frozen=True, eq=False)
class Request:
    """As `Pricer.price`, with the block's variables numbered from zero."""

    cost: Floats
    lower: Floats
    upper: Floats
    threshold: float = math.inf
    max_columns: int = 1
    exact: bool = True
    pairs: tuple[Pair, ...] = ()
    cuts: tuple[tuple[SubsetCut, float], ...] = ()
    boxes: tuple[tuple[Box, float], ...] = ()
    gap: float = 0.0

    def value(self, x: Floats) -> float:
        """A point's value apart from boxes, or +inf when it breaks a pair."""
        if any(breaks(pair, x) for pair in self.pairs):
            return math.inf
        penalties = sum(penalty * cut.coefficient(x) for cut, penalty in self.cuts if penalty)
        return float(self.cost @ x + penalties)

    def best(self, points: Iterable[Floats]) -> list[tuple[float, Floats]]:
        """Those of the points that belong in the answer, each after its value."""
        distinct = {(x + 0.0).tobytes(): x for x in points}.values()
        valued = sorted(((self.value(x), x) for x in distinct), key=lambda pair: pair[0])
        return [pair for pair in valued[: self.max_columns] if pair[0] < self.threshold]


@dataclass(frozen=True, eq=False)
class Answer:
    """A valid bound, points after their values (best first), and a ray if there is one."""

    bound: float
    points: list[tuple[float, Floats]]
    work: float = 0.0
    ray: Floats | None = None


class PricingAttempt(NamedTuple):
    """An answer within a budget. If it ``has_ended``, its bound is the least value or reaches the
    threshold. ``building`` is further work, which serves later requests too."""

    bound: float
    points: list[tuple[float, Floats]]
    work: float
    has_ended: bool
    building: float = 0.0


class BlockOracle(Protocol):
    """Keeps one block and whatever speeds up the next request. Boxes are not its concern."""

    def answer(self, request: Request, clock: Clock) -> Answer: ...


def breaks(pair: Pair, x: Floats) -> bool:
    first, second = x[pair.first], x[pair.second]
    return bool(first != second if pair.together else first + second > 1)


def violation(block: Block, x: Floats) -> float:
    """By how much a point misses the block's rows, beyond the rounding error of their sums."""
    activity = block.matrix @ x
    excess = np.maximum(block.row_lower - activity, activity - block.row_upper)
    if excess.max(initial=0.0) > POINT_TOLERANCE:
        excess -= 1e-14 * (abs(block.matrix) @ np.abs(x))
    return float(excess.max(initial=0.0))


def local_boxes(prices: Prices, block: int, first: int) -> tuple[tuple[Box, float], ...]:
    return tuple(
        (Box(block, tuple((j - first, side, v) for j, side, v in box.conditions)), price)
        for box, price in prices.boxes
        if box.block == block and price
    )


def local_pairs(domain: Domain, block: int, first: int) -> tuple[Pair, ...]:
    return tuple(
        Pair(block, pair.first - first, pair.second - first, pair.together)
        for pair in domain.pairs
        if pair.block == block
    )


def local_cuts(prices: Prices, first: int, last: int) -> tuple[tuple[SubsetCut, float], ...]:
    subsets = prices.subsets
    if subsets is None or prices.penalties is None:
        return ()
    inside = np.flatnonzero((subsets.variables >= first) & (subsets.variables < last))
    variables, weights = (subsets.variables[inside] - first).tolist(), subsets.weights[inside]
    ends = np.searchsorted(inside, subsets.start).tolist()
    cuts = zip(
        ends[:-1], ends[1:], subsets.divisor.tolist(), prices.penalties.tolist(), strict=True
    )
    return tuple(
        (SubsetCut(tuple(variables[a:b]), tuple(weights[a:b].tolist()), divisor), penalty)
        for a, b, divisor, penalty in cuts
        if a < b
    )
