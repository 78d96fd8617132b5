"""The public functions. They wire the stages together and hold no algorithm."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from mipblocks import formats
from mipblocks.block import Block
from mipblocks.decomposition import Decomposition
from mipblocks.errors import InputError
from mipblocks.events import Listener
from mipblocks.model import Model
from mipblocks.result import Result
from mipblocks.settings import Settings

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from mipblocks.solve.pricing import Oracle

__all__ = ["Decomposition", "InputError", "Model", "Result"]


def decompose(
    model: object,
    *,
    detectors: Sequence[str | Callable[[Model], Any]] | None = None,
    score: str = "default",
    blocks: int | None = None,
    block_rows: int | None = None,
    partial: object = None,
    time_limit: float | None = None,
    seed: int = 0,
) -> list[Decomposition]:
    """Bordered block-diagonal forms of a model, best first; none when it has no structure."""
    from mipblocks import detect

    arrays = formats.as_model(model)
    return detect.decompose(
        arrays,
        detectors=detectors,
        score=score,
        blocks=blocks,
        block_rows=block_rows,
        partial=None if partial is None else formats.as_decomposition(partial, arrays),
        time_limit=time_limit,
        seed=seed,
    )


def plot(subject: Decomposition | Sequence[Decomposition] | Model) -> "Figure":
    """A decomposition beside the matrix as given, a gallery of several, or a bare matrix."""
    from mipblocks import view

    return view.plot(subject)


def optimize(
    model: object,
    decomposition: object = None,
    *,
    start: object = None,
    oracle: "Callable[[Block], Oracle | None] | None" = None,
    listener: Listener | None = None,
    max_bytes: int | None = None,
    **settings: Any,
) -> Result:
    """Solve a model."""
    from mipblocks.strategy import Request, run

    def read() -> Model:
        return (
            formats.as_model(model)
            if max_bytes is None
            else formats.read(model, max_bytes=max_bytes)
        )

    return run(Request(read, decomposition, start, oracle, listener, Settings(**settings)))


def milp() -> None: ...
