"""The data that the stages pass on."""

from mipblocks.model.block import Block, as_model
from mipblocks.model.decomposition import BORDER, LINKING, Decomposition
from mipblocks.model.mip import INFINITY, Model
from mipblocks.model.result import Incumbent, Result

__all__ = [
    "BORDER",
    "INFINITY",
    "LINKING",
    "Block",
    "Decomposition",
    "Incumbent",
    "Model",
    "Result",
    "as_model",
]
