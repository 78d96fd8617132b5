"""Diving with restarts: keep a part of the incumbent, and dive on the rest."""

from mipblocks.solve.heuristics.destroy import destroy
from mipblocks.solve.heuristics.diving import Plan, solve_residual
from mipblocks.solve.heuristics.heuristic import Heuristic, Visit
from mipblocks.solve.search import Search

PLAN = Plan(discrepancy=1, depth=3, retries=1)
FAILURES_IN_A_ROW = 20
GROWTH = 1.1


class RestartDiving(Heuristic):
    """The part given up grows while its bound shows it useless, and shrinks when a dive fails."""

    name = "restart-diving"
    needs_incumbent = True

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._freed_share = 0.3

    def obstacle(self) -> str | None:
        return "it needs two blocks or more" if self.search.problem.copies.sum() < 2 else None

    def run(self, visit: Visit, work_limit: float) -> None:
        failures = 0
        while failures < FAILURES_IN_A_ROW and visit.goes_on(work_limit):
            best = self.search.goal.best
            self._restart(visit, work_limit)
            failures = 0 if self.search.goal.best < best else failures + 1

    def _restart(self, visit: Visit, work_limit: float) -> None:
        search, best = self.search, self.search.goal.best
        partial = destroy(visit, self._freed_share)
        start = solve_residual(search, partial.node if partial else None)
        if start is None:
            self._freed_share = min(self._freed_share * GROWTH, 0.9)
            return
        visit.diver_from(start).dive(PLAN, self.name, work_limit)
        if search.goal.best == best:
            self._freed_share = max(self._freed_share / GROWTH**0.5, 0.05)
