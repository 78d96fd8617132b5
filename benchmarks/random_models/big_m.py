"""Models with Ms far larger than they need, each beside a plain one of the same optimum."""

from collections.abc import Callable
from itertools import combinations, permutations

import numpy as np
from numpy.random import Generator

from mipblocks.model import BORDER, Decomposition, Model

BIG_MS = (1e4, 1e6, 1e7, 1e8, 1e9, 1e10)
ENOUGH = 200.0  # for the families below, whose optimal times and amounts stay under it
Row = tuple[dict[int, float], float, float, int]  # terms, sides and block


def with_switches(decomposition: Decomposition, random: Generator) -> tuple[Decomposition, Model]:
    """Some columns and rows get a switch that costs something: with a big M, and with a small one.

    The two models have the same optimum, as only bounded columns are switched.
    """
    model, big_m = decomposition.model, random.choice(BIG_MS)
    matrix, m = model.matrix.toarray(), model.n_rows
    bounded = np.isfinite(model.upper - model.lower)
    lower, upper, rows = model.lower, model.upper.copy(), []
    for j in random.permutation(np.flatnonzero(bounded & (lower == 0)))[: random.integers(4)]:
        rows.append((np.eye(model.n_columns)[j], 0.0, max(decomposition.column_block[j], BORDER)))
        if random.random() < 0.5:  # the bound as a row, which only propagation finds
            upper[j] = np.inf
    row_upper, row_block = model.row_upper.copy(), decomposition.row_block
    softened = np.isfinite(row_upper) & (np.abs(matrix) @ ~bounded == 0) & matrix.any(axis=1)
    for i in random.permutation(np.flatnonzero(softened))[: random.integers(3)]:
        rows.append((matrix[i], row_upper[i], row_block[i]))
        row_upper[i] = np.inf
    moved = np.flatnonzero(upper != model.upper)
    count, extent = len(rows), np.where(bounded, np.maximum(-lower, model.upper), 0)
    terms = np.reshape([row[0] for row in rows], (count, model.n_columns))
    sides, opens_at_one = np.array([row[1] for row in rows]), random.random(count) < 0.5
    size = np.median(np.abs(model.cost[model.cost != 0])) if model.cost.any() else 1
    fees = size * random.integers(1, 4, count) * np.where(opens_at_one != model.maximize, 1, -1)

    def switched(ms: np.ndarray) -> Model:
        return Model(
            np.block(
                [
                    [matrix, np.zeros((m, count))],
                    [terms, np.diag(np.where(opens_at_one, -ms, ms))],
                    [np.eye(model.n_columns)[moved], np.zeros((len(moved), count))],
                ]
            ),
            cost=np.append(model.cost, fees),
            row_lower=np.append(model.row_lower, np.full(count + len(moved), -np.inf)),
            row_upper=np.concatenate([row_upper, sides + ms * ~opens_at_one, model.upper[moved]]),
            lower=np.append(lower, np.zeros(count)),
            upper=np.append(upper, np.ones(count)),
            integer=np.append(model.integer, np.ones(count)),
            offset=model.offset,
            maximize=model.maximize,
        )

    enough = np.ceil(np.abs(terms) @ extent + np.abs(sides)) + 1
    labels = np.concatenate([row_block, [row[2] for row in rows], np.full(len(moved), BORDER)])
    big = switched(np.maximum(enough, big_m))
    return Decomposition(big, labels.astype(int)), switched(enough)


def with_needless_ms(family: str, random: Generator) -> tuple[Decomposition, Model]:
    """Here no bound shows that an M is needless. Only the costs keep the columns from using it."""
    build, seed = BIG_M_FAMILIES[family], random.integers(2**31)
    big, plain = (build(np.random.default_rng(seed), m) for m in (random.choice(BIG_MS), ENOUGH))
    return big, plain.model


def _jobs(random: Generator, big_m: float) -> Decomposition:
    """Weighted start times on one machine, or on two, where an order takes three switches."""
    n, machines = random.integers(2, 5), random.integers(1, 3)
    length, pairs = random.integers(1, 10, n), list(combinations(range(n), 2))
    rows: list[Row] = []
    for k, (i, j) in enumerate(pairs):
        order = 2 * n + k
        for side in (1, -1)[:machines]:
            # Column n + i says that job i runs on the first machine.
            shared = {n + i: side * big_m, n + j: side * big_m} if machines > 1 else {}
            slack = 2 * big_m if side > 0 and machines > 1 else 0.0
            before = {i: 1, j: -1, order: big_m} | shared, -np.inf, slack + big_m - length[i], k
            after = {j: 1, i: -1, order: -big_m} | shared, -np.inf, slack - length[j], k
            rows += [before, after]
    return _model(rows, random.integers(1, 6, n), np.zeros(n + len(pairs)))


def _sites(random: Generator, big_m: float) -> Decomposition:
    """Each site ships any amount once it is open, or a tour visits all in order of arrival."""
    n = random.integers(2, 5)
    if random.random() < 0.5:
        flow = np.arange(3 * n).reshape(n, 3)
        rows = [(dict.fromkeys(flow[i], 1) | {3 * n + i: -big_m}, -np.inf, 0, i) for i in range(n)]
        rows += [(dict.fromkeys(to, 1), random.integers(1, 20), np.inf, BORDER) for to in flow.T]
        return _model(rows, random.integers(1, 9, 3 * n), random.integers(5, 60, n))
    arcs = dict(zip(permutations(range(n + 1), 2), range(n + 1, (n + 1) ** 2), strict=True))
    time = random.integers(1, 20, len(arcs))
    rows = [
        ({i: 1, j: -1, arc: big_m}, -np.inf, big_m - time[arc - n - 1], 0)
        for (i, j), arc in arcs.items()
        if j
    ]
    for end, site in np.ndindex(2, n + 1):
        rows.append(({arc: 1 for ends, arc in arcs.items() if ends[end] == site}, 1, 1, BORDER))
    return _model(rows, random.integers(0, 2, n + 1), time)


def _model(rows: list[Row], amount_costs: np.ndarray, switch_costs: np.ndarray) -> Decomposition:
    cost = np.concatenate([amount_costs, switch_costs])
    is_switch, matrix = np.arange(len(cost)) >= len(amount_costs), np.zeros((len(rows), len(cost)))
    terms, row_lower, row_upper, row_block = zip(*rows, strict=True)
    for row, entries in zip(matrix, terms, strict=True):
        row[list(entries)] = list(entries.values())
    columns = {"cost": cost, "upper": np.where(is_switch, 1, np.inf), "integer": is_switch}
    model = Model(matrix, row_lower=row_lower, row_upper=row_upper, **columns)
    return Decomposition(model, np.array(row_block))


BIG_M_FAMILIES: dict[str, Callable[[Generator, float], Decomposition]] = {
    "jobs": _jobs,
    "sites": _sites,
}
