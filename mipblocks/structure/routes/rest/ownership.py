"""Decides which rows and columns belong to a single path, and which tie paths in the master.

Any outcome is sound. A row goes to a path only if that path alone decides all its terms.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    first_and_last,
    indicator_of,
    largest_in_rows,
    per_row,
    row_of_entries,
)
from mipblocks.common.stopping import checked
from mipblocks.model import BORDER, Model
from mipblocks.model.propagation import UpperLimits, rounded_inwards
from mipblocks.structure.graph import components
from mipblocks.structure.products import has_entries
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.network import DEPOT
from mipblocks.structure.routes.rest.rest import NONE, Rest, within_rows
from mipblocks.structure.routes.rows import as_upper_limits
from mipblocks.structure.routes.visits import Visits
from mipblocks.structure.tuning import RESTS

MIXED = -2  # as a label, where neighbours disagree


@dataclass(frozen=True, eq=False)
class Ownership:
    """The ``columns`` and ``rows`` of all rests. A column is one ``vehicle``'s own, or else all
    share it and it has a ``customer``. A row is of its ``row_vehicle``, or else of every one.
    The rests hold all ``binding`` rows, of which the others stay in the master too.

    ``lower`` and ``upper`` are finite wherever a price can point. Where they could not be, the
    ``refused`` columns stay in the master with their ``refused_rows``.
    """

    columns: Bools
    rows: Bools
    binding: Bools
    vehicle: Ints
    customer: Ints
    row_vehicle: Ints
    lower: Floats
    upper: Floats
    resting: Floats
    may_cost: Bools
    may_earn: Bools
    refused: Bools
    refused_rows: Bools

    def by_vehicle(
        self, model: Model, arcs: Arcs, visits: Visits, master: Model, place: Ints
    ) -> Iterator[Rest | None]:
        """Each one's rest over its arcs. ``place`` is that of the model's rows in the master."""
        if not self.rows.any():
            yield from [None] * arcs.n_vehicles
            return
        whole, row_vehicle = self._whole(model, arcs, master, place)
        vehicle, customer = self.vehicle[whole.column], self.customer[whole.column]
        sizes = abs(whole.terms)
        for k in checked(range(arcs.n_vehicles)):
            own = np.flatnonzero(arcs.vehicle == k)
            met = visits.customer[np.setdiff1d([arcs.tail[own], arcs.head[own]], DEPOT)]
            columns = (vehicle == k) | ((customer != NONE) & np.isin(customer, met))
            rows = np.isin(row_vehicle, (k, NONE)) & (sizes @ ~columns == 0)
            rest = whole.part(np.flatnonzero(rows), np.flatnonzero(columns)).of_arcs(own)
            yield rest if rows.any() or columns.any() else None

    def _whole(self, model: Model, arcs: Arcs, master: Model, place: Ints) -> tuple[Rest, Ints]:
        """The rests of all vehicles as one, and the vehicle of each of its rows."""
        matrix, side = as_upper_limits(model, self.binding)
        sides = model.row_upper, model.row_lower
        vehicle = np.concatenate([self.row_vehicle[self.binding & np.isfinite(s)] for s in sides])
        own = np.flatnonzero(self.columns)
        rest = Rest(
            on_arcs=matrix[:, arcs.column],
            terms=matrix[:, own],
            side=side,
            column=own,
            cost=(-model.cost if model.maximize else model.cost)[own],
            lower=self.lower[own],
            upper=self.upper[own],
            integer=model.integer[own],
            resting=self.resting[own],
            customer=place[self.customer[own]],
            may_cost=self.may_cost[own],
            may_earn=self.may_earn[own],
            in_master=master.matrix[:, own].T.tocsr(),
        )
        return rest, vehicle


def ownership(
    model: Model,
    arcs: Arcs,
    visits: Visits,
    candidates: Bools,
    owner: Ints,
    is_open: Bools,
    arc_rows: Bools,
) -> Ownership:
    """Of the ``candidates`` among the columns, and of the rows that have one and ``is_open``.

    ``owner`` is the vehicle that has all arcs of a row. The ``arc_rows`` are known to be its own.
    """
    if not candidates.any():
        none, fixed = np.full(model.n_columns, NONE), np.zeros(model.n_columns)
        return Ownership(
            candidates, arc_rows, arc_rows, none, none, owner,
            fixed, fixed, fixed, candidates, candidates, candidates, arc_rows & False,
        )  # fmt: skip
    reader = _Reader(model, arcs, visits, owner, is_open)
    vehicle, customer = reader.labels(candidates)
    columns = candidates & ((vehicle >= 0) | (customer >= 0))
    vehicle, customer = vehicle.clip(NONE), np.where(vehicle >= 0, NONE, customer)
    refused, refused_rows = columns & False, arc_rows & False
    while True:
        vehicle, customer = (np.where(columns, label, NONE) for label in (vehicle, customer))
        rows, binding, row_vehicle = reader.rows_of(vehicle, customer)
        may_cost, may_earn = _price_signs(model, is_open & ~rows)
        needs_lower, needs_upper = (columns & (way | model.integer) for way in (may_cost, may_earn))
        lower, upper = _bounded(model, rows, needs_lower, needs_upper)
        idle = reader.idle_range(rows, customer, lower, upper)
        family = components(model, ~np.append(rows, columns))[model.n_rows :]
        # No path would choose the value at a customer that goes unserved.
        is_adrift = may_cost & may_earn & reader.is_optional[customer] & (idle[0] != idle[1])
        is_adrift |= (needs_lower & np.isinf(lower)) | (needs_upper & np.isinf(upper))
        is_tied = abs(model.matrix).T @ (is_open & ~rows) > 0
        # Customers' switches that move no level, such as their depots, are cheaper in the master.
        is_switch = (customer >= 0) & (model.upper <= 1)
        is_unfit = is_tied & (np.bincount(family, columns & ~is_switch)[family] == 0)
        integers = np.bincount(family, columns & model.integer)[family]
        is_unfit |= integers > RESTS.integers_per_node * max(arcs.n_nodes / arcs.n_vehicles, 10)
        is_fit = columns & (abs(model.matrix).T @ rows > 0) & ~np.isin(family, family[is_unfit])
        kept = is_fit & ~np.isin(family, family[is_adrift])
        refused |= is_fit & ~kept
        refused_rows |= rows & (abs(model.matrix) @ (is_fit & ~kept) > 0)
        if np.array_equal(kept, columns):
            is_shared = customer >= 0
            resting = _resting(model, is_shared & may_cost, is_shared & may_earn, *idle)
            is_free = is_shared & model.integer & ~may_cost & ~may_earn
            _settle_choices(model, rows & (abs(model.matrix) @ ~is_free == 0), resting, idle[1])
            return Ownership(
                columns, rows | arc_rows, binding | arc_rows, vehicle, customer, row_vehicle,
                lower, upper, resting, may_cost, may_earn, refused, refused_rows,
            )  # fmt: skip
        columns = kept


class _Reader:
    def __init__(self, model: Model, arcs: Arcs, visits: Visits, owner: Ints, is_open: Bools):
        self._model, self._arcs, self._is_open = model, arcs, is_open
        self._owner = np.where(visits.paths[owner] == 1, owner, BORDER)
        self._terms = 1.0 * (sparse.diags_array(1.0 * is_open) @ model.matrix != 0)
        self._on_arcs = self._terms[:, arcs.column]
        self._has_arcs = np.diff(self._on_arcs.indptr) > 0
        self._ends = [np.append(visits.customer, NONE)[end] for end in (arcs.tail, arcs.head)]
        self._touches = 1.0 * (sum(indicator_of(end, model.n_rows) for end in self._ends) > 0)
        self._common = self._at_all(self._on_arcs)
        has_stand_in = abs(model.matrix) @ visits.stand_in > 0
        self.is_optional = np.append(has_stand_in | (model.row_lower < 1), False)

    def labels(self, candidates: Bools) -> tuple[Ints, Ints]:
        """Each column's vehicle and customer: those of the arcs in its rows, or else those of the
        columns beside it."""
        rows_of = (self._terms @ sparse.diags_array(1.0 * candidates)).T.tocsr()
        with_arcs, vehicle = rows_of @ self._has_arcs, _agreed(rows_of, self._owner)
        vehicle[rows_of @ (self._owner >= 0) < RESTS.own_rows * with_arcs] = MIXED
        votes = (rows_of @ self._common).tocsr()
        is_clear = largest_in_rows(votes, votes.data) > RESTS.customers_rows * with_arcs
        customer = np.where(is_clear, votes.argmax(axis=1), MIXED)
        is_known = with_arcs > 0
        for label in (vehicle, customer):
            label[~is_known] = NONE
        plain = rows_of[:, ~self._has_arcs]
        for _ in range(RESTS.inheritances):
            is_new = ~is_known & (plain @ (plain.T @ is_known) > 0)
            for label in (vehicle, customer):
                label[is_new] = _agreed(plain, _agreed(plain.T.tocsr(), label))[is_new]
            is_known |= is_new
        return vehicle, customer

    def rows_of(self, vehicle: Ints, customer: Ints) -> tuple[Bools, Bools, Ints]:
        """The rows that bind single paths alone, those that bind one which has all their columns,
        and the vehicle of those that concern one alone."""
        terms, part, size = self._terms, self._on_arcs, self._model.n_rows
        count = terms @ ((vehicle >= 0) | (customer >= 0))
        is_own = (count > 0) & (count + np.diff(part.indptr) == np.diff(terms.indptr))
        row_vehicle = _agreed(terms, vehicle)
        is_own &= row_vehicle != MIXED
        row_vehicle = np.where(row_vehicle >= 0, row_vehicle, self._owner)
        needed = (terms @ indicator_of(customer, size)).tocsr()
        row, arc = row_of_entries(part), part.indices
        at_tail, at_head = (
            (end[arc] >= 0) & has_entries(needed, row, end[arc]) for end in self._ends
        )
        is_decided = at_tail | at_head | (self._arcs.vehicle[arc] == row_vehicle[row])
        is_own &= per_row(part, np.logical_and, is_decided, True)
        # Without an arc, a row on a vehicle and a customer holds when another one goes there too.
        # A time of the absent vehicle can follow suit, but a decision of it cannot.
        decides = terms @ ((vehicle >= 0) & self._model.integer) > 0
        is_own &= self._has_arcs | ~decides | (np.diff(needed.indptr) == 0)
        # A row on two customers binds them on different paths too, unless it is about their arc.
        is_about_arc = per_row(part, np.logical_and, at_tail & at_head, False)
        is_about_arc &= np.diff(needed.indptr) == 2
        is_together = _agreed(needed, self._groups()) != MIXED
        return is_own & (is_about_arc | is_together), is_own, row_vehicle

    def idle_range(
        self, rows: Bools, customer: Ints, lower: Floats, upper: Floats
    ) -> tuple[Floats, Floats]:
        """What is left to a customer's column when no path goes there."""
        model, terms = self._model, self._terms
        alone = rows & (np.diff(terms.indptr) == np.diff(self._on_arcs.indptr) + 1)
        own = _agreed(terms, customer)
        alone &= (own >= 0) & has_entries(self._common, np.arange(len(own)), own)
        matrix, side = as_upper_limits(model, alone)
        single = matrix @ sparse.diags_array(1.0 * (customer >= 0))
        low, high = within_rows(lower, upper, single.indices, single.data, side)
        return np.where(low <= high, low, lower), np.where(low <= high, high, upper)

    def _at_all(self, on_arcs: Sparse) -> Sparse:
        """For each row, the customers that all its arcs meet."""
        met = (on_arcs @ self._touches).tocsr()
        met.data = 1.0 * (met.data == np.diff(on_arcs.indptr)[row_of_entries(met)])
        met.eliminate_zeros()
        return met

    def _groups(self) -> Ints:
        """A number for each customer, the same for those that must share a vehicle."""
        model, size = self._model, self._model.n_rows
        is_balance = self._is_open & (model.row_lower == 0) & (model.row_upper == 0)
        part = model.matrix[is_balance][:, self._arcs.column]
        first, second = (self._at_all(1.0 * (sign * part > 0)) for sign in (1, -1))
        pairs = sparse.csr_array(first.T @ second, (size, size))
        return np.asarray(sparse.csgraph.connected_components(pairs, directed=False)[1], np.int64)


def _agreed(matrix: Sparse, labels: Ints) -> Ints:
    """For each row, the label that its columns agree on, if they have any."""
    first, last = first_and_last(matrix, labels, int(labels.max(initial=0)) + 1)
    is_mixed = (matrix @ (labels == MIXED) > 0) | ((last >= 0) & (first != last))
    return np.where(is_mixed, MIXED, last)


def _price_signs(model: Model, in_master: Bools) -> tuple[Bools, Bools]:
    matrix, _ = as_upper_limits(model, in_master)
    cost = -model.cost if model.maximize else model.cost
    return (cost > 0) | ((matrix > 0).sum(axis=0) > 0), (cost < 0) | ((matrix < 0).sum(axis=0) > 0)


def _bounded(
    model: Model, rows: Bools, needs_lower: Bools, needs_upper: Bools
) -> tuple[Floats, Floats]:
    """With the bounds that the rows imply, where one is needed and missing."""
    lower, upper = model.lower, model.upper
    for _ in range(RESTS.propagations):
        lacks_lower, lacks_upper = needs_lower & np.isinf(lower), needs_upper & np.isinf(upper)
        if not (lacks_lower | lacks_upper).any():
            break
        limits = UpperLimits.of(model.matrix[rows], model.row_lower[rows], model.row_upper[rows])
        least, most = limits.propagate(lower, upper, 0.0)
        lower, upper = np.where(lacks_lower, least, lower), np.where(lacks_upper, most, upper)
    return lower, upper


def _resting(model: Model, costs: Bools, earns: Bools, lower: Floats, upper: Floats) -> Floats:
    """The value nearest to zero. At a customer that goes unserved it must be the cheapest."""
    lower, upper = rounded_inwards(model.integer, lower, upper)
    return np.select([costs, earns], [lower, upper], np.clip(0.0, lower, upper))


def _settle_choices(model: Model, rows: Bools, resting: Floats, upper: Floats) -> None:
    """An unserved customer must still choose, say, one of its windows. Any will do."""
    matrix, side = as_upper_limits(model, rows)
    for row in np.flatnonzero(matrix @ resting > side).tolist():
        own = slice(*matrix.indptr[row : row + 2])
        columns, weights = matrix.indices[own], matrix.data[own]
        for column, weight in zip(columns[weights < 0], weights[weights < 0], strict=True):
            missing = max(weights @ resting[columns] - side[row], 0.0)
            resting[column] = min(resting[column] + np.ceil(missing / -weight), upper[column])
