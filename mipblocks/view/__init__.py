"""Makes pictures, pages and summaries. Matplotlib is loaded with the first picture."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from mipblocks.view.block_pictures import plot_blocks
    from mipblocks.view.bounds import plot_bounds, plot_rounds
    from mipblocks.view.pictures import plot, png

__all__ = ["plot", "plot_blocks", "plot_bounds", "plot_rounds", "png"]

_HOMES = {"plot": "pictures", "plot_bounds": "bounds", "png": "pictures"}
_HOMES |= {"plot_blocks": "block_pictures", "plot_rounds": "bounds"}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
