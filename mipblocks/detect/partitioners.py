"""METIS and Mt-KaHyPar behind checks, since either ends the process on input it dislikes."""

import pickle
import subprocess
import sys
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from typing import Any

import numpy as np

from mipblocks.arrays import Ints, Sparse
from mipblocks.detect.job import OutOfTime

IMBALANCE = 0.5  # a part may be this much above the mean; polishing frees the sizes further
SLOWEST = 3e-5  # seconds for each nonzero that no call has been seen to exceed
GRACE = 0.5  # seconds past a time limit that are not worth starting a process for

Partitioner = Callable[[Sparse, int, int], Ints]


def metis(graph: Sparse, parts: int, seed: int) -> Ints:
    """The part of each vertex of a symmetric graph, whose entries are the edges' weights."""
    _check(graph, parts, graph.shape[0])
    if (graph != graph.T).nnz or graph.diagonal().any() or graph.data.min() < 1:
        raise ValueError("METIS needs a symmetric graph with positive weights and no loops")
    import pymetis

    index = pymetis.zero_copy_dtype()
    result = pymetis.part_graph(
        parts,
        pymetis.CSRAdjacency(graph.indptr.astype(index), graph.indices.astype(index)),
        eweights=graph.data.astype(index),
        options=pymetis.Options(seed=seed % 2**31, ufactor=int(1000 * IMBALANCE)),
        recursive=False,
    )
    return np.asarray(result.vertex_part, dtype=np.int64)


def has_kahypar() -> bool:
    return find_spec("mtkahypar") is not None


def kahypar(nets: Sparse, parts: int, seed: int) -> Ints:
    """The part of each column, such that few rows (the nets) have columns in several parts."""
    count, vertices = nets.shape
    _check(nets, parts, vertices)
    if np.diff(nets.indptr).min() < 2:
        raise ValueError("Mt-KaHyPar needs nets of two pins or more")
    import mtkahypar

    context = _kahypar().context_from_preset(mtkahypar.PresetType.DETERMINISTIC)
    context.set_partitioning_parameters(parts, IMBALANCE, mtkahypar.Objective.CUT)
    context.logging = False
    # The deterministic preset ignores seeds, so the seed renumbers the vertices instead.
    alias = np.random.default_rng(seed).permutation(vertices)
    pins, starts = alias[nets.indices].tolist(), nets.indptr.tolist()
    lists = [pins[starts[net] : starts[net + 1]] for net in range(count)]
    hypergraph = _kahypar().create_hypergraph(context, vertices, count, lists)
    return np.take(hypergraph.partition(context).get_partition(), alias).astype(np.int64)


def within(seconds: float, partitioner: Partitioner, graph: Sparse, parts: int, seed: int) -> Ints:
    """Call a partitioner. Neither can be interrupted, so a call that may overrun gets a process."""
    if SLOWEST * graph.nnz < seconds + GRACE:
        return partitioner(graph, parts, seed)
    call = pickle.dumps(sys.path) + pickle.dumps((partitioner, (graph, parts, seed)))
    command = [sys.executable, "-I", "-c", _CHILD]
    try:
        child = subprocess.run(
            command, input=call, capture_output=True, timeout=seconds, check=True
        )
    except subprocess.TimeoutExpired:
        raise OutOfTime from None
    return np.frombuffer(child.stdout[-8 * graph.shape[1] :], dtype=np.int64)


# The answer is the tail of the output, because METIS may print warnings before it.
_CHILD = """
import os, pickle, sys
sys.path[:] = pickle.load(sys.stdin.buffer)
partitioner, arguments = pickle.load(sys.stdin.buffer)
sys.stdout.buffer.write(partitioner(*arguments).tobytes())
sys.stdout.flush()
os._exit(0)
"""


@cache
def _kahypar() -> Any:
    import mtkahypar

    return mtkahypar.initialize(1, False)


def _check(matrix: Sparse, parts: int, vertices: int) -> None:
    if not 2 <= parts <= vertices:
        raise ValueError(f"cannot split {vertices} vertices into {parts} parts")
    if matrix.nnz == 0 or not matrix.has_canonical_format:
        raise ValueError("a partitioner needs at least one entry, and none of them twice")
