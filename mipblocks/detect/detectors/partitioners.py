"""METIS, Mt-KaHyPar and Louvain. The first two end the process on input they dislike."""

import os
import pickle
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Set
from contextlib import suppress
from functools import cache, partial
from importlib.util import find_spec
from tempfile import TemporaryFile
from typing import Any

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Ints, Sparse
from mipblocks.common.native_signals import keeping_action
from mipblocks.common.stopping import checkpoint
from mipblocks.detect.job import OutOfTime

IMBALANCE = 0.5  # a part may be this much above the mean; polishing frees the sizes further
SLOWEST = 3e-5  # seconds for each nonzero that no call has been seen to exceed
SLOWEST_LOUVAIN = 1e-3  # the same in pure Python, with a wide margin
GRACE = 0.5  # seconds past a time limit that are not worth starting a process for
LONGEST_DEAFNESS = 30.0  # seconds by `SLOWEST`, which are about one in practice
POLL_SECONDS = 0.05

Partitioner = Callable[[Sparse, int, int], Ints]


def metis(graph: Sparse, parts: int, seed: int) -> Ints:
    """The part of each vertex of a symmetric graph, whose entries are the edges' weights."""
    _check(graph, parts, graph.shape[0])
    if (graph != graph.T).nnz or graph.diagonal().any() or graph.data.min() < 1:
        raise ValueError("METIS needs a symmetric graph with positive weights and no loops")
    import pymetis

    index = pymetis.zero_copy_dtype()
    call = partial(
        pymetis.part_graph,
        parts,
        pymetis.CSRAdjacency(graph.indptr.astype(index), graph.indices.astype(index)),
        eweights=graph.data.astype(index),
        options=pymetis.Options(seed=seed % 2**31, ufactor=int(1000 * IMBALANCE)),
        recursive=False,
    )
    return np.asarray(_sparing_signals(call).vertex_part, dtype=np.int64)


def _sparing_signals(call: Callable[[], Any]) -> Any:
    """METIS handles SIGTERM and SIGABRT itself while it runs, and restores their handlers badly.

    It jumps out of its handler, and fails or returns nonsense. The signal is then left blocked,
    which tells us to pass it on, and to try again if the program goes on.
    """
    if os.name != "posix":
        return call()
    while True:
        blocked = signal.pthread_sigmask(signal.SIG_BLOCK, ())
        try:
            with keeping_action(signal.SIGTERM), keeping_action(signal.SIGABRT):
                result = call()
        except RuntimeError:
            if not _pass_on_sigterm(blocked):
                raise
        else:
            if not _pass_on_sigterm(blocked):
                return result
        checkpoint()


def _pass_on_sigterm(blocked_before: Set[int]) -> bool:
    """Whether METIS took one."""
    if signal.SIGTERM not in signal.pthread_sigmask(signal.SIG_BLOCK, ()) - blocked_before:
        return False
    signal.raise_signal(signal.SIGTERM)  # while blocked, it merges with one that METIS raised
    signal.pthread_sigmask(signal.SIG_SETMASK, blocked_before)
    return True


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


def within(seconds: float, partitioner: Partitioner, graph: Sparse, parts: int, seed: int) -> Ints:
    """Call a partitioner. None can be interrupted, so a call that may be long gets a process."""
    slowest = SLOWEST_LOUVAIN if partitioner is louvain else SLOWEST
    if slowest * graph.nnz < min(seconds + GRACE, LONGEST_DEAFNESS):
        return partitioner(graph, parts, seed)
    call = pickle.dumps(sys.path) + pickle.dumps((partitioner, (graph, parts, seed)))
    command = [sys.executable, "-I", "-c", _CHILD]
    deadline = time.monotonic() + seconds
    with TemporaryFile() as question, TemporaryFile() as answer:
        question.write(call)
        question.seek(0)
        # Detached, the child is spared the terminal's Ctrl-C, which is ours to judge.
        child = subprocess.Popen(
            command,
            stdin=question,
            stdout=answer,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        try:
            while child.returncode is None:
                checkpoint()
                if time.monotonic() >= deadline:
                    raise OutOfTime
                with suppress(subprocess.TimeoutExpired):
                    child.wait(POLL_SECONDS)
        finally:
            child.kill()
            child.wait()
        if child.returncode:
            raise subprocess.CalledProcessError(child.returncode, partitioner.__name__)
        answer.seek(-8 * graph.shape[1], os.SEEK_END)
        return np.frombuffer(answer.read(), dtype=np.int64)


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
