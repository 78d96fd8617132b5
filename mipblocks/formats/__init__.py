"""Model, decomposition and solution files, and the models of other libraries."""

from mipblocks.formats.decompositions import read_decomposition, write_decomposition
from mipblocks.formats.models import read
from mipblocks.formats.mps_writer import write_model
from mipblocks.formats.solutions import read_solution, write_solution

__all__ = [
    "read",
    "read_decomposition",
    "read_solution",
    "write_decomposition",
    "write_model",
    "write_solution",
]
