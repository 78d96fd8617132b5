"""Small seeded models with planted blocks, as unlike the textbook as they can be made."""

import numpy as np

from benchmarks.random_models.combinatorial import chain, items, line, patterns, rooms
from benchmarks.random_models.designs import arcs, facilities
from benchmarks.random_models.mixed import mixed
from benchmarks.random_models.stochastic import two_stages
from mipblocks.model import Decomposition, Model

FAMILIES = {"mixed": mixed, "items": items, "patterns": patterns, "chain": chain}
FAMILIES |= {"facilities": facilities, "arcs": arcs, "two-stages": two_stages}
FAMILIES |= {"line": line, "rooms": rooms}


def random_decomposition(seed: int, family: str | None = None, *, planted=False) -> Decomposition:
    """A shuffled model, under its planted blocks or now and then under arbitrary ones."""
    random = np.random.default_rng(seed)
    draft = FAMILIES[family or family_of(seed)](random)
    matrix = np.zeros((len(draft.rows), len(draft.columns)))
    for i, (terms, *_) in enumerate(draft.rows):
        matrix[i, list(terms)] = list(terms.values())
    rows, order = random.permutation(len(matrix)), random.permutation(len(draft.columns))
    columns, sides = [draft.columns[j] for j in order], [draft.rows[i][1:] for i in rows]
    maximize = random.random() < 0.3
    scale = random.choice([1, 1, 1, 1, 1, 1, 0.1, 1 / 3, 1e-7, 1e-3, 1e4, 1e8])
    cost = np.array([column.cost for column in columns], dtype=float)
    cost += np.sin(cost) / 10 * (random.random() < 0.15)  # so that no bound can be rounded
    model = Model(
        matrix[rows][:, order],
        cost=cost * scale * (-1 if maximize else 1),
        row_lower=[side[0] for side in sides],
        row_upper=[side[1] for side in sides],
        lower=[column.lower for column in columns],
        upper=[column.upper for column in columns],
        integer=[column.integer for column in columns],
        offset=scale * random.choice([0, 0, 0, -7.5, 1000]),
        maximize=maximize,
    )
    row_block = np.array([side[2] for side in sides], dtype=int)
    if not planted and random.random() < 0.3:
        # Tearing a larger model apart makes a master that takes seconds and shows nothing new.
        share = 1 if len(columns) <= 12 else 3 / len(rows)
        arbitrary = random.integers(-random.integers(2), random.integers(1, 4), len(rows))
        row_block = np.where(random.random(len(rows)) < share, arbitrary, row_block)
    return Decomposition(model, row_block)


def family_of(seed: int) -> str:
    return ("mixed", "items", "mixed", "patterns", "mixed", "items", "mixed", "chain")[seed % 8]
