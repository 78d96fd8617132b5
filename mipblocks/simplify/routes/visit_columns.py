"""Replaces the columns that say whether a customer is visited, or a vehicle used, by their arcs."""

import numpy as np

from mipblocks.common.arrays import Bools, Floats, largest_in_rows
from mipblocks.model import Model
from mipblocks.model.colours import colour_of, coloured, refine_once, sum_by
from mipblocks.simplify.habits.definitions import Substituted, substituted
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.tuning import IMPLYING
from mipblocks.structure.graph import signed_components
from mipblocks.structure.products import affordable_product
from mipblocks.structure.routes.rows import counting_rows, flow_rows


def visit_columns(nonzeros: Nonzeros) -> Substituted | None:
    """Each gives way to its arcs. A node's only arc looks much the same, and stays."""
    model, row, column = nonzeros.model, nonzeros.row, nonzeros.column
    is_flow = flow_rows(model)
    if not is_flow.any():
        return None
    in_flow, negatives = is_flow[row], nonzeros.negatives
    alike = np.where(nonzeros.value < 0, negatives[row], (nonzeros.row_length - negatives)[row])
    is_total = in_flow & (alike == 1) & (nonzeros.row_length[row] > 2)
    degree = nonzeros.per_column(in_flow)
    is_set = counting_rows(model) & (model.row_upper <= 1)
    is_arc = (degree > 0) | (nonzeros.per_column(is_set[row]) > 0)
    side_terms = nonzeros.per_row(~is_arc[column])
    is_timed = nonzeros.per_column((side_terms[row] >= 2) & (side_terms[row] <= 4)) > 0
    is_total &= ((nonzeros.per_column(is_total) == degree) & ~is_timed)[column]
    entries = np.flatnonzero(is_total)
    rows, columns = row[entries], column[entries]
    is_overloaded = nonzeros.per_row(degree[column] > 2)[rows] > 0
    # The last arc of a customer is in a set row, or else all of that customer's first ones are.
    if (overlap := affordable_product(abs(model.matrix[rows]), model.matrix[is_set].T)) is None:
        return None
    is_customer = largest_in_rows(overlap, overlap.data) >= nonzeros.row_length[rows] - 1
    is_customer |= nonzeros.per_column(is_set[row])[columns] > 0
    chosen = (degree[columns] == 1) & (is_overloaded | (~is_customer & side_terms.any()))
    if degree.max() <= 2 and (is_between := degree[columns] == 2).any():
        chosen |= is_between & (_directions(model, is_flow)[rows] * nonzeros.value[entries] < 0)
    return substituted(nonzeros, entries[chosen])


def _directions(model: Model, is_flow: Bools) -> Floats:
    """A sign for each flow row that makes entering arcs positive, or else leaving ones.

    Colours decide which, so that identical vehicles get the same.
    """
    flows, directions = model.matrix[is_flow], np.ones(model.n_rows)
    if (signed := signed_components(flows.T.tocsr())) is None:
        return directions
    vehicle, sign = signed
    rows = colour_of(model.row_lower, model.row_upper)
    columns, graph = colour_of(model.cost), coloured(model.matrix, model.matrix.data)
    for _ in range(IMPLYING.refinements):
        rows, columns = refine_once(graph, rows, columns)
    # A row that enters a customer has one leaving arc: the visit.
    excess = sign * flows.sum(axis=1)
    first, second = (
        sum_by(np.where(kind, vehicle, -1), rows[is_flow], len(vehicle))
        for kind in (excess > 0, excess < 0)
    )
    directions[is_flow] = sign * np.where(first < second, 1.0, -1.0)[vehicle]
    return directions
