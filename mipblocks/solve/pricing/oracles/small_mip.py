"""Prices any small block by branch-and-bound on a warm LP, and hands over what that cannot end."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.model import Block, as_model
from mipblocks.simplify.bounds import implied_bounds
from mipblocks.solve.native.kernels import entry
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.compiled.counters import clear
from mipblocks.solve.pricing.compiled.kernel import COUNT, SEGMENT, cutoff, keep
from mipblocks.solve.pricing.contract import Fallback, Fit, Kernel, OracleKind, Searching
from mipblocks.solve.pricing.oracles.tuning import ORACLE
from mipblocks.solve.small_mip.depth_first import BoundTrail, minimize, new_trail
from mipblocks.solve.small_mip.dual_simplex import pose
from mipblocks.solve.small_mip.programs import Programs, experience_of, is_small, pack, program
from mipblocks.solve.small_mip.tuning import SMALL_MIP
from mipblocks.structure import Description


class SmallBlocks(NamedTuple):
    """Program ``k`` is block ``blocks[k]``, and has the sides from ``first_row[k]`` on."""

    blocks: Ints
    first_row: Ints
    row_lower: Floats
    row_upper: Floats
    patience: Ints


class SmallMipOracle(OracleKind):
    name = "small-mip"
    solves_lps = True

    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        if not (self.setup.compiles and is_small(block)):
            return None
        bounds = block.lower, block.upper
        if not np.isfinite(bounds).all():
            implied = implied_bounds(as_model(block))
            bounds = tuple(np.where(np.isinf(bounds), implied, bounds))
        return Fit(compiled=block, oracle=fallback(), bounds=bounds)

    def kernel(self, members: dict[int, Block], first: Ints) -> Kernel:
        blocks = list(members.values())
        programs = pack(blocks)
        own = SmallBlocks(
            np.array(list(members), np.int64),
            np.cumsum([0, *(len(block.row_lower) for block in blocks)]),
            np.concatenate([block.row_lower for block in blocks]),
            np.concatenate([block.row_upper for block in blocks]),
            np.full(len(blocks), ORACLE.most_patience),
        )
        return Kernel(partial(_search, own, programs, new_trail(programs)))


@entry
def _search(own: SmallBlocks, programs: Programs, trail: BoundTrail, call: Searching) -> None:
    query, counters, found = call
    for k, b in enumerate(own.blocks):
        first, threshold, row = query.first[b], query.thresholds[b], own.first_row[k]
        if threshold == -math.inf or found.meter[SPENT] > found.meter[ALLOWED]:
            continue
        if clear(counters, first, query.first[b + 1]):
            found.bounds[b] = math.nan
            continue
        lp, known = program(programs, k, found.meter), experience_of(programs, k)
        cost, lower, upper = query.linear[first:], query.lower[first:], query.upper[first:]
        if not pose(lp, cost, lower, upper, own.row_lower[row:], own.row_upper[row:]):
            found.bounds[b] = math.inf
            continue
        patience, begin = own.patience[k], found.meter[SPENT]
        enough = 2**62 if query.exact or threshold == math.inf else ORACLE.good_enough
        bound = found.bounds[b] = minimize(lp, known, trail, threshold, enough, patience)
        if math.isnan(bound):
            if found.meter[SPENT] - begin > patience:
                own.patience[k] = max(patience // 2, ORACLE.least_patience)
            continue
        own.patience[k] = min(patience + patience // 8, ORACLE.most_patience)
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
