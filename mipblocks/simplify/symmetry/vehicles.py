"""Sets aside what tells identical vehicles apart: rows that order them, and bans and pins.

A ban keeps a customer from some vehicles, and a pin puts one on a vehicle. As in `breaking`, this
is a relaxation, and a solution that no permutation repairs shows that they meant more.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    indicator_of,
    largest_in_rows,
    per_row,
    row_of_entries,
)
from mipblocks.model import BORDER, Model
from mipblocks.model.colours import colour_of, coloured, mix, sum_by
from mipblocks.simplify.steps import changed, derived
from mipblocks.simplify.symmetry.breaking import Copies, Relaxed
from mipblocks.simplify.symmetry.fleets import Vehicles, alike_without, vehicles_of
from mipblocks.simplify.symmetry.orderings import Orderings


class _Places(NamedTuple):
    """By column, its ``vehicle`` and the ``role`` that it shares with its counterparts in
    identical ones; both are -1 outside the classes. By role, the number of ``copies``."""

    vehicle: Ints
    role: Ints
    copies: Ints


class _Limits(NamedTuple):
    """The rows as ``matrix @ x >= least``."""

    matrix: Sparse
    least: Floats


def without_vehicle_order(model: Model) -> Relaxed | None:
    """None unless that makes vehicles identical which were not. The model has no logic."""
    if (vehicles := vehicles_of(model)) is None:
        return None
    is_rule, is_order = _rules(model, vehicles), _comparisons(model, vehicles)
    is_fixed = model.integer & (model.lower == model.upper) & (vehicles.of_column != BORDER)
    is_fixed &= np.isin(model.lower, (0, 1))
    if not is_order.any() and not _differ(model, vehicles, is_rule, is_fixed):
        return None
    freed = changed(
        model,
        lower=np.where(is_fixed, 0.0, model.lower),
        upper=np.where(is_fixed, 1.0, model.upper),
    )
    if not (classes := alike_without(freed, vehicles, is_rule | is_order)):
        return None
    places = _places(classes, vehicles)
    relaxed, rows = _loosest(model, vehicles, places, is_rule, is_order)
    limits = _set_aside(model, relaxed, rows)
    once = model.matrix[(vehicles.of_row == BORDER) & ~is_rule & (model.row_upper == 1)]
    if not len(limits.least) or (copies := _copies(once, classes, places, limits)) is None:
        return None
    covering, undone = relaxed.matrix[:0], {"ordering row": len(limits.least)}
    columns, demand = np.arange(model.n_columns), np.zeros(0)
    return Relaxed(relaxed, rows, columns, copies, *limits, covering, demand, undone=undone)


def _rules(model: Model, vehicles: Vehicles) -> Bools:
    """The rows that ask for one of some columns or allow at most one, and not of all vehicles."""
    matrix = model.matrix
    is_own = (model.integer & (model.lower >= 0) & (vehicles.of_column != BORDER))[matrix.indices]
    lower, upper = model.row_lower, model.row_upper
    is_sum, is_negated = (
        per_row(matrix, np.logical_and, is_own & (matrix.data == sign), False) for sign in (1, -1)
    )
    found = (is_sum & ((lower == 1) | (upper <= 1))) | (
        is_negated & ((upper == -1) | (lower >= -1))
    )
    return np.asarray(found & (np.diff(vehicles.in_rows.indptr) < vehicles.count))


def _comparisons(model: Model, vehicles: Vehicles) -> Bools:
    """The inequalities in vehicles' columns alone that set some against others."""
    matrix, met = model.matrix, np.diff(vehicles.in_rows.indptr)
    found = (met > 1) & (np.isinf(model.row_lower) != np.isinf(model.row_upper))
    found &= per_row(matrix, np.logical_and, vehicles.of_column[matrix.indices] != BORDER, False)
    for sign in (1, -1):
        found &= per_row(matrix, np.logical_or, sign * matrix.data > 0, False)
    if not len(rows := np.flatnonzero(found)):
        return np.asarray(found)
    own, part = matrix[vehicles.of_row != BORDER], matrix[rows]
    kind = mix(sum_by(own.indices, colour_of(own.data), model.n_columns))
    terms = coloured(part, part.data)
    terms.data *= kind[terms.indices]
    by_vehicle = terms @ vehicles.member.astype(np.uint64)
    first = by_vehicle.data[by_vehicle.indptr[row_of_entries(by_vehicle)]]
    found[rows] = per_row(by_vehicle, np.logical_or, by_vehicle.data != first, False)
    return np.asarray(found)


def _differ(model: Model, vehicles: Vehicles, is_rule: Bools, is_fixed: Bools) -> bool:
    """Whether some vehicles have other rules than others, as far as their sizes and sides show."""
    rules = vehicles.in_rows[is_rule]
    sides = colour_of(model.row_lower, model.row_upper)[is_rule][row_of_entries(rules)]
    colours = sum_by(rules.indices, sides * colour_of(rules.data), vehicles.count)
    colours += sum_by(vehicles.of_column[is_fixed], colour_of(model.lower[is_fixed]), len(colours))
    return bool(np.any(colours != colours[0]))


def _places(classes: list[Ints], vehicles: Vehicles) -> _Places:
    role, copies = np.full(len(vehicles.of_column), -1), np.zeros(0, np.int64)
    for columns in classes:
        role[columns] = len(copies) + np.arange(columns.shape[1])
        copies = np.append(copies, np.full(columns.shape[1], len(columns)))
    return _Places(np.where(role < 0, -1, vehicles.of_column), role, copies)


def _loosest(
    model: Model, vehicles: Vehicles, places: _Places, is_rule: Bools, is_order: Bools
) -> tuple[Model, Ints]:
    """The model with only what all copies have in common, and the places of its rows."""
    lower, upper, has_role = model.lower.copy(), model.upper.copy(), places.role >= 0
    lower[has_role], upper[has_role] = _widest(
        places.role[has_role], lower[has_role], upper[has_role]
    )
    rows = np.flatnonzero((is_rule | is_order) & (abs(model.matrix) @ has_role > 0))
    part, is_own = model.matrix[rows], vehicles.of_row[rows] != BORDER
    # A row of several vehicles stays if it has each term for all copies.
    roles = part @ indicator_of(places.role, len(places.copies))
    totals = (roles @ indicator_of(places.role, len(places.copies)).T).tocsr()
    scaled = part @ sparse.diags_array(1.0 * np.append(places.copies, 0)[places.role])
    stays = abs(totals - scaled).sum(axis=1) <= 1e-9 * abs(scaled).sum(axis=1)
    # A vehicle's own row stays if all copies have it.
    pattern = np.unique(
        coloured(roles, roles.data) @ colour_of(np.arange(roles.shape[1])), return_inverse=True
    )[1][is_own]
    holders = np.unique(pattern * vehicles.count + vehicles.of_row[rows[is_own]]) // vehicles.count
    wanted = per_row(roles, np.maximum, places.copies[roles.indices], 0)[is_own]
    stays[is_own] = np.bincount(holders)[pattern] == wanted
    row_lower, row_upper, own = model.row_lower.copy(), model.row_upper.copy(), rows[is_own]
    holder = np.unique(pattern * vehicles.count + vehicles.of_row[own], return_inverse=True)[1]
    most, least = _widest(holder, row_upper[own], row_lower[own])
    row_lower[own], row_upper[own] = _widest(pattern, least, most)
    kept = np.delete(np.arange(model.n_rows), rows[~stays])
    parts = {
        "lower": lower,
        "upper": upper,
        "row_lower": row_lower[kept],
        "row_upper": row_upper[kept],
    }
    return derived(model, model.matrix[kept], kept, np.arange(model.n_columns), **parts), kept


def _widest(group: Ints, lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    least, most = np.full((2, group.max(initial=0) + 1), [[np.inf], [-np.inf]])
    np.minimum.at(least, group, lower)
    np.maximum.at(most, group, upper)
    return least[group], most[group]


def _set_aside(model: Model, relaxed: Model, rows: Ints) -> _Limits:
    """The sides and the bounds that are gone or looser."""
    lower, upper = np.full((2, model.n_rows), [[-np.inf], [np.inf]])
    lower[rows], upper[rows] = relaxed.row_lower, relaxed.row_upper
    columns = sparse.eye_array(model.n_columns, format="csr")
    limits = (
        (model.matrix, model.row_lower, lower),
        (-model.matrix, -model.row_upper, -upper),
        (columns, model.lower, relaxed.lower),
        (-columns, -model.upper, -relaxed.upper),
    )
    matrix = sparse.vstack([terms[was > now] for terms, was, now in limits], format="csr")
    return _Limits(matrix, np.concatenate([was[was > now] for _, was, now in limits]))


def _copies(
    once: Sparse, classes: list[Ints], places: _Places, limits: _Limits
) -> list[Copies] | None:
    """None if the limits look like real ones. The rows ``once`` allow each customer one visit."""
    (matrix, least), count = limits, places.vehicle.max() + 1
    rises, falls = (per_row(matrix, np.logical_or, s * matrix.data > 0, False) for s in (1, -1))
    is_banned = abs(matrix).T @ (~rises & (least >= 0)) > 0
    order, leading, trailing = _orderings(matrix[rises & falls], places, count)
    if (rank := order.ranks(count)) is None:
        return None
    # One vehicle has a pinned customer, whereas any that is used meets a row that asks for use.
    pins = matrix[~falls & (least > 0)]
    within = (1.0 * (pins != 0) @ (once != 0).T).tocsr()
    is_sole = largest_in_rows(within, within.data) == np.diff(pins.indptr)
    is_pinned, is_wanted = (pins[rows].sum(axis=0) > 0 for rows in (is_sole, ~is_sole))
    roles = indicator_of(places.role, len(places.copies))
    leading = sparse.vstack([leading, pins[~is_sole] @ roles], format="csr")
    found = []
    for columns in classes:
        pinned, own = is_pinned[columns], places.role[columns[0]]
        is_missing = is_banned[columns] | (pinned.any(axis=0) & ~pinned)
        keys = rank[places.vehicle[columns[:, 0]]], ~is_wanted[columns].any(axis=1)
        by_place = np.lexsort((*keys, is_missing.sum(axis=1)))
        if not _is_staircase(once, columns[by_place], is_banned):
            return None
        found.append(
            Copies(columns[by_place], is_missing[by_place], leading[:, own], trailing[:, own])
        )
    return found


def _orderings(rows: Sparse, places: _Places, count: int) -> tuple[Orderings, Sparse, Sparse]:
    """Also each row's terms by role, in the earlier vehicles and, negated, in the later ones.

    A vehicle with terms of either sign, as in a duration, goes by that of its first role.
    """
    rows = (rows @ sparse.diags_array(1.0 * (places.role >= 0))).sorted_indices()
    key = row_of_entries(rows) * count + places.vehicle[rows.indices]
    entries = np.lexsort((places.role[rows.indices], key))
    keys, first, group = np.unique(key[entries], return_index=True, return_inverse=True)
    is_early = np.empty(rows.nnz, dtype=bool)
    is_early[entries] = (rows.data[entries[first]] > 0)[group]
    roles = indicator_of(places.role, len(places.copies))
    early, late = (
        sparse.csr_array((rows.data * side, rows.indices, rows.indptr), rows.shape)
        for side in (1.0 * is_early, -1.0 * ~is_early)
    )
    member = indicator_of(places.vehicle, count)
    earlier, later = ((abs(early) @ member).T @ (abs(late) @ member)).nonzero()
    return Orderings(keys[:0], earlier, later), early @ roles, late @ roles


def _is_staircase(once: Sparse, columns: Ints, is_banned: Bools) -> bool:
    """Whether each place has the bans of the one before, and bars no more customers than there are
    places before it. Otherwise some solutions could not be dealt out."""
    bans = is_banned[columns]
    once = once[np.all([abs(once[:, own]).sum(axis=1) > 0 for own in columns], axis=0)]
    barred = [np.sum(abs(once[:, own]) @ ~is_banned[own] == 0) for own in columns]
    return bool(np.all(bans[1:] >= bans[:-1]) and np.all(barred <= np.arange(len(columns))))
