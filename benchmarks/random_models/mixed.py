"""Models that mix every kind of column and row."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.random import Generator

from benchmarks.random_models.draft import INF, Column, Draft
from mipblocks.model import BORDER

BINARY = [(0, 1, True)]
INTEGER = [*BINARY, (0, 3, True), (-2, 2, True), (-4, -1, True), (2, 2, True), (0.5, 4.5, True)]
CONTINUOUS = [(0, 1, False), (0, 4.5, False), (-3, 2, False), (1.5, 1.5, False)]
RAYS = [(0, INF, False), (-INF, INF, False), (-INF, 2, False)]
INTEGER_RAYS = [(0, INF, True), (-INF, INF, True), (-INF, 1, True)]
PALETTES = (
    BINARY,
    BINARY,
    INTEGER,
    INTEGER,
    [(0, 3, True), (0, 5, True)],
    INTEGER + CONTINUOUS,
    INTEGER + CONTINUOUS + RAYS,
    INTEGER + INTEGER_RAYS + RAYS,
    CONTINUOUS + RAYS,
)
CLASSES = ([], [1], [2], [3], [1, 1], [1, 1], [2, 1], [3, 1], [2, 2], [1, 1, 1], [2, 2, 1])


def mixed(random: Generator) -> Draft:
    """Any kind of column and row. Sides are laid around a planted point, and a few then moved."""
    draft, palette = Draft(), PALETTES[random.integers(len(PALETTES))]
    point: list[float] = []
    twins: list[list[int]] = []  # columns that share their border coefficients

    def planted(columns: list[Column], values: np.ndarray) -> list[int]:
        point.extend(values)
        return draft.add(columns)

    for count in CLASSES[random.integers(len(CLASSES))]:
        columns = _columns(random, palette, random.integers(2, 7 if palette is BINARY else 4))
        points = np.array([_point(random, columns) for _ in range(random.integers(1, 4))])
        matrix = _coefficients(random, (random.integers(1, 3), len(columns)))
        sides = [_sides(random, points @ row) for row in matrix]
        copies = []
        for _ in range(count):
            copies.append(planted(columns, random.choice(points)))
            block = draft.new_block()
            for row, side in zip(matrix, sides, strict=True):
                draft.row(dict(zip(copies[-1], row, strict=True)), *side, block)
        twins += np.transpose(copies).tolist()
    for column in _columns(random, palette, random.choice([0, 0, 1, 2]) if twins else 4):
        twins.append(planted([column], _point(random, [column])))
    for column in _columns(random, palette, random.choice([0, 0, 0, 1, 2]) if draft.blocks else 0):
        twins.append(planted([column], _point(random, [column])))
        for i in np.flatnonzero(random.random(len(draft.rows)) < 0.5):
            terms, lower, upper, block = draft.rows[i]
            a = random.choice([-2, -1, 1, 3])
            shift = a * point[-1]
            draft.rows[i] = terms | {twins[-1][0]: a}, lower + shift, upper + shift, block

    def border(row: np.ndarray, sides: Callable[..., tuple[float, float]]) -> None:
        terms = {j: a for a, same in zip(row, twins, strict=True) for j in same}
        draft.row(terms, *sides(random, np.array([sum(a * point[j] for j, a in terms.items())])))

    for row in _coefficients(random, (random.choice([0, 1, 2, 2, 3, 3]), len(twins))):
        border(row, _sides)
    # Left alone, nearly every model with an unbounded column would be unbounded.
    endless = np.array([np.isinf(c.upper - c.lower) for c in (draft.columns[t[0]] for t in twins)])
    for j in np.flatnonzero(endless & (random.random(len(twins)) < 0.9)):
        row = _coefficients(random, (1, len(twins)))[0] * ~endless
        row[j] = random.choice([1, 2, 3])
        border(row, lambda _, activity: (activity[0] - 3, activity[0] + 4))
    spoil(random, draft)
    return draft


def _columns(random: Generator, palette: list[tuple[float, float, bool]], n: int) -> list[Column]:
    costs = random.integers(-9, 10, n) + random.random(n) * (random.random() < 0.2)
    kinds = random.integers(len(palette), size=n)
    return [Column(*palette[kind], cost) for kind, cost in zip(kinds, costs, strict=True)]


def _point(random: Generator, columns: list[Column]) -> np.ndarray:
    lower, upper, integer = np.transpose([(c.lower, c.upper, c.integer) for c in columns])
    lower, upper = np.where(integer, [np.ceil(lower), np.floor(upper)], [lower, upper])
    value = random.uniform(np.maximum(lower, -4), np.minimum(upper, 5))
    return np.where(integer, np.round(value), np.round(2 * value) / 2)


def _coefficients(random: Generator, shape: tuple[int, int]) -> np.ndarray:
    values = random.integers(random.choice([-6, -6, 1]), 8, shape) * random.choice(
        [1, 1, 1, 0.1, 50]
    )
    return values * (random.random(shape) < random.choice([0.4, 0.7, 1]))


def _sides(random: Generator, activities: np.ndarray) -> tuple[float, float]:
    """Sides that hold these activities: at most, at least, ranged, or as tight as can be."""
    below, above = [(INF, 0), (INF, 1.5), (0, INF), (2, INF), (1, 2), (0, 0)][random.integers(6)]
    return round(activities.min() - below, 9), round(activities.max() + above, 9)


def spoil(random: Generator, draft: Draft) -> None:
    """Small changes that break a symmetry, the feasibility or a solver's habits."""
    j = int(random.integers(len(draft.columns)))
    column, change = draft.columns[j], random.integers(16)
    border = [terms for terms, *_, block in draft.rows if block == BORDER]
    if change == 0:
        draft.columns[j] = replace(column, cost=column.cost - 1)
    elif change == 1:
        draft.columns[j] = replace(column, upper=column.upper + 1)
    elif change == 2 and border:
        border[0][j] = border[0].get(j, 0) + 1
    elif change == 3:
        draft.row({}, random.choice([-1, -1, 0, 1]), 2, random.integers(-1, draft.blocks + 1))
    elif change == 4:
        draft.add(_columns(random, INTEGER + CONTINUOUS + RAYS[:1], 2))
    elif change == 5:
        draft.row({j: 1, 0: 2}, block=random.integers(-1, draft.blocks + 1))
    elif change in (6, 7) and draft.rows:
        terms, lower, upper, block = draft.rows.pop(random.integers(len(draft.rows)))
        shift = random.choice([-7, -2, -0.5, 1, 4])
        draft.row(terms, lower + shift, upper + shift, block)
    elif change == 8:
        draft.columns[j] = replace(column, cost=column.cost * 1e5)
    elif change == 9 and draft.rows:
        terms, lower, upper, block = draft.rows.pop(random.integers(len(draft.rows)))
        size = random.choice([0.01, 1e4])
        draft.row({k: a * size for k, a in terms.items()}, lower * size, upper * size, block)
    elif change == 10 and column.lower == 0:
        (switch,) = draft.add([Column(cost=5)])
        draft.row({j: 1, switch: -1e4}, upper=0, block=random.integers(-1, draft.blocks))
