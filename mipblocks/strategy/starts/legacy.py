"""Lets a solve take over the blocks, columns and cuts of an earlier result, matched by name."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.model import Decomposition, Model
from mipblocks.model.names import distinct, positions
from mipblocks.solve.run.carryover import Inheritance
from mipblocks.strategy.starts.tuning import LEGACY
from mipblocks.strategy.task import Task

if TYPE_CHECKING:
    from mipblocks.solve.pricing.contract import CompiledBlock
    from mipblocks.solve.reuse.stock import Stock

TREE = "branch-and-price"


class Legacy(NamedTuple):
    """What the ``method`` has left of one model, or of one of its independent parts.

    It ``has_led`` if it gave the answer.
    """

    method: str
    blocks: Decomposition
    has_led: bool
    stock: "Stock | None"
    compiled: tuple["CompiledBlock", ...]


class Legacies(NamedTuple):
    """What a result keeps for a later solve."""

    whole: Legacy | None
    parts: tuple[Legacy, ...]


def legacies_of(task: Task) -> Legacies:
    return Legacies(_legacy(task), tuple(filter(None, map(_legacy, task.parts))))


def _legacy(task: Task) -> Legacy | None:
    left, used = task.run.tracker.carryover, task.used
    if task.method == "benders" and used is not None and not task.parts:
        return Legacy(task.method, used, True, None, ())
    if left.blocks is None:
        return None
    return Legacy(TREE, left.blocks, task.method == TREE, left.stock, left.compiled)


def inherit(task: Task, legacies: Legacies) -> None:
    """Each part that the task may fall into is heir to the one that had most of its rows."""
    owners = {
        name: k for k, one in enumerate(legacies.parts) for name in one.blocks.model.row_names
    }

    def hand_down(part: Task) -> None:
        votes = Counter(owners[name] for name in part.run.tracker.model.row_names if name in owners)
        for k, _ in votes.most_common(1):
            _inherit(part, legacies.parts[k])

    task.on_part.append(hand_down)
    if legacies.whole is not None:
        _inherit(task, legacies.whole)


def _inherit(task: Task, legacy: Legacy) -> None:
    """What a checkpoint has given comes first."""
    model, carryover = task.run.tracker.model, task.run.tracker.carryover
    rows = _places(model.row_names, legacy.blocks.model.row_names)
    if np.count_nonzero(rows >= 0) <= LEGACY.shared_rows * model.n_rows:
        return
    carryover.compiled = legacy.compiled
    if legacy.stock is not None and carryover.inherited is None:
        columns = _places(model.column_names, legacy.blocks.model.column_names)
        carryover.inherited = Inheritance(legacy.stock, columns)
    if blocks := _carried(legacy, model, rows):
        take_blocks(task, legacy.method, blocks, has_led=legacy.has_led)


def _carried(legacy: Legacy, model: Model, rows: Ints) -> Decomposition | None:
    """New rows are left open, for detection to place. None if it had better start afresh."""
    earlier, is_new = legacy.blocks, rows < 0
    open_rows = is_new if is_new.any() else None
    blocks = replace(earlier, model=model, row_block=earlier.row_block[rows], open_rows=open_rows)
    # Names that only count rows may all have moved up, and new columns may tie the blocks.
    if blocks.linking_columns > LEGACY.more_links * earlier.linking_columns:
        return None
    if legacy.method == TREE:
        return None if is_new.any() and earlier.detector == "routes" else blocks
    from mipblocks import detect

    has_stages = not is_new.any() and (detect.are_periods(blocks) or detect.stages_in(blocks))
    return blocks if has_stages else None


def take_blocks(task: Task, method: str, blocks: Decomposition, *, has_led: bool) -> None:
    """Unless the user has given blocks, or asked for another method."""
    if task.method_asked in ("auto", method):
        task.run.tracker.carryover.has_led |= has_led and method == TREE
        if task.given is None:
            task.given = blocks
            task.note("Took over the earlier decomposition.")


def _places(names: Sequence[str], earlier: Sequence[str]) -> Ints:
    if names == earlier:
        return np.arange(len(names))
    known = positions(earlier)
    return np.array([known.get(name, -1) for name in distinct(names)], np.int64)
