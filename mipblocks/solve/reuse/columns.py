"""Checks columns from an earlier solve against today's blocks."""

import math

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, row_of_entries, totals
from mipblocks.reformulate import Reformulation
from mipblocks.solve.master.node import Node
from mipblocks.solve.pricing.columns import take
from mipblocks.solve.pricing.terms import Columns, Domain, Prices
from mipblocks.solve.reuse.tuning import REUSE
from mipblocks.solve.search.state import Search
from mipblocks.structure.routes import Network

MET = 1e-9  # relative to a side, or to 1; far finer than the final check, which sums many columns


def admitted(search: Search, root: Node, columns: Columns, duals: Floats) -> tuple[Ints, int]:
    """The pool ids of those that pass or could be mended, and the number of the former."""
    problem = search.problem
    is_point = are_points(problem, columns)
    ids = search.pool.add(columns, np.flatnonzero(is_point))
    mended = _completed(search, root, take(columns, np.flatnonzero(~is_point)), duals)
    return np.unique(np.append(ids, mended)), len(ids)


def are_points(problem: Reformulation, columns: Columns) -> Bools:
    """Whether each is sure to be a point of its block. Only an oracle can say so under a rest."""
    count, size, blocks = len(columns.block), problem.n_block_variables, problem.blocks
    if not count:
        return np.zeros(0, bool)
    points = sparse.csr_array((columns.values, columns.variables, columns.start), (count, size))
    owner = np.arange(len(blocks)).repeat([len(block.row_lower) for block in blocks])
    rows = sparse.block_diag([block.matrix for block in blocks], format="csr")
    lower, upper = np.hstack([[block.row_lower, block.row_upper] for block in blocks])
    bounds = problem.lower[:size], problem.upper[:size]
    passes = _within(points @ rows.T, lower, upper, owner, columns.block)
    passes &= _within(points, *bounds, problem.block_of, columns.block)
    is_broken = problem.integer[columns.variables] & (columns.values != np.rint(columns.values))
    passes &= totals(row_of_entries(points), is_broken, count) == 0
    for b, fleet in enumerate(problem.fleets):
        own = np.flatnonzero(passes & (columns.block == b))
        arcs = points[own][:, problem.variables(b)]
        passes[own] = fleet.network.rest is None and _are_paths(fleet.network, arcs)
    return passes


def _within(values: Sparse, lower: Floats, upper: Floats, owner: Ints, block: Ints) -> Bools:
    """Whether each row of ``values`` meets all limits whose ``owner`` is its ``block``."""
    lower, upper = lower - MET * np.abs(lower).clip(min=1), upper + MET * np.abs(upper).clip(min=1)
    row, k, count = row_of_entries(values), values.indices, len(block)
    bars_zero = (lower > 0) | (upper < 0)
    missed = totals(row, (values.data < lower[k]) | (values.data > upper[k]), count)
    left_at_zero = totals(owner, bars_zero, block.max() + 1)[block] - totals(
        row, bars_zero[k], count
    )
    return np.asarray(missed + left_at_zero == 0)


def _are_paths(network: Network, flows: Sparse) -> Bools:
    """Whether these flows, which are whole and conserved, are paths within the resources."""
    count, path, arc = flows.shape[0], row_of_entries(flows), flows.indices
    keys = path * network.n_nodes + network.tail[arc]
    order = np.argsort(keys)
    keys, leaving = keys[order], arc[order]
    level = np.full((count, network.step.shape[1]), -math.inf)
    node, left, passes = np.zeros(count, int), np.diff(flows.indptr), np.ones(count, bool)
    while len(going := np.flatnonzero(passes & (left > 0))):
        wanted = going * network.n_nodes + node[going]
        at = np.searchsorted(keys, wanted).clip(max=len(keys) - 1)
        a = leaving[at]
        passes[going] = (keys[at] == wanted) & (level[going] <= network.latest[a]).all(axis=1)
        level[going] = np.maximum(level[going] + network.step[a], network.ready[a])
        node[going], left[going] = network.head[a], left[going] - 1
    item, span = network.item[arc], network.item.max(initial=0) + 1
    taken = np.sort((path * span + item)[item >= 0])
    passes[taken[1:][taken[1:] == taken[:-1]] // span] = False
    return passes


def _completed(search: Search, root: Node, columns: Columns, duals: Floats) -> Ints:
    """Keep their arcs or integer values, and let the oracles find the rest, for a short while."""
    problem, pricer, size = search.problem, search.pricer, search.problem.n_block_variables
    is_held = problem.integer[:size].copy()
    for b, fleet in enumerate(problem.fleets):
        is_held[problem.variables(b)] = np.arange(fleet.network.n_variables) < len(
            fleet.network.tail
        )
    free, held = (
        totals(problem.block_of, mask, len(problem.blocks)) for mask in (~is_held, is_held)
    )
    waiting = np.flatnonzero((pricer.is_compiled & (free > 0) & (held > 0))[columns.block])
    prices = Prices((problem.cost - duals @ problem.matrix)[:size])
    lower, upper = root.domain.lower[:size], root.domain.upper[:size]
    found, most_work = [np.zeros(0, np.int64)], search.work + REUSE.completing_work
    while len(waiting) and search.work < most_work:
        search.check()
        blocks, first = np.unique(columns.block[waiting], return_index=True)
        z = columns.entries.combined(np.ones(len(first)), size, waiting[first])
        z = np.where(is_held, np.clip(np.rint(z), lower, upper), z)
        thresholds = np.full(len(problem.blocks), -math.inf)
        thresholds[blocks], waiting = math.inf, np.delete(waiting, first)
        is_fixed = is_held & (thresholds > 0)[problem.block_of]
        domain = Domain(np.where(is_fixed, z, lower), np.where(is_fixed, z, upper))
        found.append(search.pool.add(pricer.price(prices, domain, thresholds).columns))
        search.other_work += REUSE.call_work
    return np.concatenate(found)
