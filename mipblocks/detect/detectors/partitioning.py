"""Lets a graph partitioner propose the border, the linking columns, or both."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import combinations

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, extremes_in_rows, row_of_entries
from mipblocks.detect.detectors import partitioners
from mipblocks.detect.job import Job
from mipblocks.detect.tuning import PARTITION, SEARCH
from mipblocks.model import Decomposition, Model
from mipblocks.structure.families import refined
from mipblocks.structure.graph import degrees, graph_of

Border = tuple[Bools | None, Bools | None]  # the border rows and the linking columns


def cut_rows(job: Job) -> Iterator[Decomposition]:
    """Partition the columns; the rows that span several parts are the border."""
    matrix, columns = job.model.matrix, job.model.n_columns

    def border(part: Ints) -> Border:
        return _spanning(matrix, part[-columns:]), None

    cut_cost = 1 / degrees(job.model)[0][row_of_entries(matrix)]
    return _partition(job, "cut-rows", cut_cost, border, matrix, border)


def cut_columns(job: Job) -> Iterator[Decomposition]:
    """Partition the rows; the columns that span several parts link the blocks."""
    by_column, rows = job.model.matrix.T.tocsr(), job.model.n_rows

    def border(part: Ints) -> Border:
        return None, _spanning(by_column, part[:rows])

    cut_cost = 1 / degrees(job.model)[1][job.model.matrix.indices]
    return _partition(job, "cut-columns", cut_cost, border, by_column, border)


def arrowhead(job: Job) -> Iterator[Decomposition]:
    """Partition the nonzeros; both rows and columns may span several parts."""
    model, matrix = job.model, job.model.matrix
    row, column = row_of_entries(matrix), matrix.indices
    row_length, column_length = degrees(model)
    entries = np.tile(np.arange(matrix.nnz), 2)
    vertices = np.concatenate([row, column + model.n_rows])
    shape = (model.n_rows + model.n_columns, matrix.nnz)
    nets = sparse.csr_array((np.ones(len(entries), dtype=bool), (vertices, entries)), shape=shape)

    def from_nets(part: Ints) -> Border:
        cut = _spanning(nets, part)
        return cut[: model.n_rows], cut[model.n_rows :]

    relief = np.maximum(row_length[row] * model.n_rows, column_length[column] * model.n_columns)
    return _partition(
        job, "arrowhead", 1 / relief, lambda part: _cover(model, part), nets, from_nets
    )


def communities(job: Job) -> Iterator[Decomposition]:
    """Louvain's communities of the row-column graph, which need no count and no equal sizes.

    First long rows are cheap to cut, and then long columns.
    """
    model, matrix, rows = job.model, job.model.matrix, job.model.n_rows
    row_length, column_length = degrees(model)
    for lengths in (row_length[row_of_entries(matrix)], column_length[matrix.indices]):
        graph = _weighted(model, 1 / lengths)
        part = partitioners.within(job, partitioners.louvain, graph, 0)
        yield from job.split("communities(rows)", _spanning(matrix, part[rows:]))
        linking = _spanning(matrix.T.tocsr(), part[:rows])
        yield from job.split("communities(columns)", linking=linking)
        yield from job.split("communities(both)", *_cover(model, part))


def block_counts(model: Model) -> list[int]:
    """Likely numbers of blocks: the sizes of families and their common divisors, commonest first.

    A model with K alike blocks has families of K, 2K, 3K... members.
    """
    rows, columns = refined(model)[0]
    sizes = [*np.bincount(rows)[:8].tolist(), *np.bincount(columns)[:8].tolist()]
    votes = Counter([*sizes, *(math.gcd(a, b) for a, b in combinations(sizes, 2))])
    return [count for count, _ in votes.most_common() if 2 < count <= PARTITION.most_parts]


def _partition(
    job: Job,
    how: str,
    cut_cost: Floats,
    from_graph: Callable[[Ints], Border],
    nets: Sparse,
    from_nets: Callable[[Ints], Border],
) -> Iterator[Decomposition]:
    """METIS for several numbers of parts, then Mt-KaHyPar for the best that it can afford.

    METIS sees the row-column graph, in which ``cut_cost`` is the price of cutting each nonzero.
    """
    graph, white = _weighted(job.model, cut_cost), {}
    for parts in _part_counts(job):
        part = partitioners.metis(job, graph, parts)
        white[parts] = 0.0
        for found in job.split(f"{how}(METIS, {parts})", *from_graph(part)):
            white[parts] = found.white
            yield found
    if job.effort <= SEARCH.quick_share or not partitioners.has_kahypar():
        return
    pins, work = np.diff(nets.indptr), PARTITION.work * (10.0 if job.blocks else job.effort**2)
    for parts in sorted(white, key=lambda parts: -white[parts]):
        # A net that no part can hold is cut in any case, and only slows the partitioner down.
        kept = nets[(pins > 1) & (pins <= (1 + PARTITION.imbalance) * nets.shape[1] / parts)]
        cost = (kept.nnz + sum(kept.shape)) * math.log2(2 * parts) + PARTITION.work_per_part * parts
        if kept.nnz and cost <= work:
            work -= cost
            part = partitioners.within(job, partitioners.kahypar, kept, parts)
            yield from job.split(f"{how}(Mt-KaHyPar, {parts})", *from_nets(part))


def _part_counts(job: Job) -> list[int]:
    most = min(job.model.n_rows, job.model.n_columns, job.model.matrix.nnz)
    if job.blocks:
        return [job.blocks] if job.blocks <= most else []
    guesses = block_counts(job.model)
    counts = dict.fromkeys([*guesses[:1], 8, 32, 3, *guesses[1:3], 16, 2, 5])
    return [count for count in counts if 2 * count <= most][: job.trials(6)]


def _weighted(model: Model, cut_cost: Floats) -> Sparse:
    matrix = model.matrix
    weights = np.ceil(100 * cut_cost / cut_cost.max()).astype(np.int32)
    by_column = sparse.csr_array((weights, matrix.indices, matrix.indptr), matrix.shape).tocsc()
    graph = graph_of(model)
    data = np.concatenate([weights, by_column.data])
    return sparse.csr_array((data, graph.indices, graph.indptr), shape=graph.shape)


def _spanning(nets: Sparse, part: Ints) -> Bools:
    return np.asarray(np.not_equal(*extremes_in_rows(nets, part[nets.indices])))


def _cover(model: Model, part: Ints) -> Border:
    """Give up the row or the column of each cut nonzero: whichever settles more for its area."""
    rows, columns = model.n_rows, model.n_columns
    row, column = row_of_entries(model.matrix), model.matrix.indices
    cut = part[row] != part[rows + column]
    row, column = row[cut], column[cut]
    by_row = np.bincount(row)[row] * rows >= np.bincount(column)[column] * columns
    border = np.bincount(row[by_row], minlength=rows) > 0
    return border, np.bincount(column[~border[row]], minlength=columns) > 0
