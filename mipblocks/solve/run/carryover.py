"""Holds what the searches of one model take over from an earlier solve, and leave to a later."""

import time
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from mipblocks.common.arrays import Ints
from mipblocks.formats.checkpoints import SavedTree
from mipblocks.model import Decomposition

if TYPE_CHECKING:
    from mipblocks.solve.pricing.contract import CompiledBlock
    from mipblocks.solve.reuse.stock import Stock


class Inheritance(NamedTuple):
    """``earlier_column`` has the place of each of this model's columns in the stock's, or -1."""

    stock: "Stock"
    earlier_column: Ints


@dataclass
class Carryover:
    """``stock`` and ``compiled`` come from branch-and-price on the ``blocks``, which ``has_led``
    if it gave the best bound last time. ``trees`` is None unless there is a checkpoint."""

    inherited: Inheritance | None = None
    has_led: bool = False
    blocks: Decomposition | None = None
    stock: "Stock | None" = None
    compiled: tuple["CompiledBlock", ...] = ()
    trees: dict[str, SavedTree] | None = None


@dataclass(frozen=True)
class SavingTuning:
    least_seconds: float = 1.0  # between two saves of a search
    most_seconds: float = 60.0  # the same, unless saving is slow
    share_at_risk: float = 0.05  # of the time so far, between those two
    patience: float = 40.0  # times what the last save took, for which the next one waits
    poll_seconds: float = 0.1  # between two looks for something to write


SAVING = SavingTuning()


@dataclass
class Pace:
    """Says when to save again: often, but at a small share of the time."""

    _began: float = field(default_factory=time.perf_counter)
    _last: float = field(default_factory=time.perf_counter)
    _took: float = 0.0

    @property
    def is_affordable(self) -> bool:
        return time.perf_counter() - self._last >= SAVING.patience * self._took

    @property
    def is_due(self) -> bool:
        now = time.perf_counter()
        usual = min(SAVING.share_at_risk * (now - self._began), SAVING.most_seconds)
        return now - self._last >= max(usual, SAVING.least_seconds) and self.is_affordable

    def record(self, began: float) -> None:
        """A save that began then has just ended."""
        self._last = time.perf_counter()
        self._took = self._last - began
