"""Lets a tree save its open nodes for a checkpoint, and go on from those that were saved."""

import time
from typing import Any, NamedTuple

from mipblocks.common.failures import optional
from mipblocks.common.stopping import Stopped, stopped_by
from mipblocks.common.version import VERSION
from mipblocks.formats.checkpoints import SavedBlocks, SavedTree
from mipblocks.formats.plain_data import OtherRecords, digest, flattened, rebuilt
from mipblocks.model import Decomposition
from mipblocks.solve.run.carryover import Pace
from mipblocks.solve.tree.best_bound import Frontier, N, SearchSpace, explore
from mipblocks.solve.tree.pseudocosts import Branch, PseudocostTables


class TreeState(NamedTuple):
    """``contents`` is what the search space makes of its open nodes."""

    contents: Any
    least_closed: float
    is_at_root: bool


def explore_and_save(space: SearchSpace[Any], method: str, blocks: Decomposition | None) -> None:
    """As `explore`. Under a checkpoint, the search is saved from time to time and at its end."""
    if (trees := space.monitor.tracker.carryover.trees) is None:
        return explore(space)
    frontier = _SavingFrontier(space, trees, as_saved(method, blocks) if blocks else None)
    frontier.resume()
    try:
        explore(space, frontier)
    except Stopped:
        frontier.save()
        raise
    except Exception:
        trees.pop(frontier.key, None)  # what went wrong may lie in its nodes
        raise
    return frontier.save()


def as_saved(method: str, blocks: Decomposition) -> SavedBlocks:
    return SavedBlocks(method, blocks.row_block, blocks.detector, blocks.score)


class _SavingFrontier(Frontier[N]):
    """It saves in the search's own thread, at moments when every part of the tree is accounted for.

    The node in hand counts as open, so only the work on that one is ever done twice.
    """

    def __init__(
        self, space: SearchSpace[N], trees: dict[str, SavedTree], blocks: SavedBlocks | None
    ) -> None:
        super().__init__(space.monitor)
        self._space, self._trees, self._blocks, self._pace = space, trees, blocks, Pace()
        s = space.monitor.settings
        choices = s.reformulation, s.branching, s.cuts, s.heuristic, sorted(set(s.without))
        self.key = digest(VERSION, type(space).__name__, choices, space.identity())

    def publish(self, in_hand: float) -> None:
        super().publish(in_hand)
        if self._pace.is_due:
            self.save()

    def save(self) -> None:
        began, nodes, least = time.perf_counter(), [], self._least_closed
        for node in [] if self.is_at_root else [*filter(None, [self.in_hand]), *self]:
            if node.bound < self._monitor.objective.cutoff:
                nodes.append(node)
            else:
                least = min(least, node.bound)
        with stopped_by(None), optional("the open nodes in the checkpoint"):
            state = flattened(TreeState(self._space.saved(nodes), least, self.is_at_root))
            bound = self._monitor.bound
            self._trees[self.key] = SavedTree(self.key, self._blocks, bound, len(nodes), state)
        self._pace.record(began)

    def resume(self) -> None:
        space, note = self._space, self._monitor.tracker.note
        kinds = TreeState, Branch, PseudocostTables, *space.records
        try:
            state: TreeState = rebuilt(self._trees[self.key].state, kinds)
        except (KeyError, OtherRecords):
            method = self._blocks and self._blocks.method
            trees = list(self._trees.values())
            if any(tree.open_nodes and tree.blocks and tree.blocks[0] == method for tree in trees):
                note("Left the saved open nodes aside: they are of other options or releases.")
            return
        nodes = space.resumed(state.contents)
        if not state.is_at_root:
            self.is_at_root, self._least_closed = False, state.least_closed
            for node in nodes:
                self.push(node, space.estimate(node))
            self._monitor.bound = self._trees[self.key].bound
            note(f"Going on from {len(nodes):,} open node{'s' * (len(nodes) != 1)}.")
