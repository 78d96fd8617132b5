"""A model under construction, with the block of each row."""

from dataclasses import dataclass, field

import numpy as np

from mipblocks.model import BORDER, Decomposition, Model

INF = np.inf


@dataclass(frozen=True)
class Column:
    lower: float = 0
    upper: float = 1
    integer: bool = True
    cost: float = 0


@dataclass
class Draft:
    columns: list[Column] = field(default_factory=list)
    rows: list[tuple[dict[int, float], float, float, int]] = field(default_factory=list)
    blocks: int = 0

    def add(self, columns: list[Column]) -> list[int]:
        self.columns += columns
        return list(range(len(self.columns) - len(columns), len(self.columns)))

    def row(self, terms: dict[int, float], lower=-INF, upper=INF, block=BORDER) -> None:
        self.rows.append((terms, lower, upper, block))

    def new_block(self) -> int:
        self.blocks += 1
        return self.blocks - 1

    def planted(self) -> Decomposition:
        matrix = np.zeros((len(self.rows), len(self.columns)))
        for i, (terms, *_) in enumerate(self.rows):
            matrix[i, list(terms)] = list(terms.values())
        _, row_lower, row_upper, row_block = zip(*self.rows, strict=True)
        columns = {name: [vars(column)[name] for column in self.columns] for name in vars(Column())}
        model = Model(matrix, row_lower=row_lower, row_upper=row_upper, **columns)
        return Decomposition(model, np.array(row_block))
