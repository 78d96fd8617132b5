"""Reads a commodity that may flow either way along links, which are edges or arcs."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    extremes_in_rows,
    indicator_of,
    largest_in_rows,
    least_in_rows,
    row_of_entries,
    totals,
)
from mipblocks.model import Model
from mipblocks.structure.graph import signed_components
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.network import DEPOT

NONE = -1
LEAST_DEMAND = 1e-4  # less could be lost in the rows' tolerance


@dataclass(frozen=True, eq=False)
class Amounts:
    """By column, the ``first`` and the ``last`` link without which it is zero, or `NONE`.

    Its ``limits`` are the rows that have nothing but it and those links.
    """

    model: Model
    links: Arcs
    first: Ints
    last: Ints
    limits: Bools

    @property
    def is_amount(self) -> Bools:
        return np.asarray(self.first != NONE)

    def window(self, taken: Ints) -> Floats:
        """Each column's least and greatest value when just these links are taken, once each."""
        model, x = self.model, np.zeros(self.model.n_columns)
        x[self.links.column[taken[taken != NONE]]] = 1.0
        part, window = model.matrix[self.limits], np.array([model.lower, model.upper])
        own = (part @ sparse.diags_array(1.0 * self.is_amount)).tocsr()
        sides = np.array([model.row_lower[self.limits], model.row_upper[self.limits]])
        ends = (sides - part @ x) / own.data
        least, most = np.where(own.data > 0, ends, ends[::-1])
        np.maximum.at(window[0], own.indices, least)
        np.minimum.at(window[1], own.indices, most)
        return window

    def balances(self) -> Ints:
        """For each node, an equation in just the amounts at that node, or `NONE`."""
        model, links = self.model, self.links
        rows = np.flatnonzero((model.row_lower == model.row_upper) & ~self.limits)
        part = model.matrix[rows] @ sparse.diags_array(1.0 * self.is_amount)
        tails, heads = (
            indicator_of(np.append(end, DEPOT)[self.first], links.n_nodes)
            for end in (links.tail, links.head)
        )
        met = ((1.0 * (part != 0)) @ (tails + heads)).tocoo()
        is_star = met.data == (tails + heads).sum(axis=0)[met.col]
        is_star &= met.data == np.diff(part.indptr)[met.row]
        found = np.full(links.n_nodes, NONE)
        found[met.col[is_star]] = rows[met.row[is_star]]
        return found


def amounts_on(model: Model, links: Arcs) -> Amounts:
    """An amount belongs to one link at a customer, or to two that join the same nodes."""
    link = np.full(model.n_columns, NONE)
    link[links.column] = np.arange(len(links.column))
    pattern, length = 1.0 * (model.matrix != 0), np.diff(model.matrix.indptr)
    is_short = (pattern @ (link == NONE) == 1) & np.isin(length, (2, 3))
    short = pattern[is_short]
    carriers = (sparse.diags_array(1.0 * (link == NONE)) @ short.T @ short[:, links.column]).tocsr()
    first, last = extremes_in_rows(carriers, carriers.indices.astype(np.int64), NONE)
    ends = np.sort([links.tail, links.head], axis=0)
    fits = np.isin(np.diff(carriers.indptr), (1, 2)) & (ends[:, first] == ends[:, last]).all(axis=0)
    fits &= ends[1, first] != DEPOT

    def those(kept: Bools) -> Amounts:
        own = np.where(kept, [first, last], NONE)
        return Amounts(model, links, own[0], own[1], is_short & (pattern @ kept > 0))

    return those(fits & ~those(fits).window(first[:0]).any(axis=0))


@dataclass(frozen=True, eq=False)
class Commodity:
    """A link that is taken moves ``way * x[amount] + offset`` from its tail to its head, which is
    within its ``window``. Without an amount, ``way`` is zero.

    Each node's row, of the ``rows``, says that its ``demand`` is what arrives, less what leaves,
    plus the ``leak`` of the links that leave, plus the ``rest @ x``.
    """

    amounts: Amounts
    amount: Ints
    way: Floats
    offset: Floats
    leak: Floats
    window: Floats
    rows: Ints
    balances: Sparse
    demand: Floats
    rest: Sparse

    @property
    def side_rows(self) -> Bools:
        """The other rows that have an amount, such as those on all that leaves the depot."""
        found = abs(self.amounts.model.matrix) @ self.amounts.is_amount > 0
        found[self.rows] = False
        return np.asarray(found & ~self.amounts.limits)


def commodity_on(model: Model, links: Arcs) -> Commodity | None:
    """None unless no link has two amounts, and every node has a balance."""
    amounts, count = amounts_on(model, links), len(links.column)
    columns, rows = np.flatnonzero(amounts.is_amount), amounts.balances()
    first, last, amount = amounts.first[columns], amounts.last[columns], np.full(count, NONE)
    amount[first] = amount[last] = columns
    if (rows == NONE).any() or (amount[[first, last]] != columns).any():
        return None
    if len(np.unique(rows)) < len(rows) or (scale := _scales(model, rows, columns)) is None:
        return None
    balances = (sparse.diags_array(scale) @ model.matrix[rows]).tocsr()

    def entries(end: Ints, column: Ints) -> Floats:
        return np.where((end == DEPOT) | (column == NONE), 0.0, balances[end, column])

    leaving, entering = (entries(end, links.column) for end in (links.tail, links.head))
    is_last = links.head == DEPOT
    way = np.rint(np.where(is_last, -entries(links.tail, amount), entries(links.head, amount)))
    offset, leak = np.where(is_last, -leaving, entering), (entering + leaving) * links.is_inner
    is_second = np.isin(np.arange(count), last[first != last])
    own = np.where(is_second, amounts.window(last)[:, amount], amounts.window(first)[:, amount])
    window = np.where(way > 0, own, np.where(way < 0, -own[::-1], 0.0)) + offset
    if not np.isfinite(window).all():
        return None
    rest = _rest(balances, links, amounts.is_amount)
    demand = scale * model.row_upper[rows]
    return Commodity(amounts, amount, way, offset, leak, window, rows, balances, demand, rest)


def _scales(model: Model, rows: Ints, amounts: Ints) -> Floats | None:
    """Factors with which an amount leaves one balance and enters another. Of the two choices, the
    one with positive demands, so that identical vehicles get the same."""
    part = model.matrix[rows][:, amounts]
    size = largest_in_rows(part, np.abs(part.data))
    signed = signed_components(part.T.tocsr())
    if signed is None or (size != least_in_rows(part, np.abs(part.data))).any():
        return None
    piece, scale = signed[0], signed[1] / size
    others = model.matrix[rows] @ ~np.isin(np.arange(model.n_columns), amounts)
    demand = totals(piece, scale * model.row_upper[rows])
    demand = np.where(demand == 0, -totals(piece, scale * others), demand)
    return np.asarray(np.where(demand[piece] < 0, -scale, scale))


def _rest(balances: Sparse, links: Arcs, is_amount: Bools) -> Sparse:
    ends = np.full((2, len(is_amount)), DEPOT)
    ends[:, links.column] = links.tail, links.head
    rest, is_own = balances.copy(), ends[:, balances.indices] == row_of_entries(balances)
    rest.data[is_own.any(axis=0) | is_amount[rest.indices]] = 0.0
    rest.eliminate_zeros()
    return rest
