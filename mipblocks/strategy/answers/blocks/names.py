"""Splits the columns' names into a stem and the values of their indices."""

from collections import Counter
from collections.abc import Iterable
from functools import reduce
from operator import and_

import numpy as np

from mipblocks.model import Model
from mipblocks.model.indices.families import families_in_names, is_nameless
from mipblocks.model.names import distinct

Indices = tuple[str, ...]


class ColumnNames:
    """A column of no family has its whole name as its stem."""

    def __init__(self, model: Model) -> None:
        self.whole = distinct(model.column_names)
        self.stems, self.indices = list(self.whole), list[Indices]([()] * model.n_columns)
        if is_nameless(model):
            return
        families = families_in_names(model)
        values = np.array(families.values, dtype=object)
        for family in families.listed:
            if family.members[0] >= model.n_rows and family.positions and family.stem:
                own = zip(*(values[position.values] for position in family.positions), strict=True)
                for j, indices in zip((family.members - model.n_rows).tolist(), own, strict=True):
                    self.stems[j], self.indices[j] = family.stem, indices

    def shared_by(self, columns: Iterable[int]) -> Counter[str]:
        """The values that all of them have."""
        return reduce(and_, (Counter(self.indices[j]) for j in columns))

    def without(self, column: int, values: Counter[str]) -> Indices:
        """Its other indices, in their order."""
        left, kept = values.copy(), []
        for value in self.indices[column]:
            left[value] -= 1
            kept += [value] * (left[value] < 0)
        return tuple(kept)

    def shortened(self, column: int, values: Counter[str]) -> str:
        """Its name without those values."""
        others = self.without(column, values)
        return f"{self.stems[column]}[{','.join(others)}]" if others else self.stems[column]
