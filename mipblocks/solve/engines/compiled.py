"""The base class of the engines that work on a decomposition, with kernels of our own."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

import numpy as np

from mipblocks.common.events import Note
from mipblocks.model import BORDER, Decomposition
from mipblocks.solve.engines.engine import Engine
from mipblocks.solve.engines.tuning import SET_UP_PER_NONZERO
from mipblocks.solve.native.highs_threads import own_highs_scheduler
from mipblocks.solve.native.kernels import compiling_on_demand, why_not_kept
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.context import Run
from mipblocks.solve.tree import OnProgress


class CompiledEngine(Engine):
    """Of its ``blocks`` only the rows' labels count. Without any, every row is in the border.

    It ends its turn before it first compiles, since another engine may make that needless.
    """

    uses_threads = True

    def __init__(self, run: Run, blocks: Decomposition | None = None) -> None:
        super().__init__(run, blocks)
        self._has_compiled, self._aside = False, ExitStack()

    @abstractmethod
    def _decide(self, decomposition: Decomposition, run: Run) -> str:
        """As `_solve`. The run may be another than the engine's, such as one without costs."""

    def _needed_later(self) -> list[str]:
        """Large kernels that nearly every search comes to."""
        return []

    def _solve(self) -> str:
        model = self.run.tracker.model
        blocks = self.blocks or Decomposition(model, np.full(model.n_rows, BORDER))
        with native_code(self.run.clock, self._before_compiling), self._aside:
            return self._decide(self._chosen(blocks), self.run)

    def _chosen(self, blocks: Decomposition) -> Decomposition:
        """These, or one of their rivals."""
        return blocks

    def _progress_in(self, run: Run) -> OnProgress:
        """Only the bounds of the engine's own run count."""
        earlier_work = self.work + SET_UP_PER_NONZERO * int(run.tracker.model.matrix.nnz)
        is_own = run.tracker is self.run.tracker
        return lambda work, bound: self._reach(earlier_work + work, bound if is_own else -math.inf)

    def _before_compiling(self, kernel: str) -> None:
        tracker, self.is_compiling = self.run.tracker, True
        if not self._has_compiled:
            self._has_compiled = True
            if math.isfinite(self._allowance):
                self._allowance = self.work
                self._pause()
            self.run.clock.check()
            why = why_not_kept(kernel)
            later = f"they cannot be kept: {why}" if why else "later runs reuse them"
            tracker.note(f"Compiling the kernels that this model needs; {later}.")
            from mipblocks.solve.native.preparing import compiling_aside

            self._aside.enter_context(compiling_aside(self._needed_later()))
        if tracker.listener:  # progress, which the result need not keep
            tracker.listener(Note(f"  compiling {kernel}"))


@contextmanager
def native_code(clock: Clock, notify: Callable[[str], None] = lambda _: None) -> Iterator[None]:
    """What a thread needs in order to search. ``notify`` hears of each kernel to compile."""
    with own_highs_scheduler(), compiling_on_demand(clock, notify):
        yield
