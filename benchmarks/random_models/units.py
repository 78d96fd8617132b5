"""The same problem in other units, and with constants."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from mipblocks.model import Decomposition, Model

FACTORS = np.array([0.01, 0.01, 1 / 3, 1024, *(10.0**power for power in range(-9, 13))])
LARGEST = 1e19  # from 1e20 on, a number means infinity


@dataclass(frozen=True)
class Rescaled:
    """``units * x`` solves the ``unscaled`` model, whose objective is ``(ours - constant) /
    factor``. The ``plain`` one has the same optimum, and no big M."""

    decomposition: Decomposition
    unscaled: Model
    plain: Model
    units: np.ndarray
    factor: float
    constant: float
    row_factors: np.ndarray


def rescaled(
    decomposition: Decomposition, plain: Model, random: Generator, *, constants: bool = True
) -> Rescaled:
    """Each kind of change is made to some models, and to some of their rows or columns."""
    model = decomposition.model

    def factors(count: int) -> np.ndarray:
        drawn = random.choice(FACTORS, count if random.random() < 0.7 else 1)
        return np.where(random.random(count) < random.choice([0, 0.3, 1]), drawn, 1.0)

    while True:
        rows, (factor,) = factors(model.n_rows), factors(1)
        units = np.where(model.integer, 1.0, factors(model.n_columns))
        cost, constant = _with_constants(model, random) if constants else (model.cost, 0.0)
        numbers = {
            "matrix": model.matrix.toarray() * rows[:, None] * units,
            "cost": cost * units * factor,
            "row_lower": model.row_lower * rows,
            "row_upper": model.row_upper * rows,
            "lower": model.lower / units,
            "upper": model.upper / units,
        }
        offset = random.choice([0, 0, 1e6, -1e9, 1e12, -constant * factor])
        numbers["offset"] = np.array(model.offset * factor + offset)
        if all(np.all(np.isinf(v) | (np.abs(v) < LARGEST)) for v in numbers.values()):
            break
    changed = Model(**numbers, integer=model.integer, maximize=model.maximize)
    return Rescaled(
        Decomposition(changed, decomposition.row_block),
        model,
        plain,
        units,
        factor,
        offset + constant * factor,
        rows,
    )


def _with_constants(model: Model, random: Generator) -> tuple[np.ndarray, float]:
    """Costs with a large multiple of some equations over integers in them, and what that adds."""
    matrix = model.matrix.toarray()
    chosen = (model.row_lower == model.row_upper) & (np.abs(matrix) @ ~model.integer == 0)
    chosen &= np.all(matrix == np.rint(matrix), axis=1) & (random.random() < 0.3)
    least = np.abs(model.cost[model.cost != 0]).min(initial=1e9)
    multiple = least * random.choice([1e4, 1e6, 1e8]) * chosen
    return model.cost + multiple @ matrix, float(multiple[chosen] @ model.row_upper[chosen])
