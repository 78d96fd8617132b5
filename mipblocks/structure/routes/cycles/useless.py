"""Finds the cycles that a solution can do without, as in a flow that only takes up capacity."""

import numpy as np

from mipblocks.common.arrays import Bools, row_of_entries
from mipblocks.model import Model
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.rows import as_upper_limits


def is_droppable(model: Model, arcs: Arcs) -> Bools:
    """The arcs of which less breaks no row but the flow's own, and costs no more."""
    matrix, _ = as_upper_limits(model, ~arcs.conserving)
    cost = -model.cost if model.maximize else model.cost
    is_held = ((matrix < 0).sum(axis=0) > 0) | (cost < 0) | (model.lower > 0)
    return np.asarray(~is_held[arcs.column])
