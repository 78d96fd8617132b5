import numpy as np
import pytest

from benchmarks.referees import integer_points
from mipblocks.common.settings import Settings
from mipblocks.simplify.labels import as_written
from mipblocks.solve.engines.branch_and_price.preparation import Reading, prepare
from mipblocks.solve.run.context import Run


@pytest.fixture
def search_of():
    """The search of a decomposition under some settings, before its root is solved."""

    def build(decomposition, **settings):
        return prepare(
            decomposition,
            Run.of(decomposition.model, Settings(**settings)),
            reading=Reading(as_written),
        )

    return build


@pytest.fixture
def all_columns():
    """The pool ids of every point of a search's blocks, which must be tiny and all integer."""

    def listed(search):
        ids = []
        for b, block in enumerate(search.problem.blocks):
            sides = block.row_lower, block.row_upper, block.lower, block.upper
            ids.append(search.pool.add_points(b, integer_points(block.matrix, *sides)))
        return np.concatenate(ids)

    return listed


@pytest.fixture
def spy(monkeypatch):
    """Wrap a function or method, and collect what it returns."""

    def wrap(owner, name):
        original, returned = getattr(owner, name), []

        def wrapped(*arguments, **options):
            returned.append(original(*arguments, **options))
            return returned[-1]

        monkeypatch.setattr(owner, name, wrapped)
        return returned

    return wrap
