"""Takes the blocks that run over time, if their dynamic programs stay small."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from functools import partial
from weakref import WeakValueDictionary

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.model import Block
from mipblocks.solve.native.kernels import entry
from mipblocks.solve.native.watch import ALLOWED, SPENT
from mipblocks.solve.pricing.compiled.kernel import COUNT, SEGMENT, Found, Query, keep
from mipblocks.solve.pricing.contract import (
    Fallback,
    Fit,
    Forcing,
    Kernel,
    OracleKind,
    Searching,
    Setup,
)
from mipblocks.solve.pricing.oracles.chain.build import TooLarge, Unfit, build
from mipblocks.solve.pricing.oracles.chain.pricing import ChainPricing
from mipblocks.solve.pricing.oracles.chain.program import Program
from mipblocks.solve.pricing.oracles.chain.recursion import new_values
from mipblocks.solve.pricing.oracles.tuning import CHAIN
from mipblocks.solve.pricing.request import Request
from mipblocks.structure import Description
from mipblocks.structure.chain import PeriodChain, chain, may_be_chain, without_widest_rows


@dataclass(frozen=True, eq=False)
class Compiled:
    chain: PeriodChain
    program: Program


# Several engines price the same blocks, and a program takes longer to build than many runs of it.
IN_USE: WeakValueDictionary[Hashable, Compiled] = WeakValueDictionary()


class ChainOracle(OracleKind):
    """It reads the blocks itself, since that takes too long for detection to do it for each."""

    name = "chain"
    gives_forcing_costs = solves_lps = True

    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self._built: dict[Hashable, Compiled | None] = {}
        self._arcs, self._all_arcs = setup.budget * CHAIN.arcs, 0
        self._patience = CHAIN.failures

    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        if not (self.setup.compiles and block.integer.any()):
            return None
        matrix, limits = block.matrix, (block.row_lower, block.row_upper, block.lower, block.upper)
        arrays = matrix.indptr, matrix.indices, matrix.data, block.integer, *limits
        if (
            key := tuple(array.tobytes() for array in arrays)
        ) not in self._built and self._patience > 0:
            self._built[key] = IN_USE.get(key) or self._build(block)
            if may_be_chain(matrix):  # else the failure has cost nothing
                self._patience += 1 if self._built[key] else -1
        if (compiled := self._built.get(key)) is None:
            return None
        IN_USE[key] = compiled
        return Fit(compiled=(block, compiled), oracle=fallback(), needs_splitting=True)

    def kernel(self, members: dict[int, tuple[Block, Compiled]], first: Ints) -> Kernel:
        values = new_values([compiled.program for _, compiled in members.values()])
        chains = {
            b: ChainPricing(block, own.chain, own.program, values)
            for b, (block, own) in members.items()
        }
        return Kernel(partial(self._search, chains), partial(self._force, chains))

    def _build(self, block: Block) -> Compiled | None:
        """Totals that make too many states join the rest, the widest first."""
        found = chain(block)
        while found is not None:
            arcs = CHAIN.few_arcs if self._all_arcs > CHAIN.all_arcs else int(self._arcs)
            arcs = min(arcs, CHAIN.arcs_per_nonzero * block.matrix.nnz)
            try:
                program = build(block, found, arcs, self.setup.clock)
            except Unfit:
                return None
            except TooLarge:
                # Blocks of one model tend to be alike, so each failure shortens the next attempt.
                self._arcs = max(self._arcs / 2, CHAIN.few_arcs)
                found = without_widest_rows(block, found)
            else:
                self._arcs = min(2 * self._arcs, self.setup.budget * CHAIN.arcs)
                self._all_arcs += len(program.tail)
                return Compiled(found, program)
        return None

    def _search(self, chains: dict[int, ChainPricing], call: Searching) -> None:
        (query, counters, found), clock = call, self.setup.clock
        first, thresholds = query.first.tolist(), query.thresholds.tolist()
        for b, pricing in chains.items():
            if thresholds[b] == -math.inf:
                continue
            own = slice(first[b], first[b + 1])
            if counters.start[own.stop] > counters.start[own.start]:
                found.bounds[b] = math.nan
                continue
            clock.check()
            limits = query.lower[own], query.upper[own], thresholds[b]
            request = Request(
                query.linear[own], *limits, query.max_columns, query.exact, gap=query.gap
            )
            answer = pricing.answer(request, clock)
            for value, x in answer.points:
                found.point[own] = x
                _keep(query, found, counters.leader, b, value)
            found.bounds[b], found.tally[SEGMENT] = answer.bound, found.tally[COUNT]
            # This loop hears the clock itself, so it need not be started again under watch.
            found.meter[[SPENT, ALLOWED]] += np.int64(1000 * answer.work)

    def _force(self, chains: dict[int, ChainPricing], call: Forcing) -> None:
        query = call.query
        for b, pricing in chains.items():
            self.setup.clock.check()
            own = slice(*query.first[b : b + 2])
            request = Request(query.linear[own], query.lower[own], query.upper[own])
            (call.above[own], call.below[own]), work = pricing.forcing(request)
            call.meter[[SPENT, ALLOWED]] += np.int64(1000 * work)


@entry
def _keep(query: Query, found: Found, leader: Ints, block: int, value: float) -> None:
    keep(query, found, leader, block, value)
