"""Seeks solutions by diving, and by solving the master as a MIP over the columns at hand."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.model.tolerances import INTEGRALITY
from mipblocks.solve.engines.branch_and_price.heuristics.columns import column_matrix
from mipblocks.solve.engines.branch_and_price.heuristics.diving import (
    FOR_FEASIBILITY,
    LIMITED_DISCREPANCY,
    PURE,
    Diver,
)
from mipblocks.solve.engines.branch_and_price.heuristics.moves import Move, Tabu
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import SUB_MIPS
from mipblocks.solve.engines.own_pricers.search import OpenSearch
from mipblocks.solve.engines.own_pricers.tuning import OWN_PRICERS
from mipblocks.solve.master.node import Node, Restriction, bounds_around
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.fixing import Fixing
from mipblocks.solve.search.solutions import fractional
from mipblocks.solve.search.state import Search
from mipblocks.solve.search.sub_mip import master_model, offer_master_solution, solve_sub_mip


class OpenHeuristics:
    """They run at the root, and later whenever their share of the work allows."""

    def __init__(self, search: OpenSearch) -> None:
        self.search, self._spent, self._columns_seen = search, 0.0, 0
        uses = search.settings.uses
        self._dives = uses("heuristics") and uses("diving")
        self._solves_mips = uses("heuristics") and uses("restricted-master")
        self._fixing = _NoFixing(search.problem)

    def from_starting_columns(self) -> None:
        """They are often a solution, which then survives whatever the pricers do."""
        if self._solves_mips and self.search.has_starting_columns:
            self._over(np.arange(len(self.search.pool)), "start")

    def visit(self, relaxation: Relaxation) -> None:
        search, before = self.search, self.search.work
        at_root = relaxation.node.depth == 0
        if not at_root and self._spent > OWN_PRICERS.heuristics_share * before:
            return
        limit = before + max(OWN_PRICERS.root_dives * before, OWN_PRICERS.least_work) * at_root
        diver = Diver(search, self._fixing, relaxation, _moves)
        if self._dives:
            diver.dive(PURE, "diving", max(limit, before + 1))
            if at_root and self._is_hopeful(relaxation):
                has_none = math.isinf(search.objective.best)
                diver.dive(
                    FOR_FEASIBILITY if has_none else LIMITED_DISCREPANCY, "lds-diving", limit
                )
        if self._is_hopeful(relaxation) and len(search.pool) >= 2 * self._columns_seen:
            self.over_pool(relaxation, diver.columns)
        self._spent += search.work - before

    def over_pool(self, relaxation: Relaxation, favoured: Ints) -> None:
        """With these columns first, and then those of least reduced cost, as a MIP bears them."""
        search, pool = self.search, self.search.pool
        if not self._solves_mips or len(pool) == self._columns_seen:
            return
        ids, self._columns_seen = np.arange(len(pool)), len(pool)
        matrix = column_matrix(search, ids)
        reduced = (
            pool.values(ids, search.problem.cost) - relaxation.duals[: matrix.shape[0]] @ matrix
        )
        order = np.lexsort((reduced, ~np.isin(ids, favoured)))
        chosen = order[np.diff(matrix.indptr)[order].cumsum() <= SUB_MIPS.nonzeros]
        idle = ids[np.diff(pool.columns.start[: len(ids) + 1]) == 0]
        self._over(
            np.unique(np.r_[chosen, idle, search.solutions.incumbent()]), "restricted-master"
        )

    def _over(self, ids: Ints, source: str) -> None:
        search, node = self.search, self.search.whole()
        with search.clock.timing("restricted-master"):
            model = master_model(search, node, ids)
            x, _ = solve_sub_mip(search, model, search.objective.cutoff, SUB_MIPS.master_nodes)
        if x is not None:
            offer_master_solution(search, node, ids, x, source)

    def _is_hopeful(self, relaxation: Relaxation) -> bool:
        objective = self.search.objective
        least = objective.rounded(relaxation.value) if relaxation.converged else -math.inf
        return max(least, relaxation.node.bound) < objective.cutoff


class _NoFixing(Fixing):
    """A pricer does not say what it would cost to force a variable."""

    def tightened(self, search: Search, relaxation: Relaxation) -> Node | None:
        return replace(relaxation.node)


def _moves(search: Search, relaxation: Relaxation, tabu: Tabu) -> Iterator[Move]:
    """Take the column that is nearest to a whole weight, and all whole parts; at last, round the
    master's own columns."""
    start, ids, weights = search.pool.columns.start, relaxation.columns, relaxation.weights
    is_free = (start[ids] < start[ids + 1]) & np.array([k not in tabu for k in ids.tolist()], bool)
    ids, weights = ids[is_free], weights[is_free]
    whole = np.floor(weights + INTEGRALITY).astype(np.int64)
    nearest = np.maximum(np.round(weights), 1).astype(np.int64)
    for k in np.argsort(np.abs(weights - nearest), kind="stable").tolist():
        if abs(weights[k] - nearest[k]) > INTEGRALITY:
            counts = whole.copy()
            counts[k] = nearest[k]
            yield Move(int(ids[k]), Restriction(fixed=ids.repeat(counts)))
    z, split = relaxation.z, search.problem.n_block_variables
    for j in (split + np.flatnonzero((search.problem.integer & fractional(z))[split:])).tolist():
        down, up = bounds_around(j, math.floor(z[j]))
        moves = Move(("up", j, math.ceil(z[j])), up), Move(("down", j, math.floor(z[j])), down)
        yield from (move for move in moves if move.key not in tabu)
