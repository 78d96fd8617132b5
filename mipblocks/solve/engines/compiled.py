"""What the engines that work on a decomposition, with kernels of our own, have in common."""

from abc import abstractmethod
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from mipblocks.common.events import Note
from mipblocks.model import Decomposition
from mipblocks.solve.engines.engine import Engine
from mipblocks.solve.native.highs_threads import own_highs_scheduler
from mipblocks.solve.native.kernels import compiling_on_demand, why_not_kept
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.context import Run


class CompiledEngine(Engine):
    """Of ``decomposition`` only the rows' labels count.

    It ends its turn when it ``is_about_to_compile``, since another engine may make that needless.
    """

    def __init__(self, run: Run, decomposition: Decomposition) -> None:
        super().__init__(run)
        self.decomposition = decomposition
        self.is_about_to_compile = self._has_compiled = False
        self._aside = ExitStack()

    @property
    def is_compiling(self) -> bool:
        return self.run.clock.activity == "kernels"

    @abstractmethod
    def _decide(self, decomposition: Decomposition, run: Run) -> str:
        """As `_solve`. The run may be another than the engine's, such as one without costs."""

    def _needed_later(self) -> list[str]:
        """Large kernels that nearly every search comes to."""
        return []

    def _solve(self) -> str:
        with native_code(self.run.clock, self._before_compiling), self._aside:
            return self._decide(self.decomposition, self.run)

    def _before_compiling(self, kernel: str) -> None:
        tracker = self.run.tracker
        if not self._has_compiled:
            self._has_compiled = self.is_about_to_compile = True
            self._end_turn()
            self.is_about_to_compile = False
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
