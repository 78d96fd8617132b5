"""Sets aside the rows that put identical vehicles in order, since nearly every move breaks one."""

import numpy as np

from mipblocks.common.arrays import extremes_in_rows, first_and_last
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.simplify.bounds import rows_of_one_term
from mipblocks.simplify.steps import Chain
from mipblocks.simplify.symmetry.breaking import Relaxed, without_symmetry_breaking
from mipblocks.simplify.symmetry.orderings import orderings
from mipblocks.structure.row_kinds import binary_columns
from mipblocks.structure.skeleton import PathSet


def without_vehicle_order(model: Model, chain: Chain, paths: PathSet) -> Relaxed | None:
    """The ``paths`` are in the chain's last model. A ban on one visit may be part of the order."""
    count, matrix, arcs = paths.n_vehicles, model.matrix, chain.columns[paths.column]
    if count == 1 or model.logic:
        return None
    of_arcs = np.full(model.n_columns, BORDER)
    of_arcs[arcs[arcs >= 0]] = paths.vehicle[arcs >= 0]
    first, last = first_and_last(matrix, of_arcs, count)
    first, last = first_and_last(matrix[first == last].T.tocsr(), last[first == last], count)
    first, last = extremes_in_rows(
        matrix, np.where(first == last, last, BORDER)[matrix.indices], BORDER
    )
    vehicles = Decomposition(model, np.where(first == last, last, BORDER))
    if not len(orderings(vehicles).rows):
        return None
    rows, columns, _, most = rows_of_one_term(model)
    is_ban = (most == 0) & (binary_columns(model) & (of_arcs == BORDER))[columns]
    is_ban &= np.isinf(model.row_lower[rows]) != np.isinf(model.row_upper[rows])
    return without_symmetry_breaking(vehicles, rows[is_ban])
