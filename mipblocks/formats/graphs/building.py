"""Builds the row, column, bipartite and block graphs."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Ints, Sparse, row_of_entries
from mipblocks.common.errors import InputError
from mipblocks.formats.text import shown
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.names import distinct

if TYPE_CHECKING:
    import networkx as nx

NODES = ("rows", "columns", "bipartite", "blocks")
MOST_EDGES = 5_000_000  # NetworkX holds so many in over a gigabyte
SLICE = 2_000_000  # entries of a product that are formed at a time


def graph(subject: Model | Decomposition, nodes: str | None = None) -> nx.Graph:
    """The graph that `mipblocks.graph` describes."""
    import networkx as nx

    check_nodes(subject, nodes)
    model = subject.model if isinstance(subject, Decomposition) else subject
    result = nx.Graph(name=model.name)
    if isinstance(subject, Decomposition) and nodes in (None, "blocks"):
        _add_blocks(result, subject)
        return result
    if nodes == "bipartite":
        _add_nonzeros(result, model)
    elif nodes == "columns":
        _add_neighbours(result, "column", model.column_names, model.matrix.T, model.row_names)
    else:
        _add_neighbours(result, "row", model.row_names, model.matrix, model.column_names)
    if isinstance(subject, Decomposition):
        rows = [] if nodes == "columns" else subject.row_block.tolist()
        columns = [] if nodes == "rows" else subject.column_block.tolist()
        nx.set_node_attributes(result, dict(zip(result, rows + columns, strict=True)), "block")
    return result


def check_nodes(subject: Model | Decomposition, nodes: str | None) -> None:
    if nodes is not None and not (isinstance(nodes, str) and nodes in NODES):
        given = shown(nodes) if isinstance(nodes, str) else f"a {type(nodes).__name__}"
        raise InputError(f"nodes must be one of {', '.join(NODES)}, not {given}")
    if nodes == "blocks" and not isinstance(subject, Decomposition):
        raise InputError("only a Decomposition has a block graph, and this is a model")


def _add_nonzeros(result: nx.Graph, model: Model) -> None:
    rows = [("row", name) for name in distinct(model.row_names)]
    columns = [("column", name) for name in distinct(model.column_names)]
    result.add_nodes_from(rows, bipartite=0)
    result.add_nodes_from(columns, bipartite=1)
    # Not "weight", which NetworkX's algorithms read by default and expect to be positive.
    result.add_weighted_edges_from(_edges(model.matrix, rows, columns), "coefficient")


def _add_neighbours(
    result: nx.Graph, kind: str, names: Sequence[str], matrix: Sparse, others: Sequence[str]
) -> None:
    incidence = sparse.csr_array(matrix != 0, dtype=np.int32)
    if (shared := _shared(incidence)) is None:
        other, lengths = "column" if kind == "row" else "row", incidence.sum(axis=0)
        raise InputError(
            f"the {kind} graph would have over {MOST_EDGES:,} edges ({other} "
            f"{shown(distinct(others)[lengths.argmax()])} alone joins {lengths.max():,} {kind}s); "
            'nodes="bipartite" has one for each nonzero'
        )
    names = distinct(names)
    result.add_nodes_from(names)
    result.add_weighted_edges_from(_edges(shared, names, names))


def _add_blocks(result: nx.Graph, decomposition: Decomposition) -> None:
    matrix, count = decomposition.model.matrix, decomposition.blocks
    row, column = row_of_entries(matrix), matrix.indices
    of_row, of_column = decomposition.row_block, decomposition.column_block
    rows, columns = (np.bincount(of[of >= 0], minlength=count) for of in (of_row, of_column))
    blocks = range(count)
    result.add_nodes_from((b, {"rows": int(rows[b]), "columns": int(columns[b])}) for b in blocks)
    in_border = np.where(of_row[row] == BORDER, of_column[column], BORDER)
    links: dict[str, Sparse] = {
        "border_rows": _shared(_incidence(in_border, row, (count, matrix.shape[0]))),
        "linking_columns": _shared(_incidence(of_row[row], column, (count, matrix.shape[1]))),
    }
    for kind, shared in links.items():
        if shared is None:
            raise InputError(
                f"the block graph would have over {MOST_EDGES:,} edges, as {kind.replace('_', ' ')}"
                f' join most of {count:,} blocks; nodes="bipartite" has one for each nonzero'
            )
    total = sum(links.values())
    result.add_weighted_edges_from(_edges(total, blocks, blocks), **dict.fromkeys(links, 0))
    for kind, shared in links.items():
        result.add_weighted_edges_from(_edges(shared, blocks, blocks), kind)


def _incidence(block: Ints, item: Ints, shape: tuple[int, int]) -> Sparse:
    """A one for each block and each item that it touches, however often."""
    inside = block >= 0
    entries = np.ones(np.count_nonzero(inside), dtype=np.int32), (block[inside], item[inside])
    return sparse.csr_array(entries, shape=shape).sign()


def _shared(incidence: Sparse) -> Sparse | None:
    """How many columns each pair of rows shares; None if more than `MOST_EDGES` pairs share any.

    The product is formed in slices, so that one too large is refused before it fills the memory.
    """
    count, by_column = incidence.shape[0], incidence.T.tocsr()
    if not count:
        return sparse.csr_array((0, 0), dtype=np.int32)
    most = np.minimum(count, incidence @ np.diff(by_column.indptr).astype(np.int64))
    starts = np.flatnonzero(np.diff(np.cumsum(most) // SLICE, prepend=-1)).tolist()
    slices, edges = [], 0
    for start, end in zip(starts, [*starts[1:], count], strict=True):
        slices.append(sparse.triu(incidence[start:end] @ by_column, start + 1, format="csr"))
        if (edges := edges + slices[-1].nnz) > MOST_EDGES:
            return None
    return sparse.vstack(slices, format="csr")


def _edges(
    matrix: Sparse, tails: Sequence[Hashable], heads: Sequence[Hashable]
) -> Iterator[tuple[Hashable, Hashable, float]]:
    for row, tail in enumerate(tails):
        own = slice(matrix.indptr[row], matrix.indptr[row + 1])
        entries = zip(matrix.indices[own].tolist(), matrix.data[own].tolist(), strict=True)
        for head, value in entries:
            yield tail, heads[head], value
