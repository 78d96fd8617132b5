"""Find the block structure of a mixed-integer program and solve it by branch-price-and-cut."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mipblocks.api import decompose, milp, optimize, plot
    from mipblocks.block import Block
    from mipblocks.decomposition import Decomposition
    from mipblocks.errors import InputError
    from mipblocks.formats import (
        read,
        read_decomposition,
        read_solution,
        write_decomposition,
        write_model,
        write_solution,
    )
    from mipblocks.model import Model
    from mipblocks.result import Result

__all__ = [
    "Block",
    "Decomposition",
    "InputError",
    "Model",
    "Result",
    "decompose",
    "milp",
    "optimize",
    "plot",
    "read",
    "read_decomposition",
    "read_solution",
    "write_decomposition",
    "write_model",
    "write_solution",
]


def __getattr__(name: str) -> object:
    """Names load on first use, so that importing the package does not wait for NumPy."""
    if name not in __all__:
        raise AttributeError(f"module 'mipblocks' has no attribute {name!r}")
    home = "formats" if name.startswith(("read", "write")) else "api"
    return getattr(import_module(f"mipblocks.{'block' if name == 'Block' else home}"), name)


def __dir__() -> list[str]:
    return __all__
