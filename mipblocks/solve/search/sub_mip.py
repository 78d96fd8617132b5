"""Solves the small MIPs inside the search, such as a node's master, by SCIP within a budget."""

import math

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints
from mipblocks.model import Model
from mipblocks.solve.external.limited import solve_limited
from mipblocks.solve.master.node import Node
from mipblocks.solve.search.state import Search

LEAST_GAIN = 1e-7  # SCIP may take a smaller improvement for none


def solve_sub_mip(
    search: Search, model: Model, cutoff: float, nodes: int = -1, work: float = math.inf
) -> tuple[Floats | None, bool]:
    """Minimise within so many nodes and so much work, which is added to the search's.

    Returns the best point below ``cutoff`` if one was found, and whether nothing is better.
    """
    objective, seed = search.objective, search.settings.seed
    x, has_ended, doubt, spent = solve_limited(model, search.clock, seed, cutoff, nodes, work)
    search.other_work += spent
    value = cutoff if x is None else model.objective(x)
    if math.isinf(value):
        return x, has_ended and doubt < math.inf
    return x, has_ended and max(doubt, LEAST_GAIN) < objective.step / 2 + objective.tolerance(value)


def master_model(search: Search, node: Node, ids: Ints) -> Model:
    """A node's master as a MIP over the pool columns ``ids``, and then the master variables.

    The objective is in the reformulation's units, the node's fixed columns included.
    """
    problem, pool, lagrangian = search.problem, search.pool, search.lagrangian(node)
    rows, split = lagrangian.rows, problem.n_block_variables
    parts = [rows.matrix(rows.entries(pool.columns, ids)), rows.matrix(rows.master_entries)]
    is_ray = pool.columns.is_ray[ids]
    most = np.where(is_ray, np.inf, lagrangian.copies[pool.columns.block[ids]])
    return Model(
        sparse.hstack(parts),
        cost=np.concatenate([pool.values(ids, problem.cost), problem.cost[split:]]),
        row_lower=lagrangian.row_lower,
        row_upper=lagrangian.row_upper,
        lower=np.concatenate([np.zeros(len(ids)), lagrangian.master_lower]),
        upper=np.concatenate([most, lagrangian.master_upper]),
        integer=np.concatenate([~is_ray, problem.integer[split:]]),
        offset=float(problem.cost @ lagrangian.taken),
    )


def offer_master_solution(search: Search, node: Node, ids: Ints, x: Floats, source: str) -> bool:
    """Whether a solution of `master_model` is feasible in the user's model."""
    weights = np.where(search.pool.columns.is_ray[ids], x[: len(ids)], np.round(x[: len(ids)]))
    used = np.flatnonzero(weights > 0)
    return search.solutions.offer(
        np.concatenate([node.fixed, ids[used]]),
        np.concatenate([np.ones(len(node.fixed)), weights[used]]),
        x[len(ids) :],
        source,
    )
