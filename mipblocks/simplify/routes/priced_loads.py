"""Rewrites a commodity that has a price on the arcs, such as fuel by weight, as a level.

A node that is visited once has one load on arrival. Each arc's column then only collects the price.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    indicator_of,
    least_in_rows,
    row_of_entries,
    sum_in_rows,
)
from mipblocks.model import Model
from mipblocks.simplify.steps import NEW, Step, appended, derived
from mipblocks.structure.graph import components
from mipblocks.structure.routes.arcs import Arcs, readings
from mipblocks.structure.routes.commodities import carriers
from mipblocks.structure.routes.implications import implications
from mipblocks.structure.routes.rest.rest import within_rows
from mipblocks.structure.routes.visits import Visits, visits_of

NONE = -1


@dataclass(frozen=True, eq=False)
class PricedLoads(Step):
    """The levels come last, and are ``arriving @ x``. If its ``arc`` is taken, a ``flow`` column is
    ``carried @ x + constant``."""

    arriving: Sparse
    flow: Ints
    arc: Ints
    carried: Sparse
    constant: Floats

    def apply(self, x: Floats) -> Floats:
        return np.append(x, self.arriving @ x)

    def restore(self, x: Floats) -> Floats:
        earlier: Floats = x[self.columns != NEW]
        earlier[self.flow] = np.rint(x[self.arc]) * (self.carried @ x + self.constant)
        return earlier


class _Balances(NamedTuple):
    """Row ``k`` of ``terms`` is what leaves the ``node[k]``, less what arrives, and other terms."""

    rows: Ints
    node: Ints
    terms: Sparse
    side: Floats


def priced_loads(model: Model) -> PricedLoads | None:
    cost = -model.cost if model.maximize else model.cost
    if np.count_nonzero(~model.integer & (cost > 0)) < model.integer.sum() / 4:
        return None
    if (arcs := next(readings(model), None)) is None:
        return None
    visits = visits_of(model, arcs)
    is_auxiliary = (np.bincount(arcs.column, minlength=len(cost)) == 0) & ~visits.stand_in
    carried = carriers(model, arcs, is_auxiliary & ~model.integer)
    is_flow = np.diff(carried.indptr) == 1
    family = components(model, ~np.append(np.ones(model.n_rows, bool), is_flow))[model.n_rows :]
    is_flow &= np.isin(family, family[is_flow & (cost > 0)])
    arc_of = np.where(is_flow, np.append(carried.indices, 0)[carried.indptr[:-1]], NONE)
    if not is_flow.any() or cost[is_flow].min() < 0:
        return None
    if (balances := _balances(model, arcs, visits, arc_of)) is None:
        return None
    return _as_levels(model, arcs, visits, is_auxiliary, arc_of, family, balances)


def _balances(model: Model, arcs: Arcs, visits: Visits, arc_of: Ints) -> _Balances | None:
    """None unless every other row of a flow only bounds it by its arc, and holds without that."""
    is_flow, matrix = arc_of != NONE, model.matrix
    count = (matrix != 0) @ (1.0 * is_flow)
    own = matrix[count == 1]
    arc = (own != 0) @ np.where(is_flow, arcs.column[arc_of], 0)
    is_bound = is_flow[own.indices] | (own.indices == arc[row_of_entries(own)])
    holds = (model.row_lower <= 0) & (model.row_upper >= 0)
    rows = np.flatnonzero(count > 1)
    if not (is_bound.all() and holds[count == 1].all() and len(rows)):
        return None
    flows = matrix[rows] @ indicator_of(arc_of, len(arcs.tail))
    tails, heads = (indicator_of(end, arcs.n_nodes) for end in (arcs.tail, arcs.head))
    node = (abs(flows) @ (tails + heads)).argmax(axis=1)
    at, arc = node[row_of_entries(flows)], flows.indices
    way = flows.data * (1.0 * (arcs.tail[arc] == at) - (arcs.head[arc] == at))
    sign = least_in_rows(flows, way)
    is_sound = (np.abs(sign) == 1) & (sign == -least_in_rows(flows, -way))
    is_sound &= (np.diff(flows.indptr) == count[rows]) & (visits.most[node] <= 1)
    if not np.all(is_sound & (model.row_lower == model.row_upper)[rows]):
        return None
    return _Balances(
        rows, node, sparse.diags_array(sign) @ matrix[rows], sign * model.row_upper[rows]
    )


def _as_levels(
    model: Model,
    arcs: Arcs,
    visits: Visits,
    is_auxiliary: Bools,
    arc_of: Ints,
    family: Ints,
    balances: _Balances,
) -> PricedLoads | None:
    rows, node, terms, side = balances
    is_flow, size, count = arc_of != NONE, model.n_columns, len(rows)
    flows, width = terms @ sparse.diags_array(1.0 * is_flow), size + count
    of_row = family[flows.indices[flows.indptr[:-1]]]
    stars = [indicator_of(end, arcs.n_nodes).T.tocsr()[node] for end in (arcs.tail, arcs.head)]
    # A leg is an arc with one commodity. It has a row at its tail, at its head, or at both.
    keys = [of_row[row_of_entries(star)] * len(arcs.tail) + star.indices for star in stars]
    legs = np.union1d(*keys)
    arc, (tail, head, flow) = legs % len(arcs.tail), np.full((3, len(legs)), NONE)
    for end, key, star in zip((tail, head), keys, stars, strict=True):
        end[np.searchsorted(legs, key)] = row_of_entries(star)
    own = np.flatnonzero(is_flow)
    of_flows = family[own] * len(arcs.tail) + arc_of[own]
    if not np.isin(of_flows, legs).all() or any(
        len(np.unique(k)) < len(k) for k in (*keys, of_flows)
    ):
        return None
    flow[np.searchsorted(legs, of_flows)] = own
    at_ends = (indicator_of(tail, count) - indicator_of(head, count)).T @ indicator_of(flow, size)
    on_arcs = terms[:, arcs.column]
    entering = np.asarray(on_arcs[row_of_entries(stars[1]), stars[1].indices])
    on_entry = least_in_rows(stars[1], entering)
    is_sound = (abs(at_ends - flows).sum(axis=1) == 0) & (
        on_entry == -least_in_rows(stars[1], -entering)
    )
    is_sound &= abs(on_arcs.multiply(sum(stars)) - on_arcs).sum(axis=1) == 0
    if not is_sound.all() or np.any(tail == head):
        return None

    is_other = ~is_flow & (np.bincount(arcs.column, minlength=size) == 0)
    others = terms @ sparse.diags_array(1.0 * is_other) @ sparse.eye_array(size, width)
    level = sparse.eye_array(count, width, k=size, format="csr")
    leaving = indicator_of(tail, count) @ (level - others)
    rise = np.where(tail == NONE, 0.0, (side - on_entry)[tail] - on_arcs[tail.clip(0), arc])
    is_last = head == NONE
    carried = indicator_of(head, count) @ level + sparse.diags_array(1.0 * is_last) @ leaving
    constant, taken = rise * is_last, indicator_of(arcs.column[arc], width)
    low, high = _windows(model, arcs, visits, is_auxiliary, flow)
    top = np.zeros(count + 1)
    np.maximum.at(top, head, high)
    lower, upper = np.pad(model.lower, (0, count)), np.append(model.upper, top[:-1])
    upper[flow[flow != NONE]] = np.inf
    is_inner, has_flow = (tail != NONE) & ~is_last, flow != NONE
    change, visited = (carried - leaving)[is_inner], stars[1] @ indicator_of(arcs.column, width)
    conditions = [
        (change, rise[is_inner], taken[is_inner], True),
        (-change, -rise[is_inner], taken[is_inner], True),
        (carried, high - constant, taken, True),
        (-carried, constant - low, taken, True),
        (
            (carried - indicator_of(flow, width))[has_flow],
            -constant[has_flow],
            taken[has_flow],
            True,
        ),
        (others, side, visited, False),
        (-others, -side, visited, False),
    ]
    added = [_only_if(*condition, np.array([lower, upper])) for condition in conditions]
    new = sparse.vstack([part for part, _ in added], format="csr")
    if not np.isfinite(new.data).all() or not np.isfinite(top).all():
        return None
    kept = np.flatnonzero(abs(model.matrix) @ is_flow == 0)
    places, columns = np.append(kept, np.full(new.shape[0], NEW)), appended(size, width)
    levelled = derived(
        model,
        sparse.vstack([model.matrix[kept] @ sparse.eye_array(size, width), new], format="csr"),
        places,
        columns,
        row_lower=np.append(model.row_lower[kept], np.full(new.shape[0], -np.inf)),
        row_upper=np.concatenate([model.row_upper[kept], *(limit for _, limit in added)]),
        lower=lower,
        upper=upper,
    )
    arriving = indicator_of(head, count).T @ indicator_of(flow, size)
    by_flow = flow[has_flow], arcs.column[arc[has_flow]], carried[has_flow], constant[has_flow]
    return PricedLoads(levelled, places, columns, arriving, *by_flow, undone={"priced load": count})


def _windows(
    model: Model, arcs: Arcs, visits: Visits, is_auxiliary: Bools, flow: Ints
) -> tuple[Floats, Floats]:
    """What each leg can carry if it is taken. One without a column carries nothing."""
    terms, row, _, room, *_ = implications(model, arcs, visits, is_auxiliary)
    alone = np.flatnonzero(np.diff(terms.indptr)[row] == 1)
    column, factor = (part[terms.indptr[row[alone]]] for part in (terms.indices, terms.data))
    low, high = within_rows(model.lower, model.upper, column, factor, room[alone])
    return np.append(low, 0.0)[flow], np.append(high, 0.0)[flow]


def _only_if(
    terms: Sparse, side: Floats, switch: Sparse, is_on: bool, bounds: Floats
) -> tuple[Sparse, Floats]:
    """``terms @ x <= side`` where the switch is 1, or 0, unless the bounds imply that."""
    terms = sparse.csr_array(terms)
    big_m = sum_in_rows(terms, terms.data * bounds[1 * (terms.data > 0), terms.indices]) - side
    needed = big_m > 0
    lift = sparse.diags_array(big_m[needed] * (1 if is_on else -1)) @ switch[needed]
    return terms[needed] + lift, (side + big_m * is_on)[needed]
