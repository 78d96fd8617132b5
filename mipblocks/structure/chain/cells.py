"""Cuts a block's continuous columns into small cells, each of which hands one number to the next.

That number is the state: a stock, a charge, an output. The rows that are open after a cell may
depend on the continuous columns so far only through it.
"""

from dataclasses import dataclass

import numpy as np

from mipblocks.common.arrays import Floats, FloatTable, Ints, Sparse
from mipblocks.structure.tuning import CHAINS

PROPORTIONAL = 1e-11  # relative to a row's terms
STATE = -1  # as a column: the state that a cell is handed

Terms = dict[int, float]


@dataclass(frozen=True, eq=False)
class ChainCell:
    """The ``rows`` have no continuous column after these ``columns``.

    ``matrix`` has their coefficients, first on the state that comes in and then on the columns.
    ``carry`` gives the state that goes on in the same way, and is zero where there is none.
    """

    columns: Ints
    rows: Ints
    matrix: FloatTable
    carry: Floats


def cells_of(
    matrix: Sparse, due: Ints, spare_rows: int
) -> tuple[list[ChainCell], list[int]] | None:
    """The cells in order, and the rows that had to be left out, if there are few enough.

    ``matrix`` has the continuous entries only, and rows are closed in the order of ``due``.
    """
    ends, columns, values = matrix.indptr.tolist(), matrix.indices.tolist(), matrix.data.tolist()
    rows = {
        i: dict(zip(columns[ends[i] : ends[i + 1]], values[ends[i] : ends[i + 1]], strict=True))
        for i in np.argsort(due, kind="stable").tolist()
        if ends[i] < ends[i + 1]
    }
    rest: list[int] = []
    while len(rest) <= spare_rows:
        cutter = _Cutter(rows)
        if not (obstacles := cutter.run()):
            return cutter.cells, rest
        rest += obstacles
        rows = {i: terms for i, terms in rows.items() if i not in obstacles}
    return None


class _Cutter:
    """``past`` has the terms so far of each row that is open, or that closes in this cell."""

    def __init__(self, rows: dict[int, Terms]) -> None:
        self.rows, self.cells = rows, list[ChainCell]()
        self.rows_of: dict[int, list[int]] = {}
        for i, terms in rows.items():
            for j in terms:
                self.rows_of.setdefault(j, []).append(i)
        self.missing = {i: len(terms) for i, terms in rows.items()}
        self.past: dict[int, Terms] = {}
        self.columns: list[int] = []

    def run(self) -> list[int]:
        """The rows that stand in the way of a cell; none if all cells are made."""
        is_joined = {j for terms in self.rows.values() if len(terms) > 1 for j in terms}
        for i, terms in self.rows.items():
            if not self.missing[i] or (len(terms) == 1 and terms.keys() <= is_joined):
                continue
            if len(self.columns) + self.missing[i] > CHAINS.cell_columns:
                return self._obstacles(i)
            for j in terms:
                self._take(j)
            if len(self._directions()) > 1:
                self._take_dead_ends()
            if len(directions := self._directions()) <= 1:
                self._close(directions[0] if directions else [])
        return []

    def _take(self, j: int) -> None:
        if rows := self.rows_of.pop(j, None):
            self.columns.append(j)
            for i in rows:
                self.past.setdefault(i, {})[j] = self.rows[i][j]
                self.missing[i] -= 1

    def _take_dead_ends(self) -> None:
        """Finish the open rows whose other columns lead nowhere else."""
        for i in list(self.past):
            if 0 < self.missing[i] <= CHAINS.cell_columns - len(self.columns):
                beyond = [k for j in self.rows[i] for k in self.rows_of.get(j, ()) if k != i]
                if all(len(self.rows[k]) == 1 for k in beyond):
                    for j in self.rows[i]:
                        self._take(j)

    def _directions(self) -> list[list[int]]:
        """The open rows, in classes whose terms so far are proportional."""
        classes: list[list[int]] = []
        for i, terms in self.past.items():
            if self.missing[i]:
                own = next((c for c in classes if _ratio(terms, self.past[c[0]])), None)
                classes.append([i]) if own is None else own.append(i)
        return classes

    def _close(self, open_rows: list[int]) -> None:
        order, carry = [STATE, *self.columns], Terms()
        if open_rows:
            terms = self.past[open_rows[0]]
            # In the units of its newest terms, so that losses do not make it fade.
            unit = max([abs(v) for j, v in terms.items() if j != STATE] or [abs(terms[STATE])])
            carry = {j: value / unit for j, value in terms.items()}
        closed = [i for i in self.past if not self.missing[i]]
        rows = [carry, *(self.past[i] for i in closed)]
        dense = np.array([[terms.get(j, 0.0) for j in order] for terms in rows])
        self.cells.append(ChainCell(np.array(self.columns), np.array(closed), dense[1:], dense[0]))
        self.past = {i: {STATE: _ratio(self.past[i], carry)} for i in open_rows}
        self.columns = []

    def _obstacles(self, blocked: int) -> list[int]:
        """A row that is too long for any cell, or the class of open rows that costs least to lose:
        a total is one long row, where a state is a new short row in each period."""
        classes = self._directions()
        if len(classes) <= 1 or self.missing[blocked] > CHAINS.cell_columns:
            return [blocked]
        return min(classes, key=lambda rows: (len(rows), -len(self.rows[rows[0]])))


def _ratio(terms: Terms, others: Terms) -> float:
    """The factor that turns the ``others`` into the ``terms``; 0 if there is none."""
    if terms.keys() != others.keys():
        return 0.0
    first = next(iter(terms))
    ratio = terms[first] / others[first]
    same = all(abs(v - ratio * others[j]) <= PROPORTIONAL * abs(v) for j, v in terms.items())
    return ratio if same else 0.0
