"""Write a model down one named column and one named row at a time."""

from collections.abc import Iterable

import numpy as np
from scipy import sparse

from mipblocks.model import Model


class Builder:
    def __init__(self, name: str) -> None:
        self.name = name
        self.columns: dict[str, tuple[float, float, bool]] = {}
        self.bounds: list[tuple[int, float, float]] = []
        self.rows: dict[str, tuple[float, float]] = {}
        self.entries: list[tuple[int, int, float]] = []

    def column(self, name: str, cost: float = 0, upper: float = 1, integer: bool = True) -> int:
        """Add a nonnegative column, binary unless said otherwise, and return its index."""
        self.columns[name] = (cost, upper, integer)
        return len(self.columns) - 1

    def bound(self, column: int, lower: float, upper: float) -> None:
        """Narrow the range of a column."""
        self.bounds.append((column, lower, upper))

    def row(
        self,
        name: str,
        terms: Iterable[tuple[float, int]],
        lower: float = -np.inf,
        upper: float = np.inf,
    ) -> None:
        """Add a row from pairs of a coefficient and a column."""
        self.entries += [(len(self.rows), column, value) for value, column in terms]
        self.rows[name] = (lower, upper)

    def model(self, maximize: bool = False) -> Model:
        rows, columns, values = zip(*self.entries, strict=True)
        cost, upper, integer = zip(*self.columns.values(), strict=True)
        lower, upper = np.zeros(len(cost)), np.array(upper, dtype=float)
        for j, least, most in self.bounds:
            lower[j], upper[j] = max(lower[j], least), min(upper[j], most)
        row_lower, row_upper = zip(*self.rows.values(), strict=True)
        return Model(
            sparse.coo_array((values, (rows, columns)), shape=(len(row_lower), len(cost))),
            cost=cost,
            row_lower=row_lower,
            row_upper=row_upper,
            lower=lower,
            upper=upper,
            integer=integer,
            maximize=maximize,
            row_names=list(self.rows),
            column_names=list(self.columns),
            name=self.name,
        )
