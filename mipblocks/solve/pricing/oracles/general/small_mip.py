"""Prices small blocks by branch-and-bound on a warm LP: many in one call, or one at length."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.model import Block, as_model
from mipblocks.simplify.bounds import implied_bounds
from mipblocks.solve.native.kernels import entry
from mipblocks.solve.native.watch import ALLOWED, SPENT, metered
from mipblocks.solve.pricing.compiled.counters import NO_SUBSETS, clear, new_counters
from mipblocks.solve.pricing.compiled.kernel import COUNT, SEGMENT, Query, cutoff, keep, new_found
from mipblocks.solve.pricing.contract import Searching
from mipblocks.solve.pricing.oracles.tuning import QUICK
from mipblocks.solve.pricing.request import PricingAttempt, Request
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.small_mip.depth_first import BoundTrail, minimize, new_trail
from mipblocks.solve.small_mip.dual_simplex import pose
from mipblocks.solve.small_mip.programs import Programs, experience_of, pack, program
from mipblocks.solve.small_mip.tuning import SMALL_MIP
from mipblocks.structure.integers import SLACK

NEVER = 2**62  # ticks


class SmallBlocks(NamedTuple):
    """Program ``k`` is block ``blocks[k]``, and has the sides from ``first_row[k]`` on.

    One that outlasts the ``patience`` is handed over, and so are its next ``waiting[k]`` requests.
    That ``pause`` doubles each time.
    """

    blocks: Ints
    first_row: Ints
    row_lower: Floats
    row_upper: Floats
    patience: int
    pause: Ints
    waiting: Ints


def small_blocks(
    members: dict[int, Block], patience: int
) -> tuple[SmallBlocks, Programs, BoundTrail]:
    """What `search` needs of these blocks."""
    blocks = list(members.values())
    own = SmallBlocks(
        np.array(list(members), np.int64),
        np.cumsum([0, *(len(block.row_lower) for block in blocks)]),
        np.concatenate([block.row_lower for block in blocks]),
        np.concatenate([block.row_upper for block in blocks]),
        patience,
        np.zeros(len(blocks), np.int64),
        np.zeros(len(blocks), np.int64),
    )
    programs = pack(blocks)
    return own, programs, new_trail(programs)


def finite_bounds(block: Block) -> tuple[Floats, Floats]:
    """The block's bounds, with what its rows imply in place of infinite ones."""
    bounds = block.lower, block.upper
    if np.isfinite(bounds).all():
        return bounds
    lower, upper = np.where(np.isinf(bounds), implied_bounds(as_model(block)), bounds)
    return lower, upper


class SmallBlock:
    """One block with a basis of its own. It knows only costs and bounds."""

    def __init__(self, block: Block) -> None:
        self._block, size = block, len(block.lower)
        self._first, self._counters = np.array([0, size]), new_counters(size, (), NO_SUBSETS)
        self._found = new_found(self._first, SMALL_MIP.kept_points, SMALL_MIP.kept_points * size)

    @cached_property
    def _program(self) -> tuple[SmallBlocks, Programs, BoundTrail]:
        return small_blocks({0: self._block}, NEVER)

    @cached_property
    def _bounds(self) -> tuple[Floats, Floats]:
        return finite_bounds(self._block)

    def attempt(self, request: Request, allowance: float, clock: Clock) -> PricingAttempt:
        integer, found = self._block.integer, self._found
        lower = np.where(integer, np.ceil(request.lower - SLACK), request.lower)
        upper = np.where(integer, np.floor(request.upper + SLACK), request.upper)
        bounds = np.maximum(lower, self._bounds[0]), np.minimum(upper, self._bounds[1])
        thresholds, most = np.array([float(request.threshold)]), int(request.max_columns)
        query = Query(
            self._first, np.array(request.cost), *bounds, thresholds, most, not request.gap
        )

        def run() -> None:
            found.tally.fill(0)
            found.bounds.fill(-math.inf)
            search(*self._program, Searching(query, self._counters, found))

        metered(run, found.meter, clock, 1000 * allowance, is_slow=True)
        bound, work = float(found.bounds[0]), QUICK.call_work + found.meter[SPENT] / 1000
        if math.isnan(bound):
            return PricingAttempt(-math.inf, [], work, has_ended=False)
        points = np.zeros((found.tally[COUNT], len(lower)))
        for x, begin, end in zip(points, found.begin, found.end, strict=False):
            x[found.variables[begin:end]] = found.amounts[begin:end]
        has_ended = found.meter[SPENT] <= found.meter[ALLOWED] and not (request.gap and len(points))
        return PricingAttempt(bound, request.best(points), work, bool(has_ended))


@entry
def search(own: SmallBlocks, programs: Programs, trail: BoundTrail, call: Searching) -> None:
    query, counters, found = call
    for k, b in enumerate(own.blocks):
        first, threshold, row = query.first[b], query.thresholds[b], own.first_row[k]
        if threshold == -math.inf or found.meter[SPENT] > found.meter[ALLOWED]:
            continue
        if clear(counters, first, query.first[b + 1]) or own.waiting[k]:
            found.bounds[b], own.waiting[k] = math.nan, max(own.waiting[k] - 1, 0)
            continue
        lp, known = program(programs, k, found.meter), experience_of(programs, k)
        cost, lower, upper = query.linear[first:], query.lower[first:], query.upper[first:]
        if not pose(lp, cost, lower, upper, own.row_lower[row:], own.row_upper[row:]):
            found.bounds[b] = math.inf
            continue
        begin = found.meter[SPENT]
        enough = NEVER if query.exact or threshold == math.inf else QUICK.good_enough
        bound = found.bounds[b] = minimize(lp, known, trail, threshold, enough, own.patience)
        if math.isnan(bound):
            if found.meter[SPENT] - begin > own.patience:
                own.waiting[k] = own.pause[k]
                own.pause[k] = min(2 * own.pause[k] + 1, QUICK.longest_pause)
            continue
        own.pause[k] //= 2
        for _ in range(min(query.max_columns, SMALL_MIP.kept_points)):
            best = 0
            for i in range(SMALL_MIP.kept_points):
                best = i if trail.values[i] < trail.values[best] else best
            if trail.values[best] < threshold:
                for j in range(lp.n):
                    found.point[first + j] = known.points[best * lp.n + j]
                keep(query, found, counters.leader, b, trail.values[best])
                trail.values[best] = math.inf
        if (
            found.tally[SEGMENT] == found.tally[COUNT]
            and bound >= cutoff(query, found, b, 0) > -math.inf
        ):
            found.bounds[b] = max(bound, threshold)  # a tie, as in every other search
        found.tally[SEGMENT] = found.tally[COUNT]
