"""Finds the cycles that a solution can do without, as in a flow that only takes up capacity."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    indicator_of,
    largest_in_rows,
    row_of_entries,
    sum_in_rows,
)
from mipblocks.model import Model
from mipblocks.structure.products import has_entries
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.cycles.needless import Needless
from mipblocks.structure.routes.cycles.subtours import strong_components
from mipblocks.structure.routes.implications import Implications
from mipblocks.structure.routes.potentials import pinned_on_cycles
from mipblocks.structure.routes.rows import as_upper_limits
from mipblocks.structure.routes.visits import Visits


def are_useless(
    model: Model, arcs: Arcs, visits: Visits, implied: Implications, suspect: Bools
) -> bool:
    """Whether a solution stays one, at no greater cost, without its cycles of the suspect arcs.

    A row that such an arc eases must be about one stop, and hold when that is not visited.
    """
    columns = arcs.column[suspect]
    cost = -model.cost if model.maximize else model.cost
    if np.any(cost[columns] < 0) or np.any(model.lower[columns] > 0):
        return False
    matrix, side = as_upper_limits(model, ~arcs.conserving)
    eased = np.flatnonzero((matrix[:, columns] < 0).sum(axis=1))
    if not len(eased):
        return True
    ends = [indicator_of(end, arcs.n_nodes) for end in (arcs.tail, arcs.head)]
    part = 1.0 * (matrix[eased][:, arcs.column] != 0)
    met = (part @ (1.0 * (sum(ends) > 0))).tocsr()
    stop = met.argmax(axis=1)
    if np.any(largest_in_rows(met, met.data) < part.sum(axis=1)) or visits.most[stop].max() > 1:
        return False
    terms = matrix[eased] @ sparse.diags_array(1.0 - np.bincount(arcs.column, minlength=len(cost)))
    at, column, is_least = stop[row_of_entries(terms)], terms.indices, terms.data < 0
    pinned = pinned_on_cycles(model, arcs, implied, suspect)[suspect]
    for end in ends:
        count = (end[suspect].T @ pinned).tocsr()
        count.data = 1.0 * (count.data == end[suspect].sum(axis=0)[row_of_entries(count)])
        count.eliminate_zeros()
        is_least |= has_entries(count, at, column)
    most = terms.data * np.where(is_least, model.lower[column], model.upper[column])
    return bool(np.all(sum_in_rows(terms, most) <= side[eased]))


def _is_droppable(model: Model, arcs: Arcs) -> Bools:
    """The arcs of which less breaks no row but the flow's own, and costs no more."""
    matrix, _ = as_upper_limits(model, ~arcs.conserving)
    cost = -model.cost if model.maximize else model.cost
    is_held = ((matrix < 0).sum(axis=0) > 0) | (cost < 0) | (model.lower > 0)
    return np.asarray(~is_held[arcs.column])


def detours(model: Model, arcs: Arcs) -> Needless | None:
    """Where each flow goes round for the sake of one arc, such as a demand that is accepted.

    One cycle through that arc is then enough. It is a path from the arc's head, whose row goes.
    """
    nodes = abs(model.matrix[arcs.conserving][:, arcs.column])
    wanted = np.flatnonzero(~_is_droppable(model, arcs))
    if np.any(nodes.sum(axis=0) != 2) or np.any(model.upper[arcs.column[wanted]] > 1):
        return None
    if not np.array_equal(np.sort(arcs.vehicle[wanted]), np.arange(arcs.n_vehicles)):
        return None
    tail, head = arcs.stops
    is_beside = np.isin(tail, tail[wanted]) | np.isin(head, head[wanted])
    is_beside[wanted] = False
    size = arcs.n_nodes + arcs.n_vehicles
    part = strong_components(tail[~is_beside], head[~is_beside], size)
    is_beside |= ~np.isin(part[tail], part[head[wanted]]) | (part[tail] != part[head])
    star = (indicator_of(tail, size) + indicator_of(head, size))[:, head[wanted]]
    shared, rows = (nodes @ star).tocoo(), np.zeros(model.n_rows, dtype=bool)
    is_whole = shared.data == star.sum(axis=0)[shared.col]
    first = np.unique(shared.col[is_whole], return_index=True)[1]
    rows[np.flatnonzero(arcs.conserving)[shared.row[is_whole][first]]] = True
    columns = np.bincount(arcs.column, is_beside, model.n_columns) > 0
    return Needless(columns, rows) if len(first) == arcs.n_vehicles else None
