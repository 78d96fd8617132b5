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
from mipblocks.solve.engines.own_pricers.problem import OpenProblem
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
        self._looked, self._is_late = search.clock.elapsed, False
        search.between_rounds = self.near_the_limit

    def from_starting_columns(self) -> None:
        """They are often a solution, which then survives whatever the pricers do."""
        if self._solves_mips and self.search.has_starting_columns:
            self._over(self.search.starting, "start")

    def visit(self, relaxation: Relaxation) -> None:
        search, before = self.search, self.search.work
        at_root = relaxation.node.depth == 0
        if not at_root and self._spent > OWN_PRICERS.heuristics_share * before:
            return
        limit = before + max(OWN_PRICERS.root_dives * before, OWN_PRICERS.least_work) * at_root
        diver = Diver(search, self._fixing, relaxation, _moves)
        if self._dives:
            diver.dive(PURE, "diving", max(limit, before + 1))
            if at_root and not search.is_spent(relaxation):
                has_none = math.isinf(search.objective.best)
                diver.dive(
                    FOR_FEASIBILITY if has_none else LIMITED_DISCREPANCY, "lds-diving", limit
                )
        if not search.is_spent(relaxation) and len(search.pool) >= 2 * self._columns_seen:
            self.over_pool(relaxation, diver.columns, OWN_PRICERS.mip_share * search.work)
        self._spent += search.work - before

    def near_the_limit(self) -> None:
        """Once, when the time is nearly up, make the most of the columns that have been found."""
        clock = self.search.clock
        step, self._looked = clock.elapsed - self._looked, clock.elapsed
        margin = max(OWN_PRICERS.last_share * clock.limit, 2 * step)
        if not self._is_late and 0 < clock.remaining < margin < math.inf:
            self._is_late = True
            self.over_pool()

    def over_pool(
        self,
        relaxation: Relaxation | None = None,
        favoured: Ints | None = None,
        work: float = math.inf,
    ) -> None:
        """As many columns as a MIP bears: the ``favoured``, and then those of least reduced cost,
        or without a relaxation the latest."""
        search, pool = self.search, self.search.pool
        if not self._solves_mips or len(pool) == self._columns_seen:
            return
        ids, self._columns_seen = np.arange(len(pool)), len(pool)
        matrix, order = column_matrix(search, ids), ids[::-1]
        if relaxation is not None:
            earned = relaxation.duals[: matrix.shape[0]] @ matrix
            is_other = ~np.isin(ids, relaxation.columns if favoured is None else favoured)
            order = np.lexsort((pool.values(ids, search.problem.cost) - earned, is_other))
        chosen = order[np.diff(matrix.indptr)[order].cumsum() <= SUB_MIPS.nonzeros]
        needed = np.append(search.starting, search.solutions.incumbent())
        self._over(np.union1d(chosen, needed), "restricted-master", work)

    def _over(self, ids: Ints, source: str, work: float = math.inf) -> None:
        """SCIP loses its solution if the time limit stops it, so its work ends well before."""
        search, node = self.search, self.search.whole()
        budget = (
            SUB_MIPS.master_nodes,
            min(OWN_PRICERS.mip_pace * search.clock.remaining, work, 1e9),
        )
        with search.clock.timing("restricted-master"):
            model = master_model(search, node, ids)
            x, _ = solve_sub_mip(search, model, search.objective.cutoff, *budget)
        if x is not None:
            offer_master_solution(search, node, ids, x, source)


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
            yield Move(int(ids[k]), _taking(search, relaxation.node, ids.repeat(counts)))
    z, split = relaxation.z, search.problem.n_block_variables
    for j in (split + np.flatnonzero((search.problem.integer & fractional(z))[split:])).tolist():
        down, up = bounds_around(j, math.floor(z[j]))
        moves = Move(("up", j, math.ceil(z[j])), up), Move(("down", j, math.floor(z[j])), down)
        yield from (move for move in moves if move.key not in tabu)


def _taking(search: Search, node: Node, ids: Ints) -> Restriction:
    """Later columns may hold no more of a demand than is then left, if their pricer takes bounds.

    Else the LP meets a demand of one by half of a column with two, which rounding wastes.
    """
    problem, split = search.problem, search.problem.n_block_variables
    assert isinstance(problem, OpenProblem)
    left = problem.row_lower - problem.matrix @ search.pool.total(np.append(node.fixed, ids))
    entries = problem.matrix[:, :split].tocoo()
    is_demand = (entries.data > 0) & np.isfinite(left)[entries.row] & problem.bounded[entries.col]
    is_demand &= (np.bincount(entries.col) == 1)[entries.col] & problem.integer[entries.col]
    is_demand &= ~np.isin(entries.row, (problem.matrix < 0).nonzero()[0])
    variables, most = (
        entries.col[is_demand],
        np.ceil(left[entries.row] / entries.data - INTEGRALITY),
    )
    most = np.maximum(most[is_demand], node.domain.lower[variables].clip(0))
    return Restriction(fixed=ids, at_most=(variables.astype(np.int64), most))
