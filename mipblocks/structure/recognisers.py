"""Tries the recognisers on a block, the most special first."""

from collections.abc import Callable

from mipblocks.model import Block
from mipblocks.structure.description import Description, Mixed, continuous
from mipblocks.structure.integers import bounded_integers
from mipblocks.structure.knapsack import knapsack
from mipblocks.structure.lot_sizing import lot_sizing
from mipblocks.structure.mixed_knapsack import mixed_knapsack
from mipblocks.structure.routes.network import network
from mipblocks.structure.stable_set import stable_set

RECOGNISERS: tuple[Callable[[Block], Description | None], ...] = (
    network,
    knapsack,
    stable_set,
    bounded_integers,
    continuous,
    lot_sizing,
    mixed_knapsack,
)


def recognise(block: Block) -> Description:
    """What the first recogniser that knows the block makes of it."""
    found = filter(None, (recogniser(block) for recogniser in RECOGNISERS))
    return next(found, Mixed(block.matrix.nnz))
