"""Builds the master whose border is exactly the user's, and starts it from a simplified one."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from mipblocks.common.arrays import Floats, Ints, is_whole
from mipblocks.common.events import MasterColumn
from mipblocks.common.stopping import checked
from mipblocks.model import BORDER, Block, Decomposition
from mipblocks.model.tolerances import NOISE_IN_LIMITS, SOLVE_ERROR
from mipblocks.model.values import column_of
from mipblocks.simplify.logic_blocks import linear_form_in_blocks
from mipblocks.simplify.scaling.scaled import Scaled, scale
from mipblocks.simplify.steps import NEW, Chain, changed
from mipblocks.solve.master.node import Node
from mipblocks.solve.search.state import Search, with_columns


def with_border_as_written(
    blocks: Decomposition, x: Floats | None, *, moves_origins: bool
) -> Scaled:
    """Scaling would round the border's sides, and shrink big Ms to what those imply.

    They only give way to the solution ``x``, where that has needed their tolerance.
    """
    model, is_border = blocks.model, blocks.row_block == BORDER
    sides = np.array([model.row_lower, model.row_upper])
    lower, upper = np.where(is_border, [[-np.inf], [np.inf]], sides)
    scaled = scale(changed(model, row_lower=lower, row_upper=upper), moves_origins=moves_origins)
    if x is not None:
        activity, error = model.matrix @ x, SOLVE_ERROR * (abs(model.matrix) @ np.abs(x))
        is_missed = [activity < sides[0] - error, activity > sides[1] + error]
        sides = np.where(is_missed, activity, sides)
    sides = (sides - model.matrix @ scaled.origins) / scaled.row_units
    lower, upper = np.where(is_border, sides, [scaled.model.row_lower, scaled.model.row_upper])
    whole = changed(scaled.model, row_lower=lower, row_upper=upper)
    return replace(scaled, model=whole, original=model)


def only_linear(blocks: Decomposition) -> Chain:
    """The form that changes nothing but the logic."""
    chain = Chain.at(blocks.model)
    return chain.then(linear_form_in_blocks(blocks.model)) if blocks.model.logic else chain


def started_from(
    search: Search, blocks: Decomposition, duals: Floats, columns: Iterable[MasterColumn]
) -> Node:
    """The root with another master's answer, in the user's terms. Unless the steps that led to
    that master have changed its value, one round of pricing confirms it."""
    problem, scaled, root = search.problem, search.tracker.scaled, search.whole()
    of_rows = np.nan_to_num(duals) * scaled.row_units - scaled.shared_costs
    rows = np.append(problem.chain.rows, NEW)[problem.border_rows]
    own = search.tracker.sign / problem.unit * np.append(of_rows, 0.0)[rows]
    warm = replace(root.warm, duals=np.pad(own, (len(problem.blocks), 0)))
    return replace(root, warm=with_columns(warm, _pooled(search, blocks, columns)))


def _pooled(search: Search, blocks: Decomposition, columns: Iterable[MasterColumn]) -> Ints:
    """Each is checked, since the other master's blocks may have had other points."""
    problem, scaled = search.problem, search.tracker.scaled
    of_column = np.append(blocks.column_block, BORDER)[problem.chain.columns]
    places = {
        owner: (b, copy)
        for b, members in enumerate(problem.members)
        for owner, copy in zip(of_column[members].max(axis=1).tolist(), members, strict=True)
    }
    ids = [np.zeros(0, dtype=np.int64)]
    for column in checked(c for c in columns if c.block in places and not c.is_ray):
        (b, copy), x = places[column.block], np.zeros(blocks.model.n_columns)
        x[[column_of(name, blocks.model) for name in column.values]] = list(column.values.values())
        if _holds(problem.blocks[b], point := problem.chain.apply(scaled.apply(x))[copy]):
            ids.append(search.pool.add_points(b, point[None]))
    return np.unique(np.concatenate(ids))


def _holds(block: Block, point: Floats) -> bool:
    values = np.append(block.matrix @ point, point)
    slack = NOISE_IN_LIMITS * (1 + np.append(abs(block.matrix) @ np.abs(point), np.abs(point)))
    lower, upper = np.append(block.row_lower, block.lower), np.append(block.row_upper, block.upper)
    is_within = (lower - slack <= values) & (values <= upper + slack)
    return bool(is_within.all() and is_whole(point[block.integer]).all())
