"""Defines the rows and columns that belong to one path and are no arcs."""

from dataclasses import dataclass, replace

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse
from mipblocks.model.colours import colour_of, coloured, mix, refine_once
from mipblocks.structure.tuning import RESTS

NONE = -1


@dataclass(frozen=True, eq=False)
class Rest:
    """A path ``x`` and values ``y`` must meet ``on_arcs @ x + terms @ y <= side``.

    The other arrays are by column. One that all vehicles share has a ``customer``, which is a row
    of the master. It belongs to the path that goes there, and for any other path it has its
    ``resting`` value and its rows do not count. A column's price ``may_cost`` if it can be
    positive, and ``may_earn`` if it can be negative.
    """

    on_arcs: Sparse
    terms: Sparse
    side: Floats
    column: Ints
    cost: Floats
    lower: Floats
    upper: Floats
    integer: Bools
    resting: Floats
    customer: Ints
    may_cost: Bools
    may_earn: Bools
    in_master: Sparse

    def of_arcs(self, chosen: Ints) -> "Rest":
        return replace(self, on_arcs=self.on_arcs[:, chosen].sorted_indices())

    def part(self, rows: Ints, columns: Ints) -> "Rest":
        by_column = {name: getattr(self, name)[columns] for name in _BY_COLUMN}
        terms = self.terms[rows][:, columns].sorted_indices()
        return Rest(self.on_arcs[rows], terms, self.side[rows], **by_column)

    def in_canonical_order(self) -> "Rest":
        """Once the arcs are in theirs."""
        rows, columns = (
            coloured(part, part.data) @ colour_of(np.arange(part.shape[1]))
            for part in (self.on_arcs, self.in_master)
        )
        rows, columns = mix(rows + colour_of(self.side)), mix(columns + colour_of(*self._data))
        graph = coloured(self.terms, self.terms.data)
        for _ in range(RESTS.refinements):
            rows, columns = refine_once(graph, rows, columns)
        by_colour = self.part(np.arange(len(rows)), np.argsort(columns, kind="stable"))
        places = colour_of(np.arange(len(columns)))
        rows = rows + coloured(by_colour.terms, by_colour.terms.data) @ places
        return by_colour.part(np.argsort(rows, kind="stable"), np.arange(len(columns)))

    def key(self) -> tuple[bytes, ...]:
        """Equal exactly when two rests differ only in their place in the model."""
        matrices = (part.sorted_indices() for part in (self.on_arcs, self.terms, self.in_master))
        arrays = [array for part in matrices for array in (part.indptr, part.indices, part.data)]
        return tuple((array + 0.0).tobytes() for array in (*arrays, self.side, *self._data))

    @property
    def _data(self) -> tuple[Floats | Ints | Bools, ...]:
        return self.cost, self.lower, self.upper, self.integer, self.resting, self.customer


_BY_COLUMN = (
    *("column", "cost", "lower", "upper", "integer", "resting", "customer"),
    *("may_cost", "may_earn", "in_master"),
)


def within_rows(
    lower: Floats, upper: Floats, column: Ints, factor: Floats, room: Floats
) -> tuple[Floats, Floats]:
    """The bounds that are left by rows of one term each, ``factor * y[column] <= room``."""
    lower, upper, limit = lower.copy(), upper.copy(), room / factor
    np.minimum.at(upper, column[factor > 0], limit[factor > 0])
    np.maximum.at(lower, column[factor < 0], limit[factor < 0])
    return lower, upper
