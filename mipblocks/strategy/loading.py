"""What it takes to start branch-and-price: its code loaded, and a model without logic."""

import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from dataclasses import replace
from importlib import import_module

import numpy as np
from threadpoolctl import threadpool_limits

from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.logic import linearize
from mipblocks.solve.run.clock import Clock


@contextmanager
def loaded(clock: Clock, notify: Callable[[str], None], *, counted: bool = False) -> Iterator[None]:
    """Load the engine and its cached kernels; inside, the others compile when first called.

    The time is charged to "loading", which benchmarks leave out, unless it is ``counted`` because
    another engine works meanwhile.
    """
    with clock.timing("kernels" if counted else "loading"):
        clock.check()
        import_module("mipblocks.solve.branch_and_price")
        from mipblocks.solve.native.highs_threads import own_highs_scheduler
        from mipblocks.solve.native.kernels import compiling_on_demand, load_cached_kernels

        load_cached_kernels(clock)
    with own_highs_scheduler(), compiling_on_demand(clock, notify):
        yield


class _BlasLimit:
    """The setting is the whole process's, so of overlapping solves the last must restore it."""

    def __init__(self) -> None:
        self._lock, self._limit, self._solves = threading.Lock(), ExitStack(), 0

    def __enter__(self) -> None:
        with self._lock:
            if not self._solves:
                self._limit.enter_context(threadpool_limits(1, "blas"))
            self._solves += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._solves -= 1
            if not self._solves:
                self._limit.close()


_BLAS_LIMIT = _BlasLimit()


def without_blas_threads() -> AbstractContextManager[None]:
    """BLAS would share each long dot product, and wait milliseconds for a core that is busy."""
    return _BLAS_LIMIT


def linear_form(model: Model, decomposition: Decomposition | None) -> Decomposition:
    """The decomposition with the rows that stand for logic in its border; for None, all rows.

    Raises `InputError` when the logic cannot be written as rows.
    """
    if decomposition is not None and decomposition.model is model and not model.logic:
        return decomposition
    linear = linearize(model)
    row_block = np.full(linear.n_rows, BORDER)
    if decomposition is not None:
        row_block[: model.n_rows] = decomposition.row_block
    if decomposition is None or model.logic:
        return Decomposition(linear, row_block)
    return replace(decomposition, model=linear)
