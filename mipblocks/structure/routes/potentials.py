"""Reads resources written as a time or load at each node (Miller, Tucker and Zemlin, 1960)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, indicator_of, row_of_entries
from mipblocks.model import Model
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.implications import Implications, Resource
from mipblocks.structure.routes.network import DEPOT
from mipblocks.structure.routes.rows import commonest, is_binary, least_terms
from mipblocks.structure.routes.windows import resource_within
from mipblocks.structure.tuning import ROUTES

NONE = -1


class Links(NamedTuple):
    """If ``arc`` is taken, then ``x[later] >= x[earlier] + step``, by that ``row`` of the terms."""

    arc: Ints
    earlier: Ints
    later: Ints
    step: Floats
    row: Ints

    def ends(self, sign: Floats) -> tuple[Ints, Ints]:
        """The columns at the tail and at the head, if ``sign * x`` is what grows along a path."""
        at_tail, at_head = np.where(sign > 0, self[1:3], self[2:0:-1])
        return at_tail, at_head


def potentials(model: Model, arcs: Arcs, implied: Implications) -> list[Resource]:
    links = _links(model, implied)
    assignments = _assignments(model, arcs, links) if len(links.arc) else []
    return [_resource(model, arcs, implied, links, column, sign) for column, sign in assignments]


class DepotLinks(NamedTuple):
    """One resource by arc, with the columns that it has ``at_tail`` and ``at_head`` of an arc at
    the depot, or -1. Such an arc's ``step`` is that between its columns."""

    step: Floats
    at_tail: Ints
    at_head: Ints
    is_dead: Bools


def depot_links(model: Model, arcs: Arcs, implied: Implications) -> Iterator[DepotLinks]:
    links = _links(model, implied)
    tail, head = arcs.tail[links.arc], arcs.head[links.arc]
    for column, sign in _assignments(model, arcs, links) if len(links.arc) else []:
        resource = _resource(model, arcs, implied, links, column, sign)
        rises = np.bincount(arcs.vehicle, sign[arcs.head] * (column[arcs.head] != NONE)) > 0
        way = np.where(rises, 1.0, -1.0)[arcs.vehicle[links.arc]]
        first, second = links.ends(way)
        fits = (tail == DEPOT) | ((first == column[tail]) & (sign[tail] == way))
        fits &= (head == DEPOT) | ((second == column[head]) & (sign[head] == way))
        leaves = fits & (tail == DEPOT) & (head != DEPOT)
        fits &= (tail != head) | np.isin(first, first[leaves])
        at_tail, at_head = np.full((2, len(arcs.tail)), NONE)
        step = np.where(arcs.is_inner, resource.step, -np.inf)
        own = np.flatnonzero(fits & ~arcs.is_inner[links.arc])
        own = own[np.unique(links.arc[own], return_index=True)[1]]
        arc = links.arc[own]
        step[arc], at_tail[arc], at_head[arc] = links.step[own], first[own], second[own]
        yield DepotLinks(step, at_tail, at_head, resource.is_dead)


def pinned_on_cycles(model: Model, arcs: Arcs, implied: Implications, suspect: Bools) -> Sparse:
    """By arc, the columns that are at their lower bounds if it is on a cycle of suspect arcs.

    Round a cycle, a level that never falls cannot rise either, so each amount added to it is least.
    """
    links = _links(model, implied)
    pinned = sparse.csr_array((len(arcs.tail), model.n_columns))
    tail, head = arcs.tail[links.arc], arcs.head[links.arc]
    for column, sign in _assignments(model, arcs, links) if len(links.arc) else []:
        step = _resource(model, arcs, implied, links, column, sign).step
        falls = np.bincount(arcs.vehicle, suspect & (step < 0), arcs.n_vehicles) > 0
        at_tail, at_head = links.ends(sign[tail])
        own = (at_tail == column[tail]) & (at_head == column[head]) & (sign[tail] == sign[head])
        own &= (links.step >= 0) & ~falls[arcs.vehicle[links.arc]]
        rising = 1.0 * (implied.terms[links.row[own]] > 0)
        others = rising - indicator_of(links.earlier[own], model.n_columns)
        pinned += indicator_of(links.arc[own], len(arcs.tail)).T @ others
    return 1.0 * (pinned > 0)


def level_columns(model: Model, arcs: Arcs, implied: Implications) -> list[tuple[Ints, Floats]]:
    """For each resource of one vehicle, the column and the sign at its start, at each node, and at
    its end."""
    links, found = _links(model, implied), []
    tail, head = arcs.tail[links.arc], arcs.head[links.arc]
    for column, sign in _assignments(model, arcs, links) if len(links.arc) else []:
        ends = []
        for far, near, own in ((tail, head, 0), (head, tail, 1)):
            columns = links.ends(sign[near])
            fits = (far == DEPOT) & (near != DEPOT) & (columns[1 - own] == column[near])
            code = commonest(0 * far[fits], 2 * columns[own][fits] + (sign[near][fits] > 0), 1)[0]
            ends.append((code // 2, 1.0 if code % 2 else -1.0))
        (first, first_sign), (last, last_sign) = ends
        found.append((np.r_[first, column[:-1], last], np.r_[first_sign, sign[:-1], last_sign]))
    return found


def _links(model: Model, implied: Implications) -> Links:
    """Of several columns with one sign, the one most used with both signs counts. The others, such
    as a wait or an amount, are bounded."""
    terms = implied.terms
    row, length = row_of_entries(terms), np.diff(terms.indptr)
    rising, falling = (
        np.bincount(terms.indices, (length[row] > 1) & (way * terms.data > 0), model.n_columns)
        for way in (1, -1)
    )
    uses = (rising + falling + 4 * np.minimum(rising, falling)) * ~is_binary(model)
    by_use = np.argsort(uses[terms.indices], kind="stable")
    plus, minus = np.full((2, len(length)), NONE)
    for chosen, entries in ((plus, terms.data[by_use] > 0), (minus, terms.data[by_use] < 0)):
        chosen[row[by_use[entries]]] = by_use[entries]
    value = np.append(terms.data, np.nan)
    is_link = (value[plus] == -value[minus]) & (length <= ROUTES.most_link_terms)
    least = least_terms(model, terms)
    least[plus[is_link]] = least[minus[is_link]] = 0.0
    entries = np.flatnonzero(implied.is_main & is_link[implied.row])
    rows = implied.row[entries]
    step = (np.bincount(row, least, len(length))[rows] - implied.room[entries]) / value[plus[rows]]
    known = np.isfinite(step)
    earlier, later = (terms.indices[side[rows[known]]].astype(np.int64) for side in (plus, minus))
    return Links(implied.arc[entries[known]], earlier, later, step[known], rows[known])


def _assignments(model: Model, arcs: Arcs, links: Links) -> list[tuple[Ints, Floats]]:
    """For each resource, each node's column and sign. The links vote, and any outcome is sound."""
    pairs = np.ones(len(links.arc)), (links.earlier, links.later)
    family = connected_components(sparse.csr_array(pairs, (model.n_columns,) * 2))[1]
    vehicle = arcs.vehicle[links.arc]
    unit = np.unique(family[links.earlier] * arcs.n_vehicles + vehicle, return_inverse=True)[1]
    nodes = np.concatenate([arcs.tail[links.arc], arcs.head[links.arc]])
    is_node = nodes != DEPOT
    keys = np.tile(unit, 2) * arcs.n_nodes + nodes
    places, place = np.unique(keys[is_node], return_inverse=True)
    winners, scores = [], []
    for sign in (1.0, -1.0):
        votes = np.concatenate(links.ends(np.full(len(unit), sign)))[is_node]
        winners.append(commonest(place, votes, len(places)))
        agrees = is_node.copy()
        agrees[is_node] = winners[-1][place] == votes
        score = agrees.reshape(2, -1).all(axis=0) * np.where(links.step > 0, 1.0, 0.1)
        scores.append(np.bincount(unit, score + 1e-9 * np.bincount(vehicle, score)[vehicle]))
    is_rising, (owner, node) = scores[0] >= scores[1], np.divmod(places, arcs.n_nodes)
    winner = np.where(is_rising[owner], *winners)
    found: list[tuple[Ints, Floats]] = []
    start = np.searchsorted(owner, np.arange(len(is_rising) + 1))
    for k in np.argsort(-np.maximum(*scores), kind="stable").tolist():
        own = slice(*start[k : k + 2])
        free = next((one for one in found if (one[0][node[own]] == NONE).all()), None)
        if free is None and len(found) < ROUTES.most_resources:
            found.append(free := (np.full(arcs.n_nodes + 1, NONE), np.ones(arcs.n_nodes + 1)))
        if free is not None:
            free[0][node[own]], free[1][node[own]] = winner[own], 1.0 if is_rising[k] else -1.0
    return found


def _resource(
    model: Model, arcs: Arcs, implied: Implications, links: Links, column: Ints, sign: Floats
) -> Resource:
    """``column`` and ``sign`` are by node, with the depot last."""
    unknown = [[-np.inf], [np.inf]]
    before, after = (
        np.where(column[end] == NONE, unknown, implied.window(model, column[end], sign[end]))
        for end in (arcs.tail, arcs.head)
    )
    tail, head, step = arcs.tail[links.arc], arcs.head[links.arc], np.full(len(arcs.tail), -np.inf)
    at_tail, _ = links.ends(sign[tail])
    _, at_head = links.ends(sign[head])
    leaves, enters = at_tail == column[tail], at_head == column[head]
    both = leaves & enters & (sign[tail] == sign[head])
    np.maximum.at(step, links.arc[both], links.step[both])
    # A link with a column of the depot's still bounds its other end.
    least = np.where(sign[head] > 0, model.lower[links.earlier], -model.upper[links.later])
    most = np.where(sign[tail] > 0, model.upper[links.later], -model.lower[links.earlier])
    np.maximum.at(after[0], links.arc[enters], (least + links.step)[enters])
    np.minimum.at(before[1], links.arc[leaves], (most - links.step)[leaves])
    _fill_in(arcs, column == NONE, before, after)
    return resource_within(arcs, step, before, after)


def _fill_in(arcs: Arcs, is_missing: Bools, before: Floats, after: Floats) -> None:
    """A node that has no link gets a fixed level, between those of its neighbours.

    Modellers leave out the links that the windows imply, and that may be all of a node's.
    """
    low, high = np.full(len(is_missing), -np.inf), np.full(len(is_missing), np.inf)
    inner = arcs.is_inner
    known_tail, known_head = inner & ~is_missing[arcs.tail], inner & ~is_missing[arcs.head]
    np.maximum.at(low, arcs.head[known_tail], before[1][known_tail])
    np.minimum.at(high, arcs.tail[known_head], after[0][known_head])
    is_between = is_missing & np.isfinite(low) & np.isfinite(high)
    level = np.where(is_between, low, 0.0) / 2 + np.where(is_between, high, 0.0) / 2
    for window, end in ((before, arcs.tail), (after, arcs.head)):
        window[:, is_between[end]] = level[end[is_between[end]]]
