"""Diving with restarts: keep a part of the incumbent, and dive on the rest."""

import math
from dataclasses import replace

from mipblocks.solve.heuristics.destroy import removal_order
from mipblocks.solve.heuristics.diving import Diver, Plan, residual
from mipblocks.solve.heuristics.heuristic import Heuristic, Visit
from mipblocks.solve.heuristics.moves import natural_rounding, taking
from mipblocks.solve.search import Search, with_columns
from mipblocks.solve.tune import T

PLAN = Plan(discrepancy=int(T("rdisc", 1)), depth=T("rdepth", 3), retries=int(T("rretry", 1)))
RESTARTS = 20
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
        while failures < RESTARTS and self._unfinished(visit, work_limit):
            best = self.search.goal.best
            self._restart(visit, work_limit)
            failures = 0 if self.search.goal.best < best else failures + 1

    def _restart(self, visit: Visit, work_limit: float) -> None:
        search, best = self.search, self.search.goal.best
        incumbent = search.solutions.incumbent()
        assert incumbent is not None
        order = removal_order(visit, incumbent[0])
        freed = min(max(math.ceil(self._freed_share * len(order)), 2), len(order) - 1)
        node = replace(visit.whole, warm=with_columns(visit.whole.warm, order[:freed]))
        start = residual(search, node, taking(search, order[freed:]))
        if start is None:
            self._freed_share = min(self._freed_share * GROWTH, 0.9)
            return
        Diver(search, visit.fixing, start, natural_rounding(search)).dive(
            PLAN, self.name, work_limit
        )
        if search.goal.best == best:
            self._freed_share = max(self._freed_share / GROWTH ** T("rshrink", 0.5), 0.05)
