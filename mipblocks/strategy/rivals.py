"""A second decomposition, for when the best-scored one turns out to gain nothing."""

from mipblocks import detect
from mipblocks.model import Decomposition
from mipblocks.strategy.probing import dissimilar
from mipblocks.strategy.task import Task

GRACE = 0.2e6  # the work in which a tree may still finish without any gain
CANDIDATES = 3


class Outdone(Exception):
    """Unwinds the tree, for ``rival`` to take its place."""

    def __init__(self, rival: Decomposition) -> None:
        self.rival = rival


class Rivalry:
    """The tree's own root is the probe, so a decomposition that works pays nothing for it."""

    def __init__(self, task: Task, least_promise: float) -> None:
        self._task, self._least_promise = task, least_promise
        self._is_open = task.given is None and not task.wants_tree

    def check(self) -> None:
        """Raises `Outdone`, once at most."""
        search, used = self._task.tracker.search, self._task.used
        if not (self._is_open and used and search and search.work > GRACE and search.gains_nothing):
            return
        self._is_open = False
        for rival in dissimilar([used, *self._task.candidates()], CANDIDATES)[1:]:
            if detect.promise(rival) >= self._least_promise:
                raise Outdone(rival)
