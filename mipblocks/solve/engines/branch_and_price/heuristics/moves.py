"""Lists the steps that a dive can take from a master solution, the most promising first."""

import math
from collections.abc import Callable, Hashable, Iterator
from itertools import chain
from typing import NamedTuple, TypeAlias

import numpy as np

from mipblocks.common.arrays import Floats, Ints, totals
from mipblocks.common.stopping import check_limits
from mipblocks.model.tolerances import INTEGRALITY
from mipblocks.solve.engines.branch_and_price.heuristics.columns import taking
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import DIVES
from mipblocks.solve.master.node import Restriction, bounds_around, rows_around
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.solutions import fractional
from mipblocks.solve.search.state import Search

Tabu: TypeAlias = frozenset[Hashable]


class Move(NamedTuple):
    """``key`` names the move on a tabu list."""

    key: Hashable
    restriction: Restriction


Rounding: TypeAlias = Callable[[Search, Relaxation, Tabu], Iterator[Move]]


def columns_first(search: Search, relaxation: Relaxation, tabu: Tabu) -> Iterator[Move]:
    """After any pending decisions, since a route that is taken would settle them blindly."""
    z = relaxation.z
    decisions = search.decisions.pending(z)
    return chain(
        _roundings(search, z, decisions[np.argsort(-(z[decisions] % 1), kind="stable")], tabu),
        _column_moves(search, relaxation, tabu),
        _variable_moves(search, relaxation, tabu),
    )


def variables_first(search: Search, relaxation: Relaxation, tabu: Tabu) -> Iterator[Move]:
    return chain(_variable_moves(search, relaxation, tabu), _column_moves(search, relaxation, tabu))


def natural_rounding(search: Search) -> Rounding:
    """Variables, where taking a column is too long a step: it fixes linking columns in other
    blocks, and the continuous part of a block that has copies."""
    problem = search.problem
    is_too_long = problem.has_linking_columns or not np.all(problem.single | problem.integer)
    return variables_first if is_too_long else columns_first


def _column_moves(search: Search, relaxation: Relaxation, tabu: Tabu) -> Iterator[Move]:
    """Round one weight to the nearest positive integer, and keep the weights that are whole."""
    ids, weights = _undecided_points(search, relaxation)
    free = np.array([column not in tabu for column in ids.tolist()], dtype=bool)
    ids, weights = ids[free], weights[free]
    whole = np.floor(weights + INTEGRALITY).astype(np.int64)
    nearest = np.maximum(np.round(weights), 1).astype(np.int64)
    distance = np.abs(weights - nearest)
    for k in np.argsort(distance, kind="stable").tolist():
        check_limits()
        if distance[k] > INTEGRALITY:
            counts = whole.copy()
            counts[k] = nearest[k]
            yield Move(int(ids[k]), taking(search, relaxation.node, ids.repeat(counts)))


def _undecided_points(search: Search, relaxation: Relaxation) -> tuple[Ints, Floats]:
    """Points that differ only in their continuous part count as one, the heaviest of them.

    Empty points are left out: taking them would only give up copies that a dive may yet need.
    """
    problem, pool, domain = search.problem, search.pool, relaxation.node.domain
    ids, weights = relaxation.columns, relaxation.weights
    usable = ~pool.columns.is_ray[ids] & pool.allowed(ids, domain)
    usable &= pool.columns.start[ids + 1] > pool.columns.start[ids]
    order = np.flatnonzero(usable)[np.argsort(-weights[usable], kind="stable")]
    ids, weights = ids[order], weights[order]
    split = problem.n_block_variables
    if problem.integer[:split].all():
        return ids, weights
    undecided = np.zeros(len(problem.blocks), dtype=bool)
    undecided[problem.block_of[(problem.integer & (domain.lower < domain.upper))[:split]]] = True
    blocks = pool.columns.block[ids]
    code = np.where(problem.integer, np.cos(np.arange(len(problem.cost))), 0.0)
    keys = np.column_stack([blocks, np.round(pool.values(ids, code), 7)])
    _, first, group = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    kept = undecided[blocks[first]]
    return ids[first][kept], totals(group.ravel(), weights, len(first))[kept]


def _variable_moves(search: Search, relaxation: Relaxation, tabu: Tabu) -> Iterator[Move]:
    """Round up the variable that is nearest to that, or else round it down.

    The first move takes along others that are nearly whole, which keeps long dives short.
    """
    problem, z, domain = search.problem, relaxation.z, relaxation.node.domain
    candidates = np.flatnonzero(problem.integer & fractional(z))
    candidates = candidates[np.argsort(-(z[candidates] % 1), kind="stable")]
    inside = (domain.lower[candidates] < z[candidates]) & (z[candidates] < domain.upper[candidates])
    candidates = candidates[inside | ~problem.single[candidates]]
    ready = candidates[problem.single[candidates] & (z[candidates] % 1 >= DIVES.nearly_whole)]
    ready = ready[: int(DIVES.batch_share * len(candidates))]
    if len(ready) > 1 and (batch := tuple(ready.tolist())) not in tabu:
        yield Move(batch, Restriction(at_least=(ready, np.ceil(z[ready]))))
    yield from _roundings(search, z, candidates, tabu)


def _roundings(search: Search, z: Floats, variables: Ints, tabu: Tabu) -> Iterator[Move]:
    for j in variables.tolist():
        check_limits()
        up, down = math.ceil(z[j]), math.floor(z[j])
        is_single = search.problem.single[j]
        fall, rise = bounds_around(j, down) if is_single else rows_around(np.array([j]), down)
        moves = Move(("up", j, up), rise), Move(("down", j, down), fall)
        yield from (move for move in moves if move.key not in tabu)
