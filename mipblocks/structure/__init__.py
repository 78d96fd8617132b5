"""Recognises what kind a block is, for the score, the explanation, the report and the pricer.

A recogniser checks every row, bound and type, and returns a plain description or None. It knows no
solver.
"""

from mipblocks.structure.description import Continuous, Description, Mixed
from mipblocks.structure.graph import block_of
from mipblocks.structure.integers import BoundedIntegers
from mipblocks.structure.knapsack import Knapsack
from mipblocks.structure.lot_sizing import LotSizing
from mipblocks.structure.mixed_knapsack import MixedKnapsack
from mipblocks.structure.recognisers import recognise
from mipblocks.structure.stable_set import StableSet

__all__ = [
    "BoundedIntegers",
    "Continuous",
    "Description",
    "Knapsack",
    "LotSizing",
    "Mixed",
    "MixedKnapsack",
    "StableSet",
    "block_of",
    "recognise",
]
