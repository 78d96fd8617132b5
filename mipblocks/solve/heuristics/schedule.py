"""Decides at which nodes a heuristic runs."""

from mipblocks.solve.heuristics.diving import dive
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search import Search

SHARE = 0.15


class Schedule:
    def __init__(self, search: Search) -> None:
        self.search = search
        self._spent = 0.0

    def visit(self, relaxation: Relaxation) -> None:
        """Called once at each node whose master solution is fractional and below the cutoff."""
        search, before = self.search, self.search.work
        if search.settings.uses("heuristics") and self._spent <= SHARE * before:
            with search.clock.timing("heuristics"):
                dive(search, relaxation)
            self._spent += search.work - before
