"""Finds each vehicle's columns whatever their bounds, and the vehicles that are identical."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Ints,
    Sparse,
    first_and_last,
    indicator_of,
    per_row,
    renumbered,
    row_of_entries,
)
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.symmetry import identical_blocks
from mipblocks.simplify.steps import NEW, derived
from mipblocks.simplify.tuning import SYMMETRY
from mipblocks.structure.graph import components
from mipblocks.structure.routes.arcs import FEWEST_NODES
from mipblocks.structure.tuning import ROUTES


@dataclass(frozen=True, eq=False)
class Vehicles:
    """A column that several share is in the border. A row belongs to the only one that it meets."""

    model: Model
    of_column: Ints
    count: int

    @cached_property
    def member(self) -> Sparse:
        return indicator_of(self.of_column, self.count)

    @cached_property
    def in_rows(self) -> Sparse:
        """The number of terms that each row has in each vehicle."""
        return sparse.csr_array(1.0 * (self.model.matrix != 0) @ self.member)

    @cached_property
    def of_row(self) -> Ints:
        first, last = first_and_last(self.model.matrix, self.of_column, self.count)
        return np.where(first == last, last, BORDER)


def vehicles_of(model: Model) -> Vehicles | None:
    """The rows that conserve flow or define visits tie a vehicle's arcs together. Its times and
    loads are the columns that its rows reach before any other's do."""
    matrix = model.matrix
    is_small = model.integer[matrix.indices] & np.isin(np.abs(matrix.data), (1, 2))
    is_node = per_row(matrix, np.logical_and, is_small, False)
    is_node &= (model.row_lower == 0) & (model.row_upper == 0)
    for sign in (1, -1):
        is_node &= per_row(matrix, np.logical_or, sign * matrix.data > 0, False)
    if np.count_nonzero(is_node) < 2 * FEWEST_NODES:
        return None
    piece = components(model, np.append(~is_node, np.zeros(model.n_columns, dtype=bool)))
    is_large = np.bincount(piece[: model.n_rows], is_node, piece.max() + 1) >= FEWEST_NODES
    vehicle = renumbered(np.where(is_large[piece], piece, BORDER)[model.n_rows :])
    count, share = int(vehicle.max()) + 1, np.mean(vehicle[model.integer] != BORDER)
    if not 1 < count <= ROUTES.most_paths or share < ROUTES.least_arcs:
        return None
    is_open, by_column = vehicle == BORDER, matrix.T.tocsr()
    for _ in range(SYMMETRY.farthest_column):
        first, last = first_and_last(by_column, Vehicles(model, vehicle, count).of_row, count)
        if not (is_reached := is_open & (last != BORDER)).any():
            break
        vehicle = np.where(is_reached & (first == last), last, vehicle)
        is_open &= ~is_reached
    return Vehicles(model, vehicle, count)


def alike_without(model: Model, vehicles: Vehicles, left_out: Bools) -> list[Ints]:
    """The classes of two or more, as `identical_blocks` gives them, if those rows are left out.

    For the comparison each vehicle gets a copy of any shared column, which a cost marks as such.
    """
    rows = np.flatnonzero(~left_out)
    part, owner, width = model.matrix[rows], vehicles.of_row[rows], model.n_columns
    vehicle = owner[row_of_entries(part)]
    is_shared = (vehicle != BORDER) & (vehicles.of_column[part.indices] == BORDER)
    keys = part.indices[is_shared].astype(np.int64) * vehicles.count + vehicle[is_shared]
    copies, number = np.unique(keys, return_inverse=True)
    columns = part.indices.astype(np.int64)
    columns[is_shared] = width + number
    matrix = sparse.csr_array((part.data, columns, part.indptr), (len(rows), width + len(copies)))
    places = rows, np.append(np.arange(width), np.full(len(copies), NEW))
    marks = np.append(model.cost, -0.5 - copies // vehicles.count)
    names = {"row_names": ("",) * len(rows), "column_names": ("",) * matrix.shape[1]}
    apart = Decomposition(derived(model, matrix, *places, cost=marks, **names), owner)
    classes = (c[:, (c < width).all(axis=0)] for c in identical_blocks(apart) if len(c) > 1)
    return [columns for columns in classes if columns.size]
