"""Reads and writes models, decompositions and solutions, as files, objects and graphs."""

from mipblocks.formats.arguments import as_decomposition, as_model, as_start, load
from mipblocks.formats.decompositions.files import read_decomposition, write_decomposition
from mipblocks.formats.graphs.building import graph
from mipblocks.formats.graphs.partitions import from_partition
from mipblocks.formats.libraries.arrays import from_scipy
from mipblocks.formats.models import read, stated_blocks
from mipblocks.formats.mps.writer import write_model
from mipblocks.formats.solutions import read_solution, write_solution

__all__ = [
    "as_decomposition",
    "as_model",
    "as_start",
    "from_partition",
    "from_scipy",
    "graph",
    "load",
    "read",
    "read_decomposition",
    "read_solution",
    "stated_blocks",
    "write_decomposition",
    "write_model",
    "write_solution",
]
