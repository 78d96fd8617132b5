"""Reformulates a decomposition: merges, presolves, copies linking columns and aggregates."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, row_of_entries
from mipblocks.common.stopping import check_limits
from mipblocks.model import BORDER, LINKING, Block, Decomposition, Model
from mipblocks.model.block import block_from
from mipblocks.model.symmetry import identical_blocks
from mipblocks.reformulate.merging import merge_linked_blocks
from mipblocks.reformulate.reformulation import Reformulation
from mipblocks.simplify.implied import implied_row_upper, objective_step
from mipblocks.simplify.linear_form import linear_form
from mipblocks.simplify.presolve import presolve
from mipblocks.simplify.scaling.costs import cost_unit
from mipblocks.simplify.steps import Chain, Step, appended, derived, places


def reformulate(
    decomposition: Decomposition,
    *,
    start: Chain | None = None,
    aggregate: bool = True,
    reduce: bool = True,
    merges_while: Callable[[Block], bool] | None = None,
) -> Reformulation:
    """Discretization when ``aggregate``, convexification otherwise.

    The two masters differ only in identical blocks: a block on its own is integral in the
    discretized master exactly when its original variables are. Linked blocks are merged for as
    long as ``merges_while`` holds for the result. ``start`` has the steps that come before all
    others. Raises `InputError` if logic has no linear form.
    """
    chain = start or Chain.at(decomposition.model)
    chain = chain.then(linear_form(chain.model))
    before = after = (unmerged := chain.carry(decomposition)).blocks
    if merges_while is not None:
        chain = chain.then(merge_linked_blocks(unmerged, merges_while))
        after = chain.carry(decomposition).blocks
    chain = chain.then(presolved := presolve(chain.model, reduce=reduce))
    chain = chain.then(unlinked := copy_linking_columns(chain.carry(decomposition)))
    split, model = _without_empty_block_rows(chain.carry(decomposition)), chain.model
    members = _classes(split) if aggregate else [c[None] for c in _groups(split.column_block)]
    master_columns = np.flatnonzero(split.column_block == BORDER)
    order = np.concatenate([*(member[0] for member in members), master_columns])
    border = split.row_block == BORDER
    sign = -1.0 if model.maximize else 1.0
    unit = cost_unit(model)
    return Reformulation(
        blocks=_blocks(split, members, chain.columns, decomposition.model),
        members=members,
        master_columns=master_columns,
        cost=sign * model.cost[order] / unit,
        matrix=model.matrix[border][:, order].sorted_indices(),
        border_rows=np.flatnonzero(border),
        row_lower=model.row_lower[border],
        row_upper=model.row_upper[border],
        implied_row_upper=implied_row_upper(model)[border],
        lower=model.lower[order],
        upper=model.upper[order],
        integer=model.integer[order],
        unit=unit,
        offset=sign * model.offset,
        step=objective_step(presolved.model) / unit,
        chain=chain,
        decomposition=split,
        copy_of=unlinked.columns[order],
        merged_blocks=(before, after),
    )


def _without_empty_block_rows(decomposition: Decomposition) -> Decomposition:
    empty = np.diff(decomposition.model.matrix.indptr) == 0
    return Decomposition(decomposition.model, np.where(empty, BORDER, decomposition.row_block))


def _groups(labels: Ints) -> list[Ints]:
    """The indices of each label from 0 up."""
    order = np.argsort(labels, kind="stable")
    starts = np.searchsorted(labels[order], np.arange(labels.max(initial=-1) + 1))
    return np.split(order, starts)[1:]


def _classes(decomposition: Decomposition) -> list[Ints]:
    """Identical blocks together, unless an integer column is unbounded: a sum of integer points
    and rays need not split into integer points again."""
    model = decomposition.model
    unbounded = model.integer & (np.isinf(model.lower) | np.isinf(model.upper))
    classes: list[Ints] = []
    for member in identical_blocks(decomposition):
        check_limits()
        classes += list(member[:, None]) if unbounded[member[0]].any() else [member]
    return classes


def _blocks(split: Decomposition, members: list[Ints], origin: Ints, user: Model) -> list[Block]:
    model = split.model
    rows_of = _groups(split.row_block)
    position = np.zeros(model.n_columns, dtype=np.int64)
    blocks = []
    for columns in (member[0] for member in members):
        check_limits()
        rows = rows_of[split.column_block[columns[0]]]
        position[columns] = np.arange(len(columns))
        part = model.matrix[rows]
        entries = (part.data, position[part.indices], part.indptr)
        matrix = sparse.csr_array(entries, shape=(len(rows), len(columns)))
        matrix.sort_indices()
        names = tuple(map(user.column_names.__getitem__, origin[columns].tolist()))
        blocks.append(block_from(model, matrix, rows, columns, origin[columns], names))
    return blocks


@dataclass(frozen=True, eq=False)
class Unlinked(Step):
    """The first copies keep their places, and the further ones come last."""

    def restore(self, x: Floats) -> Floats:
        return x[: self.columns.max(initial=-1) + 1]


def copy_linking_columns(decomposition: Decomposition) -> Unlinked:
    """Give each block its own copy of a linking column, and tie the copies by rows in the border.

    The first copy keeps the cost and the border coefficients; each further one equals the last.
    A chain, rather than a star, keeps the master of a staircase banded.
    """
    model, matrix = decomposition.model, decomposition.model.matrix
    n = model.n_columns
    if not decomposition.linking_columns:
        return Unlinked(model, *places(model))
    entry_block = decomposition.row_block[row_of_entries(matrix)]
    shared = (decomposition.column_block[matrix.indices] == LINKING) & (entry_block != BORDER)
    keys = matrix.indices[shared].astype(np.int64) * decomposition.blocks + entry_block[shared]
    keys, copy_of_entry = np.unique(keys, return_inverse=True)
    original = keys // decomposition.blocks
    further = np.flatnonzero(original[1:] == original[:-1]) + 1
    column = original.copy()
    column[further] = n + np.arange(len(further))

    indices = matrix.indices.astype(np.int64)
    indices[shared] = column[copy_of_entry]
    width, ties = n + len(further), len(further)
    spread = sparse.csr_array((matrix.data, indices, matrix.indptr), shape=(model.n_rows, width))
    ends = np.column_stack([column[further - 1], column[further]]).ravel()
    coupling = sparse.csr_array(
        (np.tile([1.0, -1.0], ties), ends, 2 * np.arange(ties + 1)), shape=(ties, width)
    )
    source = np.concatenate([np.arange(n), original[further]])
    rows, cost = appended(model.n_rows, model.n_rows + ties), np.pad(model.cost, (0, ties))
    extended = derived(model, sparse.vstack([spread, coupling]), rows, source, cost=cost)
    return Unlinked(extended, rows, source)
