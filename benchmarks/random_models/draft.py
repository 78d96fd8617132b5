"""A model under construction, with the block of each row."""

from dataclasses import dataclass, field

import numpy as np

from mipblocks.model import BORDER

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
