"""Offers the dives on columns as heuristics. They differ in where they start and backtrack."""

from mipblocks.solve.engines.branch_and_price.enumeration.columns import (
    by_exact_cover,
    suits_exact_cover,
    within_gap,
)
from mipblocks.solve.engines.branch_and_price.heuristics import diving
from mipblocks.solve.engines.branch_and_price.heuristics.destroy import destroy
from mipblocks.solve.engines.branch_and_price.heuristics.diving import DivePlan, solve_residual
from mipblocks.solve.engines.branch_and_price.heuristics.heuristic import Heuristic, Visit
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import DIVES
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.state import Search

RESTART = DivePlan(discrepancy=1, depth=3, retries=1)


class PureDiving(Heuristic):
    name = "diving"
    plan = diving.PURE

    def run(self, visit: Visit, work_limit: float) -> None:
        visit.diver.dive(self.plan, self.name, work_limit)


class DiscrepancyDiving(PureDiving):
    name = "lds-diving"
    plan = diving.LIMITED_DISCREPANCY


class FeasibilityDiving(PureDiving):
    """With an incumbent, only a better solution counts as feasible."""

    name = "feasibility-diving"
    plan = diving.FOR_FEASIBILITY


class StrongDiving(PureDiving):
    name = "strong-diving"
    plan = diving.STRONG
    is_costly = True


class RestartDiving(Heuristic):
    """Improves the incumbent by keeping a part of it, and diving on the rest.

    The part given up grows while it is proved useless, and shrinks when a dive fails.
    """

    name = "restart-diving"
    needs_incumbent = True

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._freed_share = 0.3
        self._enumerates = suits_exact_cover(search)

    def obstacle(self) -> str | None:
        return "it needs two blocks or more" if self.search.problem.copies.sum() < 2 else None

    def run(self, visit: Visit, work_limit: float) -> None:
        failures = 0
        while failures < DIVES.failed_restarts and visit.goes_on(work_limit):
            best = self.search.objective.best
            self._restart(visit, work_limit)
            failures = 0 if self.search.objective.best < best else failures + 1

    def _restart(self, visit: Visit, work_limit: float) -> None:
        search, best = self.search, self.search.objective.best
        partial = destroy(visit, self._freed_share)
        start = solve_residual(search, partial.node if partial else None)
        if start is None or (self._enumerates and self._exhausts(start)):
            self._freed_share = min(self._freed_share * DIVES.growth, 0.9)
            return
        visit.diver_from(start).dive(RESTART, self.name, work_limit)
        if search.objective.best == best:
            self._freed_share = max(self._freed_share / DIVES.growth**0.5, 0.05)

    def _exhausts(self, start: Relaxation) -> bool:
        """Search all of a part whose gap leaves few columns, where a dive would try a few paths."""
        search, best = self.search, self.search.objective.best
        listed = within_gap(search, start, best, DIVES.cover_columns)
        return listed is not None and by_exact_cover(
            search, start, listed, best, DIVES.cover_work, self.name
        )
