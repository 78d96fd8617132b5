"""Rewrites a model as other modellers would, and keeps its optimum and its planted blocks."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
from scipy import sparse

from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.logic import Indicator
from mipblocks.model.symmetry import identical_blocks

SIDES = ("row_lower", "row_upper")
COLUMN_DATA = {"cost": 0.0, "lower": 0.0, "upper": np.inf, "integer": False}


def changed(planted, **parts):
    return Decomposition(replace(planted.model, **parts), planted.row_block)


def with_rows(planted, matrix, lower, upper, blocks):
    model, count = planted.model, matrix.shape[0]
    longer = replace(
        model,
        matrix=sparse.vstack([model.matrix, matrix]),
        row_lower=np.append(model.row_lower, np.broadcast_to(lower, count)),
        row_upper=np.append(model.row_upper, np.broadcast_to(upper, count)),
        row_names=None,
    )
    return Decomposition(longer, np.append(planted.row_block, np.broadcast_to(blocks, count)))


def with_columns(planted, rows, coefficients, **data):
    """A new column in each of these rows."""
    model, count = planted.model, len(rows)
    entries = np.broadcast_to(coefficients, count), (rows, np.arange(count))
    matrix = sparse.hstack([model.matrix, sparse.coo_array(entries, (model.n_rows, count))])
    wider = {
        name: np.append(getattr(model, name), np.broadcast_to(data.get(name, usual), count))
        for name, usual in COLUMN_DATA.items()
    }
    return changed(planted, matrix=matrix, column_names=None, **wider)


def some_rows(planted, random):
    """The border's, the blocks' or all: a modeller treats a family of rows alike."""
    inside = planted.row_block != BORDER
    return [inside, ~inside, inside | True][random.integers(3)]


def other_units(planted, random):
    model = planted.model
    factor = random.choice([-1, 1, 0.1, -0.01, 3, 1000, 2.5], model.n_rows)
    sides = np.sort([model.row_lower * factor, model.row_upper * factor], axis=0)
    matrix = sparse.diags_array(factor) @ model.matrix
    return changed(planted, matrix=matrix, row_lower=sides[0], row_upper=sides[1])


def slack_columns(planted, random):
    model = planted.model
    is_upper = np.isinf(model.row_lower)
    chosen = some_rows(planted, random) & (is_upper != np.isinf(model.row_upper))
    side = np.where(is_upper, model.row_upper, model.row_lower)
    sides = {name: np.where(chosen, side, getattr(model, name)) for name in SIDES}
    rows = np.flatnonzero(chosen)
    return with_columns(changed(planted, **sides), rows, np.where(is_upper[rows], 1.0, -1.0))


def split_equations(planted, random):
    model = planted.model
    rows = model.row_lower == model.row_upper
    halves = changed(planted, row_lower=np.where(rows, -np.inf, model.row_lower))
    side = -model.row_lower[rows]
    return with_rows(halves, -model.matrix[rows], -np.inf, side, planted.row_block[rows])


def looser_duplicates(planted, random):
    model, rows = planted.model, random.random(planted.model.n_rows) < 0.3
    room = random.integers(2)
    sides = 2 * model.row_lower[rows] - room, 2 * model.row_upper[rows] + room
    return with_rows(planted, 2 * model.matrix[rows], *sides, planted.row_block[rows])


def defined_loads(planted, random):
    """``load == terms``, with the row's sides as the bounds of ``load``."""
    model = planted.model
    chosen = some_rows(planted, random) & (np.diff(model.matrix.indptr) > 2)
    chosen &= model.row_lower < model.row_upper
    sides = {name: np.where(chosen, 0.0, getattr(model, name)) for name in SIDES}
    bounds = {"lower": model.row_lower[chosen], "upper": model.row_upper[chosen]}
    return with_columns(changed(planted, **sides), np.flatnonzero(chosen), -1.0, **bounds)


def objective_row(planted, random):
    model = planted.model
    sides = [(0, 0), (0, np.inf) if model.maximize else (-np.inf, 0)][random.integers(2)]
    free = with_rows(changed(planted, cost=0), sparse.csr_array(model.cost[None]), *sides, BORDER)
    return with_columns(free, [model.n_rows], -1.0, cost=1.0, lower=-np.inf)


def fixed_columns(planted, random):
    model = planted.model
    rows = random.choice(model.n_rows, min(3, model.n_rows), replace=False)
    shift = 2.0 * np.isin(np.arange(model.n_rows), rows)
    sides = {name: getattr(model, name) + shift for name in SIDES}
    return with_columns(changed(planted, **sides), rows, 1.0, lower=2, upper=2)


def complemented_switches(planted, random):
    """The binaries with the fewest positive terms, which are the switches if there are any."""
    model = planted.model
    is_binary = model.integer & (model.lower == 0) & (model.upper == 1)
    is_upper = np.isinf(model.row_lower)
    loosens = (model.matrix[is_upper] < 0).sum(axis=0) > (model.matrix[is_upper] > 0).sum(axis=0)
    turned = 1.0 * (is_binary & loosens)
    moved = model.matrix @ turned
    return changed(
        planted,
        matrix=model.matrix @ sparse.diags_array(1 - 2 * turned),
        cost=model.cost * (1 - 2 * turned),
        offset=model.objective(turned),
        **{name: getattr(model, name) - moved for name in SIDES},
    )


def _switched_rows(planted):
    """Each row ``terms <= M y`` of a block, with the place of ``y`` among the nonzeros."""
    model = planted.model
    rows = (model.row_upper == 0) & np.isinf(model.row_lower) & (planted.row_block != BORDER)
    for row in np.flatnonzero(rows):
        entries = np.arange(*model.matrix.indptr[row : row + 2])
        falling = entries[model.matrix.data[entries] < 0]
        columns = model.matrix.indices[entries]
        switch = model.matrix.indices[falling]
        is_switch = len(falling) == 1 and (model.integer & (model.upper == 1))[switch].all()
        if is_switch and len(entries) > 2 and not model.lower[columns].any():
            yield row, int(falling[0]), columns[columns != switch]


def links_beside_capacities(planted, random):
    """``w x <= C``, and the link as one big-M row, as small rows or as an indicator."""
    model, style = planted.model, random.integers(3)
    matrix, row_upper = model.matrix.copy(), model.row_upper.copy()
    links, blocks, logic = [], [], []
    for row, entry, columns in _switched_rows(planted):
        if np.isinf(model.upper[columns]).any():
            continue
        switch, row_upper[row], matrix.data[entry] = matrix.indices[entry], -matrix.data[entry], 0
        if style == 2:
            terms = tuple(columns.tolist()), (1.0,) * len(columns)
            logic.append(Indicator(f"off{row}", int(switch), 0, *terms, -np.inf, 0.0))
        for group in [[columns], columns[:, None], []][style]:
            links.append(np.zeros(model.n_columns))
            links[-1][group], links[-1][switch] = 1, -model.upper[group].sum()
            blocks.append(planted.row_block[row])
    beside = changed(planted, matrix=matrix, row_upper=row_upper, logic=(*model.logic, *logic))
    return (
        with_rows(beside, sparse.csr_array(np.array(links)), -np.inf, 0, blocks)
        if links
        else beside
    )


def ordered_blocks(planted, random):
    """Identical blocks by falling cost, by the count of their columns, or by one column."""
    model, style, orders = planted.model, random.integers(3), []
    for members in identical_blocks(planted):
        first = members[0]
        weights = np.array([abs(model.cost[first]), first >= 0, first == first[0]], float)[style]
        for earlier, later in pairwise(members) if weights.any() else ():
            orders.append(np.zeros(model.n_columns))
            orders[-1][earlier], orders[-1][later] = weights, -1.0 * weights
    return (
        with_rows(planted, sparse.csr_array(np.array(orders)), 0, np.inf, BORDER)
        if orders
        else planted
    )


def shuffled(planted, random):
    model = planted.model
    rows, columns = random.permutation(model.n_rows), random.permutation(model.n_columns)
    place = np.argsort(columns).tolist()
    logic = tuple(
        replace(one, switch=place[one.switch], columns=tuple(place[j] for j in one.columns))
        for one in model.logic
    )
    copy = Model(
        model.matrix[rows][:, columns],
        **{side: getattr(model, side)[rows] for side in SIDES},
        **{data: getattr(model, data)[columns] for data in COLUMN_DATA},
        offset=model.offset,
        maximize=model.maximize,
        logic=logic,
    )
    return Decomposition(copy, planted.row_block[rows])


# The first few must see the model as it was planted, and so come first in a chain.
EARLY = (ordered_blocks, links_beside_capacities, complemented_switches)
LATE = (
    defined_loads,
    slack_columns,
    split_equations,
    looser_duplicates,
    objective_row,
    fixed_columns,
    other_units,
)


def rewritten(planted: Decomposition, seed: int, count: int = 3) -> tuple[Decomposition, list[str]]:
    """A shuffled, nameless model with so many random habits, and their names."""
    random, habits = np.random.default_rng([seed, 5]), (*EARLY, *LATE)
    chosen = [habits[k] for k in random.choice(len(habits), count, replace=False)]
    # Nobody gives each half of an equation a slack.
    chosen.sort(key=lambda habit: ((*EARLY, habit).index(habit), habit is split_equations))
    for habit in chosen:
        # An indicator's switch cannot be turned round without turning the indicator.
        if not (planted.model.logic and habit is complemented_switches):
            planted = habit(planted, random)
    return shuffled(planted, random), [habit.__name__ for habit in chosen]
