"""Finds an infeasible part of a model, and drops its members until each is shown to be needed."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.common.stopping import Stopped
from mipblocks.model import BORDER, Decomposition
from mipblocks.model.indices.families import families_in_names
from mipblocks.model.symmetry import match_blocks
from mipblocks.strategy.conflicts.members import columns_in
from mipblocks.strategy.conflicts.rotation import Rotation
from mipblocks.strategy.conflicts.trials import QUICK, Finding, Trials
from mipblocks.strategy.conflicts.tuning import CONFLICTS


class ConflictSearch:
    """Whenever it is stopped, ``kept`` is the smallest set that has been proved infeasible, if any.

    A member that one set needs is also ``needed`` by every infeasible part of that set. ``point``
    is a solution of the model, if it has turned out to have one.
    """

    def __init__(self, trials: Trials, tell: Callable[[Bools, Bools], None]) -> None:
        self.trials, self.members, self._tell = trials, trials.members, tell
        self.kept: Bools | None = None
        self.point: Floats | None = None
        self.needed, self._hopeless = self.members.flags(), self.members.flags()

    def run(self, blocks: Decomposition | None) -> None:
        block = self._block_of_members(blocks)
        found = next(found for found in self._first_findings(blocks, block) if found is not None)
        self.point = found.point
        if found.core is None:
            return
        self._shrink_to(found)
        family = np.zeros(self.members.size, np.int64)
        family[self.members.rows] = 1 + families_in_names(self.members.model).family[: self._rows]
        for label in (family, block):
            self._drop_groups(label)
        # Bounds come last, so that the rows cannot do with fewer of them even under all bounds.
        is_bound, is_integer = self.members.is_bound, self.members.is_integer_bound
        self._drop_each(~is_bound, block, math.inf)
        self._drop_each(is_bound & ~is_integer, block, math.inf)
        clock = self.trials.clock
        seconds = max(CONFLICTS.integer_bounds_seconds, clock.elapsed)
        with suppress(Stopped), clock.limited_to(seconds):
            self._drop_each(is_integer, block, CONFLICTS.open_integer_seconds)
        clock.check()

    @property
    def _rows(self) -> int:
        return self.members.model.n_rows

    def _block_of_members(self, blocks: Decomposition | None) -> Ints:
        """Bounds count as border, since they are in every part that has their column."""
        block = np.full(self.members.size, BORDER)
        if blocks is not None:
            block[self.members.rows] = blocks.row_block
            own = (set(blocks.column_block[list(columns_in(c))]) for c in blocks.model.logic)
            block[self.members.logic] = [max(*s, BORDER) if len(s) == 1 else BORDER for s in own]
        return block

    def _first_findings(
        self, blocks: Decomposition | None, block: Ints
    ) -> Iterator[Finding | None]:
        """Ever dearer trials. None stands for one that settles nothing about the whole model."""
        trials, everything = self.trials, self.members.everything
        yield _if_settled(trials.at_a_glance(everything))
        if self.members.model.matrix.nnz <= CONFLICTS.lp_first_nonzeros:
            yield _if_settled(trials.by_lp(everything))
        if blocks is not None and blocks.blocks > 1:
            distinct = np.unique(match_blocks(blocks)[0], return_index=True)[1]
            for some in np.array_split(distinct, min(len(distinct), CONFLICTS.most_groups)):
                found = trials.decide(everything & (np.isin(block, some) | self.members.is_bound))
                yield None if found.core is None else found
            yield self._border_with_blocks(block)
        yield _if_settled(trials.decide(everything))
        yield trials.decide(everything, math.inf)

    def _border_with_blocks(self, block: Ints) -> Finding | None:
        """Each point says which blocks to take in next: those that it breaks most."""
        everything, chosen = self.members.everything, np.array([BORDER])
        while 2 * len(chosen) <= block.max() + 2:
            found = self.trials.decide(everything & np.isin(block, chosen))
            if found.point is None:
                return _if_settled(found)
            broken = self.members.broken_by(found.point) & ~np.isin(block, chosen)
            if not broken.any():
                break
            labels, counts = np.unique(block[broken], return_counts=True)
            chosen = np.append(chosen, labels[np.argsort(-counts, kind="stable")][: len(chosen)])
        return None

    def _drop_groups(self, label: Ints) -> None:
        """Whole families or blocks, the largest first. Few of them make a conflict easy to read."""
        is_row = ~self.members.is_bound
        labels, sizes = np.unique(label[self._open() & is_row], return_counts=True)
        for one in labels[np.argsort(-sizes, kind="stable")][: CONFLICTS.most_groups]:
            group = self._current & is_row & (label == one)
            if 1 < group.sum() < np.sum(self._current & is_row) and not self.needed[group].any():
                self._try_without(np.flatnonzero(group), QUICK)

    def _drop_each(self, among: Bools, block: Ints, most_seconds: float) -> None:
        """A trial that is not decided is put off to a round with more time."""
        order, seconds = np.argsort(-block, kind="stable"), QUICK
        while seconds <= most_seconds and (waiting := self._open() & among).any():
            size = max(int(waiting.sum()) // 4, 1)
            while len(run := order[(waiting & self._open())[order]][:size]):
                found = self._try_without(run, seconds)
                if found.is_open and len(run) == 1:
                    waiting[run], self._hopeless[run] = False, found.is_hopeless
                size = max(len(run) // 2, 1) if found.core is None else 2 * len(run)
            seconds = max(seconds * CONFLICTS.more_seconds, CONFLICTS.first_seconds)

    def _try_without(self, dropped: Ints, seconds: float) -> Finding:
        kept = self._current.copy()
        kept[dropped] = False
        found = self.trials.decide(kept, seconds)
        if found.core is not None:
            self._shrink_to(found)
        elif found.point is not None:
            self._learn_from(found.point, dropped)
        self._tell(self._current, self.needed)
        return found

    def _learn_from(self, point: Floats, dropped: Ints) -> None:
        broken = dropped[self.members.broken_by(point)[dropped]].tolist()
        if not broken:  # it meets the whole set, so a solver's word on that was false
            self.kept = None
            raise Stopped("numerical_trouble")
        if len(broken) == 1:
            self.needed[broken] = True
            Rotation(self.members, self._current, point, broken[0]).mark(self.needed)

    def _shrink_to(self, found: Finding) -> None:
        self.kept = found.core
        if found.needed is not None:
            self.needed |= found.needed

    @property
    def _current(self) -> Bools:
        assert self.kept is not None
        return self.kept

    def _open(self) -> Bools:
        return self._current & ~self.needed & ~self._hopeless


def _if_settled(found: Finding) -> Finding | None:
    return None if found.is_open else found
