"""Calls METIS, Mt-KaHyPar and Louvain safely. The first two end the process on bad input."""

from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from typing import Any

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Ints, Sparse
from mipblocks.detect.detectors.metis_call import metis_parts
from mipblocks.detect.job import Job
from mipblocks.detect.tuning import PARTITION

Partitioner = Callable[[Sparse, int, int], Ints]


def metis(job: Job, graph: Sparse, parts: int) -> Ints:
    """The part of each vertex of a symmetric graph, whose entries are the edges' weights.

    METIS takes over SIGTERM while it runs, and one that arrives then can crash its process.
    """
    _check(graph, parts, graph.shape[0])
    if (graph != graph.T).nnz or graph.diagonal().any() or graph.data.min() < 1:
        raise ValueError("METIS needs a symmetric graph with positive weights and no loops")
    arrays = (part.astype(np.int64).tobytes() for part in (graph.indptr, graph.indices, graph.data))
    found = job.child.call(
        job.seconds_left(), metis_parts, *arrays, parts, int(job.seed), PARTITION.imbalance
    )
    return np.array(found, dtype=np.int64)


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
    context.set_partitioning_parameters(parts, PARTITION.imbalance, mtkahypar.Objective.CUT)
    context.logging = False
    # The deterministic preset ignores seeds, so the seed renumbers the vertices instead.
    alias = np.random.default_rng(seed).permutation(vertices)
    pins, starts = alias[nets.indices].tolist(), nets.indptr.tolist()
    lists = [pins[starts[net] : starts[net + 1]] for net in range(count)]
    hypergraph = _kahypar().create_hypergraph(context, vertices, count, lists)
    return np.take(hypergraph.partition(context).get_partition(), alias).astype(np.int64)


def louvain(graph: Sparse, parts: int, seed: int) -> Ints:
    """The community of each vertex of a symmetric graph. The method ignores ``parts``."""
    import networkx as nx

    # Between equal gains, rounding errors can make NetworkX move a vertex to and fro for ever.
    edges = sparse.triu(graph, format="coo").astype(np.float64)
    edges.data *= np.random.default_rng(seed).uniform(1.0, 1.001, edges.nnz)
    network, part = nx.from_scipy_sparse_array(edges), np.empty(graph.shape[0], dtype=np.int64)
    for label, members in enumerate(nx.community.louvain_communities(network, seed=int(seed))):
        part[list(members)] = label
    return part


def within(job: Job, partitioner: Partitioner, graph: Sparse, parts: int) -> Ints:
    """Call a partitioner. None can be interrupted, so a call that may be long gets a process."""
    slowest = PARTITION.slowest_louvain if partitioner is louvain else PARTITION.slowest
    seconds = job.seconds_left()
    if slowest * graph.nnz < min(seconds + PARTITION.grace, PARTITION.longest_call):
        return partitioner(graph, parts, job.seed)
    return job.child.call(seconds, partitioner, graph, parts, job.seed)


@cache
def _kahypar() -> Any:
    import mtkahypar

    return mtkahypar.initialize(1, False)


def _check(matrix: Sparse, parts: int, vertices: int) -> None:
    if not 2 <= parts <= vertices:
        raise ValueError(f"cannot split {vertices} vertices into {parts} parts")
    if matrix.nnz == 0 or not matrix.has_canonical_format:
        raise ValueError("a partitioner needs at least one entry, and none of them twice")
