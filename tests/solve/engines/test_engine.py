import pytest

from mipblocks.common.settings import Settings
from mipblocks.model import Model
from mipblocks.solve.engines.engine import Engine
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run


class Counting(Engine):
    """Does ten units of work, and raises its bound by one with each."""

    ending = None

    def _solve(self):
        for step in range(1, 11):
            self.run.clock.check()
            self._reach(step, step)
        if self.ending:
            raise self.ending
        return "optimal"


@pytest.fixture
def engine():
    with Counting(Run.of(Model([[1]]), Settings())) as engine:
        yield engine


def test_an_engine_waits_when_its_allowance_is_spent(engine, advance):
    advance(engine, 3)
    advance(engine, 4)
    assert (engine.work, engine.bounds[-1], engine.is_done) == (7, (7, 7), False)
    assert (engine.finish(), engine.work) == ("optimal", 10)


def test_leaving_ends_a_paused_engine(engine, advance):
    with engine:
        advance(engine, 2)
    assert (engine.status, engine.work) == ("interrupted", 2)


def test_numerical_trouble_is_a_status_with_its_reason(engine):
    engine.ending = NumericalTrouble("the bound has fallen")
    assert (engine.finish(), engine.trouble) == ("numerical_trouble", "the bound has fallen")


def test_an_engines_error_reaches_its_caller(engine):
    engine.ending = KeyError("lost")
    with pytest.raises(KeyError, match="lost"):
        engine.finish()
