"""Makes a decomposition from a partition of a row, column, bipartite or block graph."""

from collections.abc import Mapping
from itertools import chain
from numbers import Integral
from typing import Any

import numpy as np

from mipblocks.common.arrays import Ints, largest_in_rows, least_in_rows, row_of_entries
from mipblocks.common.errors import InputError
from mipblocks.common.stopping import checked
from mipblocks.formats.graphs.building import check_nodes
from mipblocks.formats.graphs.communities import Communities, is_tagged, levels
from mipblocks.formats.text import shown
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.names import positions

PATIENCE = 3  # levels without a gain, after which a series is left: Girvan-Newman's is very long
SEVERAL = -2  # the label of a node in more than one community


def from_partition(
    subject: Model | Decomposition,
    communities: object,
    nodes: str | None = None,
    *,
    rows_first: bool = False,
) -> Decomposition:
    """The decomposition that `mipblocks.from_partition` describes.

    With ``rows_first``, names that fit both rows and columns are rows, and to have a row in two
    lists, as opposed to sets, is a slip.
    """
    check_nodes(subject, nodes)
    reader = _Reader(subject, nodes, rows_first)
    series = map(reader.read, levels(communities))
    best, in_vain = next(series), 0
    for candidate in series:
        best, in_vain = (candidate, 0) if candidate.white > best.white else (best, in_vain + 1)
        if in_vain == PATIENCE:
            break
    return best


class _Reader:
    def __init__(self, subject: Model | Decomposition, nodes: str | None, rows_first: bool) -> None:
        self.start = subject if isinstance(subject, Decomposition) else None
        self.model = subject.model if isinstance(subject, Decomposition) else subject
        self.nodes, self.rows_first = nodes, rows_first
        self.rows = positions(self.model.row_names)
        self.columns = positions(self.model.column_names)
        # Lists made for other solvers name these among the rows.
        self.conditions = {item.name for item in self.model.logic} - self.rows.keys()

    def read(self, given: Communities) -> Decomposition:
        model, nodes = self.model, self.nodes or self._guess(given)
        if nodes == "blocks" and self.start is not None:
            blocks = {block: block for block in range(self.start.blocks)}
            return _merged(self.start, self._labels(given._replace(with_rest=False), nodes, blocks))
        if nodes == "rows":
            return Decomposition(model, self._labels(given, nodes, self.rows))
        if nodes == "columns":
            return Decomposition(model, _enclosing(model, self._labels(given, nodes, self.columns)))
        index = {("row", name): i for name, i in self.rows.items()}
        index |= {("column", name): model.n_rows + j for name, j in self.columns.items()}
        of_row, of_column = np.split(self._labels(given, nodes, index), [model.n_rows])
        if (of_row < 0).all():
            return Decomposition(model, _enclosing(model, of_column))
        return Decomposition(model, _separated(model, of_row, of_column))

    def _guess(self, given: Communities) -> str:
        """Which graph these are the nodes of. Strays are left for `_labels` to name."""
        listed = list(chain.from_iterable(given.members))
        if not listed:
            return "rows" if self.start is None else "blocks"
        if is_tagged(listed[0]):
            return "bipartite"
        if isinstance(listed[0], Integral) and self.start is not None:
            return "blocks"
        names = {node for node in listed if isinstance(node, str)}
        no_rows = names - self.rows.keys() - self.conditions
        no_columns = names - self.columns.keys()
        if no_rows or no_columns or self.rows_first or not names:
            return "rows" if len(no_rows) <= len(no_columns) else "columns"
        all_rows, all_columns = len(names) == len(self.rows), len(names) == len(self.columns)
        if all_rows == all_columns:
            raise InputError(
                'these are the names of both rows and columns: say nodes="rows" or nodes="columns"'
            )
        return "rows" if all_rows else "columns"

    def _labels(self, given: Communities, nodes: str, index: Mapping[Any, int]) -> Ints:
        """Each node's community; a negative number if it has none or several."""
        labels = [BORDER] * len(index)
        once = self.rows_first and nodes == "rows" and not given.sets
        for label, members in enumerate(given.members):
            for node in checked(members):
                if not (isinstance(node, str | Integral) or is_tagged(node)) or node not in index:
                    if nodes == "rows" and isinstance(node, str) and node in self.conditions:
                        continue
                    raise InputError(self._stray(node, nodes))
                before = labels[index[node]]
                if once and before != BORDER:
                    raise InputError(f"row {shown(str(node))} is listed twice")
                labels[index[node]] = label if before in (BORDER, label) else SEVERAL
        found = np.array(labels, dtype=np.int64)
        return np.where(found == BORDER, len(given.members), found) if given.with_rest else found

    def _stray(self, node: Any, nodes: str) -> str:
        kind = type(node).__name__
        if nodes == "blocks":
            if isinstance(node, Integral):
                return f"the decomposition has no block {node}; blocks count from 0"
            return f"the nodes of the block graph are numbers of blocks, not {kind}"
        if nodes == "bipartite":
            if is_tagged(node):
                return f"the model has no {node[0]} {shown(node[1])}"
            return f'the nodes of the bipartite graph are ("row" or "column", name), not {kind}'
        if not isinstance(node, str):
            merging = isinstance(node, Integral) and self.start is None
            hint = "; to merge blocks, give their Decomposition to from_partition" * merging
            return f"a block must list row names or column names, not {kind}{hint}"
        other, names = ("column", self.columns) if nodes == "rows" else ("row", self.rows)
        hint = f", only a {other}; a partition lists one kind or the other" * (node in names)
        return f"the model has no {nodes[:-1]} {shown(node)}{hint}"


def _enclosing(model: Model, of_column: Ints) -> Ints:
    """For each row, the one community that holds its columns, leaving aside those in none."""
    labels = of_column[model.matrix.indices].astype(np.float64)
    least = least_in_rows(model.matrix, np.where(labels < 0, np.inf, labels))
    return np.where(least == largest_in_rows(model.matrix, labels), least, BORDER).astype(np.int64)


def _separated(model: Model, of_row: Ints, of_column: Ints) -> Ints:
    """Of a nonzero between two communities, give up the row or the column, whichever has more such.

    A tie goes against the row, since a linking column costs copies as well as master rows.
    """
    row, column = row_of_entries(model.matrix), model.matrix.indices
    cut = (of_row[row] != of_column[column]) & (of_row[row] >= 0) & (of_column[column] >= 0)
    row, column = row[cut], column[cut]
    labels = of_row.copy()
    labels[row[np.bincount(row)[row] >= np.bincount(column)[column]]] = BORDER
    return labels


def _merged(start: Decomposition, of_block: Ints) -> Decomposition:
    """Merged blocks take in the border rows between them, or merging would tighten nothing."""
    model, matrix = start.model, start.model.matrix
    alone = of_block.max(initial=0) + 1 + np.arange(start.blocks)
    _, target, sizes = np.unique(
        np.where(of_block < 0, alone, of_block), return_inverse=True, return_counts=True
    )
    merged = Decomposition(model, np.append(target, BORDER)[start.row_block])
    of_column = merged.column_block
    # A master column of one row, such as a slack, can go wherever its row goes.
    foreign = (of_column < 0) & (np.bincount(matrix.indices, minlength=model.n_columns) > 1)
    host = _enclosing(model, of_column)
    moves = np.append(sizes > 1, False)[host] & (abs(matrix) @ foreign == 0)
    return Decomposition(model, np.where(moves, host, merged.row_block))
