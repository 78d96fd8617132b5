"""Gives each arc its own load, where an arc and the one back have shared a column."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, indicator_of, is_whole
from mipblocks.model import Model
from mipblocks.model.tolerances import SOLVE_ERROR
from mipblocks.simplify.routes.undirected.commodity import LEAST_DEMAND, NONE, Commodity
from mipblocks.simplify.steps import NEW, Step, derived
from mipblocks.structure.routes.rows import counting_rows
from mipblocks.structure.routes.visits import visits_of


@dataclass(frozen=True, eq=False)
class Loaded(Step):
    """The arcs' loads come last. Each is ``base`` more than its arc moves of the ``commodity``.
    The earlier columns are ``terms @ x``, and their amounts are left at zero."""

    commodity: Commodity
    base: float
    terms: Sparse

    def apply(self, x: Floats) -> Floats:
        """Two arcs that are both taken fill their windows in turn."""
        flow, amounts = self.commodity, self.commodity.amounts
        taken = x[amounts.links.column]
        least, most = np.sort(flow.way * (flow.window - flow.offset) * taken, axis=0)
        first, last, arc = (
            amounts.first[flow.amount],
            amounts.last[flow.amount],
            np.arange(len(most)),
        )
        early = np.minimum(most[first], x[flow.amount] - least[last] * (first != last))
        share = np.where(arc == first, early, x[flow.amount] - early)
        loads = flow.way * share + (flow.offset + self.base) * taken
        return np.append(np.where(amounts.is_amount, 0.0, x), loads)

    def restore(self, x: Floats) -> Floats:
        return np.asarray(self.terms @ x)


def loads_on_arcs(model: Model, flow: Commodity) -> Loaded | None:
    """The loads are never negative, and each balance has them in place of the amounts."""
    arcs, is_amount, width = flow.amounts.links, flow.amounts.is_amount, model.n_columns
    base, has_amount = 1.0 - flow.window.min(), flow.amount != NONE
    is_integer = model.integer[flow.amount] & has_amount
    if (is_tight := _limited_together(flow)) is None or (model.upper[arcs.column] > 1).any():
        return None
    if not is_whole(flow.offset + base)[is_integer].all():
        return None
    size = width + len(arcs.column)
    taken, load = indicator_of(arcs.column, size), indicator_of(np.arange(width, size), size)
    moved = _times(flow.way, load - _times(flow.offset + base, taken))
    terms = _times(~is_amount, sparse.eye_array(width, size))
    terms = (terms + indicator_of(flow.amount, width).T @ moved).tocsr()

    tails, heads = (indicator_of(end, arcs.n_nodes).T for end in (arcs.tail, arcs.head))
    is_kept = ~flow.amounts.limits | (abs(model.matrix) @ is_tight > 0)
    is_kept[flow.rows] = False
    kept, tight, never = (
        np.flatnonzero(is_kept),
        np.flatnonzero(is_tight),
        np.full(size - width, np.inf),
    )
    balances = (heads - tails) @ load + tails @ _times(flow.leak, taken) + flow.rest @ terms
    parts = [
        (model.matrix[kept] @ terms, model.row_lower[kept], model.row_upper[kept]),
        (balances, flow.demand, flow.demand),
        (terms[tight], model.lower[tight], model.upper[tight]),
        (load - _times(flow.window[0] + base, taken), np.zeros_like(never), never),
        (load - _times(flow.window[1] + base, taken), -never, np.zeros_like(never)),
    ]
    matrices, row_lower, row_upper = zip(*parts, strict=True)
    rows: Ints = np.concatenate([kept, flow.rows, np.full(len(tight) + 2 * len(never), NEW)])
    columns = np.append(np.arange(width), np.where(has_amount, flow.amount, NEW))
    loaded = derived(
        model,
        sparse.vstack(matrices),
        rows,
        columns,
        cost=model.cost @ terms,
        row_lower=np.concatenate(row_lower),
        row_upper=np.concatenate(row_upper),
        lower=np.append(np.where(is_amount, 0.0, model.lower), np.zeros_like(never)),
        upper=np.append(np.where(is_amount, 0.0, model.upper), never),
        integer=np.append(model.integer, is_integer),
    )
    return Loaded(loaded, rows, columns, flow, base, terms)


def _times(factors: Floats | Bools, rows: Sparse) -> Sparse:
    return sparse.diags_array(1.0 * factors) @ rows


def _limited_together(flow: Commodity) -> Bools | None:
    """The amounts whose two arcs allow less together than the sum of their windows, so that their
    limits must stay. None if any allow more."""
    amounts = flow.amounts
    shared = np.flatnonzero(amounts.first != amounts.last)
    shared = shared[~_exclude_each_other(flow, amounts.first[shared], amounts.last[shared])]
    alone = np.array([amounts.window(arcs)[:, shared] for arcs in (amounts.first, amounts.last)])
    apart, is_dead = alone.sum(axis=0), (alone[:, 0] > alone[:, 1]).any(axis=0)
    together = amounts.window(np.append(amounts.first, amounts.last))[:, shared]
    gain, noise = (together - apart) * [[-1.0], [1.0]], SOLVE_ERROR * np.abs(apart).max(initial=0)
    is_tight = np.zeros(len(amounts.first), dtype=bool)
    is_tight[shared] = (gain < -noise).any(axis=0)
    gains = (gain > noise).any(axis=0) | (is_dead & (together[0] <= together[1]))
    return None if gains.any() else is_tight


def _exclude_each_other(flow: Commodity, first: Ints, last: Ints) -> Bools:
    """By a row, or because their two customers would starve on a tour of their own."""
    model, arcs = flow.amounts.model, flow.amounts.links
    once = model.matrix[counting_rows(model) & (model.row_upper <= 1)]
    is_told = once[:, arcs.column[first]].multiply(once[:, arcs.column[last]]).sum(axis=0) > 0
    ends = np.array([arcs.tail[first], arcs.head[first]])
    is_plain = (visits_of(model, arcs).most[: arcs.n_nodes] <= 1) & (np.diff(flow.rest.indptr) == 0)
    is_tour = (
        arcs.is_inner[first] & (arcs.tail[first] == arcs.head[last]) & is_plain[ends].all(axis=0)
    )
    lacking = flow.demand[ends].sum(axis=0) - flow.leak[first] - flow.leak[last]
    return np.asarray(is_told | (is_tour & (np.abs(lacking) > LEAST_DEMAND)))
