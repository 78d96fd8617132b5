"""Defines the data that the other packages pass on: models, decompositions, blocks and results."""

from mipblocks.model.block import BORDER, LINKING, Block, Oracle, OracleFactory, as_model
from mipblocks.model.decomposition import Decomposition
from mipblocks.model.mip import Model
from mipblocks.model.result import Incumbent, Result
from mipblocks.model.tolerances import INFINITY

__all__ = [
    "BORDER",
    "INFINITY",
    "LINKING",
    "Block",
    "Decomposition",
    "Incumbent",
    "Model",
    "Oracle",
    "OracleFactory",
    "Result",
    "as_model",
]
