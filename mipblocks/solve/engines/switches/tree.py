"""Gives the best-bound search its nodes over switches, each open, closed or still free."""

import math
from dataclasses import dataclass, replace

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.solve.engines.switches.ascent import AscentGoal, ascend, new_ascent
from mipblocks.solve.engines.switches.blocks import CLOSED, FREE, OPEN, SwitchedBlocks
from mipblocks.solve.engines.switches.leaves import Leaves
from mipblocks.solve.engines.switches.relaxation import fix_switches, new_relaxation
from mipblocks.solve.engines.switches.tuning import SWITCH_TREE, AscentEffort
from mipblocks.solve.native.watch import SPENT
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.search.state import Search
from mipblocks.solve.tree import Branch, Frontier, Pseudocosts, SearchSpace
from mipblocks.solve.tree.pseudocosts import PseudocostTables


@dataclass(frozen=True, eq=False)
class SwitchNode:
    """``leaf_work`` is what the next try may take, once no switch is free."""

    state: Ints
    duals: Floats
    bound: float
    branch: Branch | None = None
    leaf_work: float = 0.0


class SwitchTree(SearchSpace[SwitchNode]):
    records = (SwitchNode,)

    def __init__(self, search: Search, blocks: SwitchedBlocks) -> None:
        super().__init__(search)
        self.search, self.blocks, self.leaves = search, blocks, Leaves(search, blocks)
        self._relaxation, self._ascent = new_relaxation(blocks), new_ascent(blocks)
        self._pseudocosts = Pseudocosts()
        self._guess_work = np.zeros(2)  # without dives and with them
        self._guessed: set[bytes] = set()
        most = np.maximum(blocks.cost, 0) @ np.maximum(blocks.span, 1)
        self._ceiling = 2 * float(most) + 1  # no solution costs so much

    @property
    def cutoff(self) -> float:
        return min(self.objective.cutoff, self._ceiling)

    def root(self, frontier: Frontier[SwitchNode]) -> SwitchNode:
        """The first rounds find out the size of the objective, to know how high to aim."""
        blocks = self.blocks
        node = SwitchNode(blocks.state.copy(), np.zeros(len(blocks.row_lower)), -math.inf)
        node = self._ascend(node, AscentEffort(1, 1), 0.0)
        aim = float(np.abs(blocks.cost[blocks.switch[blocks.state == FREE]]).sum()) / 2
        for _ in range(SWITCH_TREE.root_rounds):
            before, node = node.bound, self._ascend(node, SWITCH_TREE.at_root, aim)
            if log := self.search.log_here:
                log.step(node.duals, node.bound)
            frontier.publish(node.bound)
            self.search.check()
            gain = node.bound - before
            if node.bound >= self.cutoff or gain <= SWITCH_TREE.root_tail * abs(before):
                break
            aim = max(gain, SWITCH_TREE.aim * abs(node.bound))
        if node.bound < self.cutoff:
            self._guess(node)
        return node

    def children(self, node: SwitchNode, frontier: Frontier[SwitchNode]) -> list[SwitchNode]:
        children = self._split(node) if FREE in node.state else self._settle(node, frontier)
        frontier.close(self.objective.cutoff)  # for all that was pruned or fixed on the way
        return children

    def expected_optimum(self, least: float) -> float:
        """The cutoff, or in want of a good solution a guess at it."""
        return min(self.cutoff, least + SWITCH_TREE.expected_gap * abs(least))

    def identity(self) -> object:
        return self.blocks

    def saved(self, nodes: list[SwitchNode]) -> tuple[list[SwitchNode], PseudocostTables]:
        return nodes, self._pseudocosts.tables()

    def resumed(self, saved: tuple[list[SwitchNode], PseudocostTables]) -> list[SwitchNode]:
        self._pseudocosts.adopt(saved[1])
        return saved[0]

    def _split(self, node: SwitchNode) -> list[SwitchNode]:
        node = self._ascend(node, SWITCH_TREE.at_node)
        if node.branch is not None:
            self._pseudocosts.record(node.branch, min(node.bound, self.cutoff))
        if node.bound >= self.cutoff:
            return []
        opened, state = self._ascent.opened.copy(), node.state.copy()
        with self.search.clock.timing("fixing"):
            fix_switches(self.blocks, self._relaxation, state, node.duals, self.cutoff)
        node = replace(node, state=state, branch=None)
        if self._guess_work.sum() < SWITCH_TREE.guess_share * self.search.work:
            self._guess(node)
        return self._branch(node, opened) if FREE in state else [node]

    def _branch(self, node: SwitchNode, opened: Floats) -> list[SwitchNode]:
        """The likelier child comes first."""
        free, least = np.flatnonzero(node.state == FREE), SWITCH_TREE.least_fraction
        opened = opened.clip(least, 1 - least)
        b, children = int(free[self._pseudocosts.best(free.tolist(), opened[free])]), []
        for side in (OPEN, CLOSED) if opened[b] > 0.5 else (CLOSED, OPEN):
            state = node.state.copy()
            state[b] = side
            branch = Branch(b, side, abs(side - opened[b]), node.bound)
            children.append(replace(node, state=state, branch=branch))
        return children

    def _settle(self, leaf: SwitchNode, frontier: Frontier[SwitchNode]) -> list[SwitchNode]:
        """A leaf that takes long goes back to the others, and gets more work the next time."""
        if not leaf.leaf_work:
            leaf = self._ascend(leaf, SWITCH_TREE.at_leaf)
            is_open = leaf.bound < self.cutoff
            return [replace(leaf, leaf_work=SWITCH_TREE.first_leaf_work)] if is_open else []
        bound = max(leaf.bound, self.leaves.bound(leaf.state == OPEN, leaf.leaf_work))
        if bound < self.cutoff:
            if self.leaves.are_lps:
                raise NumericalTrouble("a leaf's solution is not confirmed by its bound")
            growth = SWITCH_TREE.leaf_growth
            work = max(growth * leaf.leaf_work, self.search.work / growth)
            frontier.push(replace(leaf, bound=bound, leaf_work=work))
        return []

    def _guess(self, node: SwitchNode) -> None:
        """In turns, try the blocks that the relaxation has just opened, and dive."""
        before, dives = self.search.work, self._guess_work[1] < self._guess_work[0]
        is_open = self._dive(node) if dives else self._relaxation.openings.is_open.copy()
        if is_open is not None and (key := np.packbits(is_open).tobytes()) not in self._guessed:
            self._guessed.add(key)
            leaf = replace(node, state=is_open.astype(np.int64))
            wanted = self.cutoff if self.leaves.are_lps else self.expected_optimum(node.bound)
            if self._ascend(leaf, SWITCH_TREE.at_leaf).bound < wanted:
                work = SWITCH_TREE.guessed_leaf_share * self._guess_work.sum()
                self.leaves.bound(is_open, max(work, SWITCH_TREE.first_leaf_work))
        self._guess_work[int(dives)] += self.search.work - before + 1

    def _dive(self, node: SwitchNode) -> Bools | None:
        """Open the likeliest blocks, a few at a time, until the others are not wanted."""
        while (node := self._ascend(node, SWITCH_TREE.in_dive)).bound < self.cutoff:
            opened = np.where(node.state == FREE, self._ascent.opened, 0.0)
            if not (wanted := np.count_nonzero(opened > SWITCH_TREE.unwanted)):
                return np.asarray(node.state == OPEN)
            count = math.ceil(wanted * SWITCH_TREE.dive_share)
            least = min(np.sort(opened)[-count], 1 - SWITCH_TREE.unwanted)
            node = replace(node, state=np.where(opened >= least, OPEN, node.state))
            self.search.check()
        return None

    def _ascend(
        self, node: SwitchNode, effort: AscentEffort, aim: float | None = None
    ) -> SwitchNode:
        """Steps head for the incumbent, but no further above the bound than their ``aim``."""
        duals, meter = node.duals.copy(), self._relaxation.meter
        start = node.bound if math.isfinite(node.bound) else 0.0
        aim = SWITCH_TREE.aim * abs(start) if aim is None else aim
        target = min(start + aim, self.objective.best)
        goal = AscentGoal(target, self.cutoff, effort.steps, effort.patience)
        with self.search.clock.timing("pricing"):
            bound = ascend(self.blocks, self._relaxation, self._ascent, goal, node.state, duals)
        ticks, meter[SPENT] = int(meter[SPENT]), 0
        self.search.other_work += SWITCH_TREE.ascent_work + ticks / SWITCH_TREE.ticks_per_work
        return replace(node, duals=duals, bound=max(node.bound, bound))
