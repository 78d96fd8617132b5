"""Find the block structure of a mixed-integer program and solve it by branch-price-and-cut."""

from importlib import import_module
from typing import TYPE_CHECKING

from mipblocks.common import display

if TYPE_CHECKING:
    from mipblocks.api import (
        by_block,
        conflict,
        decompose,
        describe,
        export,
        from_partition,
        graph,
        index_sets,
        load,
        optimize,
        plot,
        probe,
        read,
        relax,
    )
    from mipblocks.common.errors import InputError, PricerError
    from mipblocks.common.events import Note, Progress
    from mipblocks.formats import (
        read_decomposition,
        read_solution,
        write_decomposition,
        write_model,
        write_solution,
    )
    from mipblocks.interfaces.scipy import milp
    from mipblocks.model import Block, Decomposition, Model, Oracle, Result
    from mipblocks.model.block import Offer
    from mipblocks.model.master import Column, Master, PricingRequest
    from mipblocks.strategy.answers.blocks.breakdown import Breakdown
    from mipblocks.strategy.conflicts.conflict import Conflict
    from mipblocks.strategy.conflicts.relaxation import LeastRelaxation
    from mipblocks.strategy.probing import Probe

__all__ = [
    "Block",
    "Breakdown",
    "Column",
    "Conflict",
    "Decomposition",
    "InputError",
    "LeastRelaxation",
    "Master",
    "Model",
    "Note",
    "Offer",
    "Oracle",
    "PricerError",
    "PricingRequest",
    "Probe",
    "Progress",
    "Result",
    "by_block",
    "conflict",
    "decompose",
    "describe",
    "export",
    "from_partition",
    "graph",
    "index_sets",
    "load",
    "milp",
    "optimize",
    "plot",
    "probe",
    "read",
    "read_decomposition",
    "read_solution",
    "relax",
    "write_decomposition",
    "write_model",
    "write_solution",
]

_HOMES = {
    "api": "by_block conflict decompose describe export from_partition graph index_sets load "
    "optimize plot probe read relax",
    "common.errors": "InputError PricerError",
    "common.events": "Note Progress",
    "interfaces.scipy": "milp",
    "model": "Block Decomposition Model Oracle Result",
    "model.block": "Offer",
    "model.master": "Column Master PricingRequest",
    "strategy.answers.blocks.breakdown": "Breakdown",
    "strategy.conflicts.conflict": "Conflict",
    "strategy.conflicts.relaxation": "LeastRelaxation",
    "strategy.probing": "Probe",
}

display.png = lambda subject: import_module("mipblocks.view").png(subject)


def __getattr__(name: str) -> object:
    """Names load on first use, so that importing the package does not wait for NumPy."""
    if name == "logic":
        return import_module("mipblocks.logic")
    if name not in __all__:
        raise AttributeError(f"module 'mipblocks' has no attribute {name!r}")
    home = next((home for home, names in _HOMES.items() if name in names.split()), "formats")
    return getattr(import_module(f"mipblocks.{home}"), name)


def __dir__() -> list[str]:
    return __all__
