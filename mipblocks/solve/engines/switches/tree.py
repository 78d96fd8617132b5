"""Best-bound search over the switches, with plunges."""

import heapq
import itertools
import math
from dataclasses import dataclass, replace

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.common.stopping import Stopped
from mipblocks.solve.engines.switches.ascent import ascend, new_ascent
from mipblocks.solve.engines.switches.blocks import CLOSED, FREE, OPEN, SwitchedBlocks
from mipblocks.solve.engines.switches.leaves import Leaves
from mipblocks.solve.engines.switches.relaxation import new_pricing, probe
from mipblocks.solve.native.watch import SPENT
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.search.state import Search

# How many steps an ascent takes at most, and how many may fail before they shorten.
AT_ROOT, AT_NODE, AT_LEAF, IN_DIVE = (200, 8), (80, 5), (150, 8), (100, 6)
ROOT_ROUNDS = 12
# Shares of the bound: what a round must gain, how high steps aim, and where an optimum is expected.
ROOT_TAIL, AIM, HORIZON = 5e-4, 0.05, 0.01
PLUNGE_SHARE = 0.3  # of the gap, by which a plunge may exceed the least bound
GUESS_SHARE = 0.15  # of all work, for trying designs that the tree has not reached
DIVE_SHARE, UNWANTED = 0.15, 0.03
FIRST_LEAF_WORK, LEAF_GROWTH = 30_000, 4
CALL_WORK = 60


@dataclass(frozen=True, eq=False)
class Design:
    """A node. ``origin`` is the branching that made it: a block, a side and the distance moved."""

    state: Ints
    duals: Floats
    bound: float
    origin: tuple[int, int, float] | None = None
    leaf_work: float = 0.0


class SwitchTree:
    def __init__(self, search: Search, blocks: SwitchedBlocks) -> None:
        self.search, self.blocks, self.objective = search, blocks, search.objective
        self.leaves = Leaves(search, blocks)
        self._pricing, self._ascent = new_pricing(blocks), new_ascent(blocks)
        self._open: list[tuple[float, int, Design]] = []
        self._order = itertools.count()
        self._gains, self._counts = np.zeros((2, 2, len(blocks.switch)))
        self._guess_work = np.zeros(2)  # without dives and with them
        self._guessed: set[bytes] = set()
        most = np.maximum(blocks.cost, 0) @ np.maximum(blocks.span, 1)
        self._ceiling = 2 * float(most) + 1  # no solution costs so much

    @property
    def cutoff(self) -> float:
        return min(self.objective.cutoff, self._ceiling)

    def run(self) -> None:
        """Returns when every node is closed, and raises `Stopped` at a limit."""
        search = self.search
        self._check_limits()
        design: Design | None = self._root()
        while design is not None:
            self._publish(design.bound)
            self._check_limits()
            search.tracker.nodes += 1
            search.nodes += 1
            design = self._next(self._process(design))
        self._publish(math.inf)

    def _root(self) -> Design:
        """The first rounds find out the size of the objective, to know how high to aim."""
        blocks, search = self.blocks, self.search
        design = Design(blocks.state.copy(), np.zeros(len(blocks.row_lower)), -math.inf)
        design = self._ascend(design, (1, 1), 0.0)
        reach = float(np.abs(blocks.cost[blocks.switch[blocks.state == FREE]]).sum()) / 2
        for _ in range(ROOT_ROUNDS):
            before = design.bound
            design = self._ascend(design, AT_ROOT, reach)
            search.raise_root_bound(self.objective.outer(self.objective.rounded(design.bound)))
            self._publish(design.bound)
            search.check()
            if design.bound >= self.cutoff or design.bound - before <= ROOT_TAIL * abs(before):
                break
            reach = max(design.bound - before, AIM * abs(design.bound))
        if design.bound < self.cutoff:
            self._guess(design)
        return design

    def _process(self, design: Design) -> list[Design]:
        if FREE not in design.state:
            return self._settle(design)
        parent = design.bound
        design = self._ascend(design, AT_NODE)
        if design.origin is not None:
            b, side, distance = design.origin
            self._gains[side, b] += (min(design.bound, self.cutoff) - parent) / distance
            self._counts[side, b] += 1
        if design.bound >= self.cutoff:
            return []
        opened, state = self._ascent.opened.copy(), design.state.copy()
        with self.search.clock.timing("fixing"):
            probe(self.blocks, self._pricing, state, design.duals, self.cutoff)
        design = replace(design, state=state, origin=None)
        if self._guess_work.sum() < GUESS_SHARE * self.search.work:
            self._guess(design)
        return self._children(design, opened) if FREE in state else [design]

    def _children(self, design: Design, opened: Floats) -> list[Design]:
        """By the product of pseudocosts; the likelier child comes first."""
        seen = self._counts.sum(axis=1, keepdims=True)
        mean = (self._gains.sum(axis=1, keepdims=True) + 1e-9) / (seen + 1e-9)
        rates = (self._gains + mean) / (self._counts + 1)
        distances = np.maximum([opened, 1 - opened], 0.02)
        b = int(np.where(design.state == FREE, (rates * distances).prod(axis=0), -1).argmax())
        children = []
        for side in (OPEN, CLOSED) if opened[b] > 0.5 else (CLOSED, OPEN):
            state = design.state.copy()
            state[b] = side
            origin = b, side, distances[side, b]
            children.append(replace(design, state=state, origin=origin))
        return children

    def _settle(self, design: Design) -> list[Design]:
        """A leaf that takes long goes back to the others, and gets more work the next time."""
        if not design.leaf_work:
            design = self._ascend(design, AT_LEAF)
            return (
                [replace(design, leaf_work=FIRST_LEAF_WORK)] if design.bound < self.cutoff else []
            )
        bound = max(design.bound, self.leaves.bound(design.state == OPEN, design.leaf_work))
        if bound < self.cutoff:
            if self.leaves.are_lps:
                raise NumericalTrouble("a design's solution is not confirmed by its bound")
            work = max(LEAF_GROWTH * design.leaf_work, self.search.work / LEAF_GROWTH)
            self._push(replace(design, bound=bound, leaf_work=work))
        return []

    def _guess(self, design: Design) -> None:
        """In turns, try the blocks that the relaxation has just opened, and dive."""
        before, dives = self.search.work, self._guess_work[1] < self._guess_work[0]
        is_open = self._dive(design) if dives else self._pricing.choice.is_open.copy()
        if is_open is not None and (key := np.packbits(is_open).tobytes()) not in self._guessed:
            self._guessed.add(key)
            leaf = replace(design, state=is_open.astype(np.int64))
            wanted = self.cutoff if self.leaves.are_lps else self._horizon(design.bound)
            if self._ascend(leaf, AT_LEAF).bound < wanted:
                self.leaves.bound(is_open, max(FIRST_LEAF_WORK, self._guess_work.sum() / 4))
        self._guess_work[int(dives)] += self.search.work - before + 1

    def _dive(self, design: Design) -> Bools | None:
        """Open the likeliest blocks, a few at a time, until the others are not wanted."""
        while True:
            design = self._ascend(design, IN_DIVE)
            if design.bound >= self.cutoff:
                return None
            opened = np.where(design.state == FREE, self._ascent.opened, 0.0)
            if not (count := np.count_nonzero(opened > UNWANTED)):
                return np.asarray(design.state == OPEN)
            least = min(np.sort(opened)[-math.ceil(count * DIVE_SHARE)], 1 - UNWANTED)
            design = replace(design, state=np.where(opened >= least, OPEN, design.state))
            self.search.check()

    def _ascend(
        self, design: Design, effort: tuple[int, int], reach: float | None = None
    ) -> Design:
        """Aims at the incumbent, but no further above the bound than its ``reach``."""
        duals, meter = design.duals.copy(), self._pricing.meter
        start = design.bound if math.isfinite(design.bound) else 0.0
        target = min(start + (AIM * abs(start) if reach is None else reach), self.objective.best)
        question = design.state, duals, target, self.cutoff, *effort
        with self.search.clock.timing("pricing"):
            bound = ascend(self.blocks, self._pricing, self._ascent, *question)
        self.search.other_work += CALL_WORK + int(meter[SPENT]) / 700
        meter[SPENT] = 0
        return replace(design, duals=duals, bound=max(design.bound, bound))

    def _next(self, children: list[Design]) -> Design | None:
        """Go on with the first child while it looks good enough, otherwise with the least bound."""
        least, plunge = self._least_open(), None
        room = PLUNGE_SHARE * (self._horizon(least) - least) if self._open else 0.0
        if children and children[0].bound <= least + max(room, 0.0):
            plunge, *children = children
        for child in children:
            self._push(child)
        if plunge or self._least_open() >= self.cutoff:
            return plunge
        return heapq.heappop(self._open)[2]

    def _horizon(self, bound: float) -> float:
        """The cutoff, or in want of a good solution a guess at it."""
        return min(self.cutoff, bound + HORIZON * abs(bound))

    def _push(self, design: Design) -> None:
        heapq.heappush(self._open, (design.bound, next(self._order), design))

    def _least_open(self) -> float:
        return self._open[0][0] if self._open else math.inf

    def _publish(self, current: float) -> None:
        search, objective = self.search, self.objective
        bound = objective.rounded(min(current, self._least_open(), objective.cutoff))
        search.raise_bound(min(objective.outer(bound), search.tracker.best))
        if search.tracker.gap <= search.settings.gap:
            raise Stopped("gap_limit")

    def _check_limits(self) -> None:
        self.search.check()
        limit = self.search.settings.node_limit
        if limit is not None and self.search.tracker.nodes >= limit:
            raise Stopped("node_limit")
