"""Finds chains of periods: an order of the columns in which short rows join only neighbours."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components, dijkstra

from mipblocks.common.arrays import Bools, Ints, distinct_values, extremes_in_rows
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.structure.tuning import SKELETON

NO_PERIOD = -1


@dataclass(frozen=True, eq=False)
class Chains:
    """By column, its ``chain`` and its ``period`` there, or `NO_PERIOD` for both.

    ``steps`` marks the rows within two successive periods of one chain.
    """

    chain: Ints
    period: Ints
    steps: Bools

    @property
    def n_chains(self) -> int:
        return int(self.chain.max()) + 1


def chains_of(model: Model) -> Chains | None:
    """Long rows, such as totals over the horizon, would hide the order. So several limits on the
    length are tried, and the one wins with the most steps and periods."""
    length, best = np.diff(model.matrix.indptr), None
    for longest in sorted({length[length <= n].max(initial=0) for n in SKELETON.step_lengths}):
        check_limits()
        found = _layered(model, length <= longest) if longest > 1 else None
        if found and (best is None or _merit(found) > _merit(best)):
            best = found
    return best


def _merit(chains: Chains) -> float:
    """A few long periods would hold any row."""
    periods = len(distinct_values(chains.chain * len(chains.chain) + chains.period))
    return float(chains.steps.sum() * np.sqrt(periods))


def _layered(model: Model, rows: Bools) -> Chains | None:
    """A column's period is its distance from one end of its component."""
    pattern, size = abs(model.matrix[rows]), model.n_columns
    graph = sparse.block_array([[None, pattern.T], [pattern, None]], format="csr")
    count, component = connected_components(graph, directed=False)
    component, period = component[:size], np.zeros(size, np.int64)
    for _ in range(2):
        ends, order = np.zeros(count, np.int64), np.argsort(period, kind="stable")
        ends[component[order]] = order
        distance = dijkstra(graph, indices=ends, unweighted=True, min_only=True)
        period = distance[:size].astype(np.int64) // 2
    pairs, widths = np.unique(component * np.int64(size) + period, return_counts=True)
    periods, widest = np.bincount(pairs // size, minlength=count), np.zeros(count)
    np.maximum.at(widest, pairs // size, widths)
    is_narrow = widest <= SKELETON.widest_period * np.bincount(component, minlength=count)
    is_chain = is_narrow & (periods >= SKELETON.fewest_periods)
    if np.mean(is_chain[component]) < SKELETON.chained:
        return None
    chain = np.where(is_chain, np.cumsum(is_chain) - 1, NO_PERIOD)[component]
    period = np.where(chain == NO_PERIOD, NO_PERIOD, period)
    one, other = extremes_in_rows(model.matrix, chain[model.matrix.indices], NO_PERIOD)
    first, last = extremes_in_rows(model.matrix, period[model.matrix.indices])
    return Chains(chain, period, (one == other) & (one != NO_PERIOD) & (last - first <= 1))
