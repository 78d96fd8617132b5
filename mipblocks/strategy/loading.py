"""What it takes to start branch-and-price: its code loaded, and a model without logic."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module

import numpy as np
from threadpoolctl import threadpool_limits

from mipblocks.decomposition import BORDER, Decomposition
from mipblocks.logic import linearize
from mipblocks.model import Model
from mipblocks.solve.clock import Clock


@contextmanager
def loaded(clock: Clock, notify: Callable[[str], None], *, counted: bool = False) -> Iterator[None]:
    """Load the engine and its cached kernels; inside, the others compile when first called.

    Like any library's load, this is within the time limit but, unless ``counted``, not among a
    result's seconds.
    """
    with clock.timing("kernels") if counted else uncounted(clock):
        clock.check()
        import_module("mipblocks.solve.branch_and_price")
        from mipblocks.solve.kernels import compiling_on_demand, load_cached_kernels

        load_cached_kernels(clock)
    with compiling_on_demand(clock, notify):
        yield


@contextmanager
def without_blas_threads() -> Iterator[None]:
    """BLAS would share each long dot product, and wait milliseconds for a core that is busy."""
    with threadpool_limits(1, "blas"):
        yield


@contextmanager
def uncounted(clock: Clock) -> Iterator[None]:
    """Leave the enclosed time out of the clock's seconds. The deadline stays where it is."""
    before = clock.elapsed
    try:
        yield
    finally:
        spent = clock.elapsed - before
        clock.start, clock.limit = clock.start + spent, clock.limit - spent


def linear_form(model: Model, decomposition: Decomposition | None) -> Decomposition:
    """The decomposition with the rows that stand for logic in its border; for None, all rows.

    Raises `InputError` when the logic cannot be written as rows.
    """
    if decomposition is not None and not model.logic:
        return decomposition
    linear = linearize(model)
    row_block = np.full(linear.n_rows, BORDER)
    if decomposition is not None:
        row_block[: model.n_rows] = decomposition.row_block
    return Decomposition(linear, row_block)
