"""Finds the cycles that a solution can do without, as in a flow that only takes up capacity."""

import numpy as np

from mipblocks.common.arrays import Bools, indicator_of
from mipblocks.model import Model
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.cycles.needless import Needless
from mipblocks.structure.routes.rows import as_upper_limits


def is_droppable(model: Model, arcs: Arcs) -> Bools:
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
    wanted = np.flatnonzero(~is_droppable(model, arcs))
    if np.any(nodes.sum(axis=0) != 2) or np.any(model.upper[arcs.column[wanted]] > 1):
        return None
    if not np.array_equal(np.sort(arcs.vehicle[wanted]), np.arange(arcs.n_vehicles)):
        return None
    tail, head = arcs.stops
    is_beside = np.isin(tail, tail[wanted]) | np.isin(head, head[wanted])
    is_beside[wanted] = False
    size = arcs.n_nodes + arcs.n_vehicles
    star = (indicator_of(tail, size) + indicator_of(head, size))[:, head[wanted]]
    shared, rows = (nodes @ star).tocoo(), np.zeros(model.n_rows, dtype=bool)
    is_whole = shared.data == star.sum(axis=0)[shared.col]
    first = np.unique(shared.col[is_whole], return_index=True)[1]
    rows[np.flatnonzero(arcs.conserving)[shared.row[is_whole][first]]] = True
    columns = np.bincount(arcs.column, is_beside, model.n_columns) > 0
    return Needless(columns, rows) if len(first) == arcs.n_vehicles else None
