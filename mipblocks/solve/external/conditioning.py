"""The form in which SCIP can be believed: costs that it sees, and no big M in its LP."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, largest_in_rows
from mipblocks.model import Model
from mipblocks.model.logic import Condition, Indicator
from mipblocks.model.tolerances import FEASIBILITY, WIDE_ROW
from mipblocks.simplify.scaling.costs import FAINTEST_COST, cost_unit, least_cost
from mipblocks.simplify.scaling.rows import least_coefficients
from mipblocks.simplify.steps import with_binaries

LARGEST_PLAIN_COST = 1e7
VISIBLE_COST = 1e-6  # SCIP's LP takes a reduced cost of 1e-7 for zero
HIDDEN_SHARE = 0.02  # of a row's least term, which its tolerance may reach
FINEST_TOLERANCE = 1e-8
TOO_WIDE_TO_CUT = 1e5
LARGE_INTEGER = HIDDEN_SHARE / FEASIBILITY
NO_CUTS = {"separating/maxroundsroot": 0, "separating/maxrounds": 0}
BIG_SHARE = 1e-2  # of a wide row's largest coefficient, from which another is a big M too


def scip_cost_unit(model: Model) -> float:
    is_plain = least_cost(model) >= FAINTEST_COST
    is_plain &= np.abs(model.cost).max(initial=0) <= LARGEST_PLAIN_COST
    return 1.0 if is_plain else cost_unit(model)


def safe_parameters(model: Model, x: Floats | None = None) -> dict[str, float]:
    """SCIP's tolerance is relative to a row's side, and must not let an M there swallow the other
    terms, nor a large integer its last digit. ``x`` is a solution that shows how large they get.

    Its cuts from a wide row can cut off the optimum whatever the tolerance, and its propagation of
    ranged rows can loop for ever over large integers.
    """
    width, size = row_widths(model).max(initial=1), integer_size(model, x)
    tolerance = float(np.clip(HIDDEN_SHARE / max(width, size), FINEST_TOLERANCE, FEASIBILITY))
    parameters = {"numerics/feastol": tolerance} | (NO_CUTS if width >= TOO_WIDE_TO_CUT else {})
    return parameters | {"constraints/linear/rangedrowpropagation": size < LARGE_INTEGER}


def integer_size(model: Model, x: Floats | None = None) -> float:
    """The largest value that an integer column takes in ``x``, or a sum of them must take."""
    reach = np.maximum(-model.lower, model.upper)
    may_be_large = model.integer & (model.lower < model.upper) & (reach >= LARGE_INTEGER)
    if not may_be_large.any():
        return 1.0
    matrix = model.matrix
    step = largest_in_rows(matrix, np.abs(matrix.data) * may_be_large[matrix.indices])
    demands = np.maximum(model.row_lower, -model.row_upper)[step > 0] / step[step > 0]
    values = np.maximum(model.lower, -model.upper)
    if x is not None:
        values[: len(x)] = np.abs(x)
    return float(max(demands.max(initial=1), values[may_be_large].max()))


def row_widths(model: Model) -> Floats:
    """The ratio of each row's largest coefficient to its least."""
    moves = (model.lower < model.upper)[model.matrix.indices]
    largest = largest_in_rows(model.matrix, np.abs(model.matrix.data) * moves)
    binds = np.isfinite(model.row_lower) | np.isfinite(model.row_upper)
    return np.asarray(binds * largest / least_coefficients(model))


def with_indicators(model: Model, ratio: float = WIDE_ROW) -> Model:
    """A relaxation in which the big Ms on binaries are indicators, with further binaries last.

    With one M in a row it is exact. With several, it forgets by how many Ms the row is opened.

    >>> switched = with_indicators(Model([[1, -1e9]], row_upper=0, upper=[2e9, 1], integer=[0, 1]))
    >>> switched.matrix.toarray().tolist(), switched.row_upper.tolist(), switched.logic[0].upper
    ([[1.0, 0.0]], [1000000000.0], 0.0)
    """
    wide = (row_widths(model) >= ratio) & (np.isinf(model.row_lower) != np.isinf(model.row_upper))
    if not wide.any():
        return model
    matrix, n, least = model.matrix.copy(), model.n_columns, least_coefficients(model)
    binary = model.integer & (model.lower == 0) & (model.upper == 1)
    row_lower, row_upper = model.row_lower.copy(), model.row_upper.copy()
    logic = list(model.logic)
    links: list[tuple[Ints, Floats]] = []
    for i in np.flatnonzero(wide).tolist():
        entries, sign = slice(*matrix.indptr[i : i + 2]), 1 if np.isinf(row_lower[i]) else -1
        columns, a = matrix.indices[entries], sign * matrix.data[entries]
        side = row_upper[i] if sign > 0 else -row_lower[i]
        big = binary[columns] & (np.abs(a) >= BIG_SHARE * np.abs(a).max())
        tightest = float(side - a[big & (a > 0)].sum())
        if not big.any() or abs(tightest) > BIG_SHARE * np.abs(a[big]).min():
            continue
        if np.abs(a[~big]).max(initial=0) >= ratio * least[i]:
            continue
        switch, active = int(columns[big][0]), bool(a[big][0] > 0)
        if big.sum() > 1:
            switch, active = n + len(links), True
            links.append((columns[big], np.sign(a[big])))
        rest = tuple(columns[~big].tolist()), tuple(a[~big].tolist())
        logic.append(Indicator(model.row_names[i], switch, active, *rest, -np.inf, tightest))
        matrix.data[entries] *= ~big
        loosest = sign * (side - a[big & (a < 0)].sum())
        (row_upper if sign > 0 else row_lower)[i] = loosest
    opened = replace(model, matrix=matrix, row_lower=row_lower, row_upper=row_upper)
    return _with_switches(opened, links, tuple(logic))


def _with_switches(
    model: Model, links: list[tuple[Ints, Floats]], logic: tuple[Condition, ...]
) -> Model:
    """A binary for each link, which must be 1 when all the link's signed binaries are highest."""
    added = len(links)
    below = sparse.lil_array((added, model.n_columns + added))
    for k, (columns, signs) in enumerate(links):
        below[k, [*columns, model.n_columns + k]] = [*signs, -1]
    sides = [np.sum(signs > 0) - 1 for _, signs in links]
    return with_binaries(model, below, sides, row_names=None, column_names=None, logic=logic)
