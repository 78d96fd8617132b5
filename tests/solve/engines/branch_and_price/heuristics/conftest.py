import functools
from dataclasses import dataclass

import pytest

import mipblocks as mb
from mipblocks.common.settings import Settings
from mipblocks.solve.engines.branch_and_price.heuristics.heuristic import Visit
from mipblocks.solve.engines.branch_and_price.heuristics.schedule import Schedule
from mipblocks.solve.engines.branch_and_price.preparation import prepare
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.run.context import Run
from mipblocks.solve.search.fixing import Fixing
from mipblocks.solve.search.state import Search


@functools.cache
def _detected(model):
    return mb.decompose(model)[0]


@dataclass
class Root:
    search: Search
    relaxation: Relaxation

    @property
    def visit(self):
        return Visit(self.search, Fixing(self.search.problem), self.relaxation, self.relaxation)

    @property
    def result(self):
        return self.search.tracker.result("node_limit", "branch-and-price", None)

    def alone(self):
        Schedule(self.search).run_alone(self.relaxation)
        return self.result


@pytest.fixture
def unsolved():
    """The search of a model or a decomposition, before anything is priced."""

    def start(source, **settings):
        decomposition = _detected(source) if isinstance(source, mb.Model) else source
        chosen = Settings(method="branch-and-price", **settings)
        return prepare(decomposition, Run.of(decomposition.model, chosen))

    return start


@pytest.fixture
def root(unsolved):
    """The same with the root's master LP solved."""

    def solve(source, **settings):
        search = unsolved(source, **settings)
        node = search.with_warm_duals(search.root(), lambda bound: None)
        return Root(search, search.relax(node, slack=None))

    return solve
