"""Leaves one amount on an edge or arc that was written with two."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, indicator_of, per_row
from mipblocks.model import Model
from mipblocks.model.colours import colour_of, coloured
from mipblocks.simplify.habits.definitions import Substituted, substituted
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.steps import Step, derived
from mipblocks.structure.graph import components
from mipblocks.structure.routes.rows import counting_rows


def _likely_links(nonzeros: Nonzeros) -> Bools:
    """Before the nodes are known: the small integers, unless a larger term limits them."""
    model, row = nonzeros.model, nonzeros.row
    is_counted = nonzeros.per_column((counting_rows(model) & (model.row_upper <= 2))[row]) > 0
    is_limit = (nonzeros.row_length <= 4) & (nonzeros.side == 0)
    is_counted &= nonzeros.per_column(is_limit[row] & (nonzeros.size < nonzeros.largest[row])) == 0
    return np.asarray(model.integer & ((model.upper <= 2) | is_counted))


def spare_room(nonzeros: Nonzeros) -> Substituted | None:
    """Of a load and the room beside it, which add up to a capacity, one gives way to the other.

    This is the two-commodity flow of Finke, Claus and Gunn (1984), and on edges that of Baldacci,
    Hadjiconstantinou and Mingozzi (2004).
    """
    model, row, column = nonzeros.model, nonzeros.row, nonzeros.column
    is_link = _likely_links(nonzeros)
    is_amount = ~is_link[column]
    is_couple = nonzeros.is_equation & (nonzeros.side == 0) & np.isin(nonzeros.row_length, (3, 4))
    is_couple &= nonzeros.per_row(is_amount) == 2
    is_couple &= np.abs(nonzeros.per_row(nonzeros.value * is_amount)) == 2
    is_couple &= nonzeros.in_whole_row(~is_amount | (nonzeros.size == 1))
    is_whole = nonzeros.has_only_integers & nonzeros.has_whole_coefficients
    is_couple &= is_whole | (nonzeros.per_row(is_amount & nonzeros.is_integer) == 0)
    if not is_couple.any():
        return None
    # Where each commodity has balances of its own, the same one must give way on every arc.
    is_balance = nonzeros.is_equation & ~is_couple
    family = components(model, np.append(~is_balance, is_link))[model.n_rows :]
    rank = np.bincount(family)[family] * (family.max() + 1) + family
    pairs = np.flatnonzero(is_couple[row] & is_amount).reshape(-1, 2)
    return substituted(nonzeros, pairs[np.arange(len(pairs)), rank[column[pairs]].argmin(axis=1)])


class Opposed(NamedTuple):
    """Pairs of columns that carry one commodity over one edge, in either direction."""

    forth: Ints
    back: Ints


@dataclass(frozen=True, eq=False)
class Netted(Step):
    """The column ``forth`` of each pair holds their difference, and the other is left at zero."""

    pairs: Opposed

    def apply(self, x: Floats) -> Floats:
        x, (forth, back) = x.copy(), self.pairs
        x[forth], x[back] = x[forth] - x[back], 0.0
        return x

    def restore(self, x: Floats) -> Floats:
        x, (forth, back) = x.copy(), self.pairs
        x[forth], x[back] = x[forth].clip(0), (-x[forth]).clip(0)
        return x


def net_amounts(nonzeros: Nonzeros) -> Netted | None:
    """Nothing need flow both ways at once, if the edge only limits each way or their sum."""
    model, is_link = nonzeros.model, _likely_links(nonzeros)
    is_amount = ~is_link[nonzeros.column]
    is_limit = nonzeros.is_one_sided & (nonzeros.per_row(~is_amount) == 1)
    is_limit &= nonzeros.row_length <= 3
    is_limit &= nonzeros.in_whole_row(
        is_amount == (nonzeros.value * nonzeros.sign[nonzeros.row] > 0)
    )
    forth, back = pairs = _opposed(model, is_link, is_limit)
    partner = np.full(model.n_columns, -1)
    partner[forth], partner[back] = forth, forth
    if not len(forth) or not _are_alone(model.matrix[is_limit], partner, is_link):
        return None
    is_back = np.bincount(back, minlength=model.n_columns) > 0
    twice = np.flatnonzero(is_limit & (abs(model.matrix) @ is_back > 0))
    turned = sparse.diags_array(1.0 * is_link) - indicator_of(
        np.where(is_back, partner, -1), model.n_columns
    )
    parts = model.matrix @ sparse.diags_array(1.0 - is_back), model.matrix[twice] @ turned
    lower, upper = model.lower.copy(), model.upper.copy()
    lower[forth], upper[back] = -model.upper[back], 0.0
    places = np.append(np.arange(model.n_rows), twice), np.arange(model.n_columns)
    matrix = sparse.vstack(parts, format="csr")
    # A row that limited only the way back is left with its edge, and says nothing if its side is 0.
    is_needed = (np.diff(matrix.indptr) > 1) | ~(is_limit & (nonzeros.side >= 0))[places[0]]
    is_needed |= abs(matrix) @ (model.lower < 0) > 0
    places = places[0][is_needed], places[1]
    net = derived(model, matrix[is_needed], *places, lower=lower, upper=upper)
    return Netted(net, *places, pairs)


def _opposed(model: Model, is_link: Bools, is_limit: Bools) -> Opposed:
    """Those with one edge in their limits, and with opposite entries in all other rows."""
    limits, others = abs(model.matrix[is_limit]), model.matrix[~is_limit].T.tocsr()
    edges = (limits.T @ limits @ sparse.diags_array(1.0 * is_link)).tocsr()
    is_free = ~is_link & (model.lower == 0) & (model.cost == 0) & (np.diff(others.indptr) > 0)
    columns = np.flatnonzero(is_free & (np.diff(edges.indptr) == 1))
    rows = coloured(others, np.abs(others.data)) @ colour_of(np.arange(others.shape[1]))
    colours = rows[columns] + colour_of(edges[columns].indices, model.integer[columns])
    _, group, size = np.unique(colours, return_inverse=True, return_counts=True)
    order = np.argsort(group, kind="stable")
    forth, back = columns[order[size[group[order]] == 2]].reshape(-1, 2).T
    cancels = np.diff((others[forth] != -others[back]).indptr) == 0
    cancels &= model.integer[forth] == model.integer[back]
    return Opposed(forth[cancels], back[cancels])


def _are_alone(limits: Sparse, partner: Ints, is_link: Bools) -> bool:
    """Whether no limit mixes a pair's amounts with others."""
    own, is_amount = partner[limits.indices], ~is_link[limits.indices]
    last = per_row(limits, np.maximum, own, -1).repeat(np.diff(limits.indptr))
    return bool(np.all(own[is_amount] == last[is_amount]))
