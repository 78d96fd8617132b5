from types import SimpleNamespace

import numpy as np
import pytest

import mipblocks as mb
from examples import generators
from mipblocks.common.settings import Settings
from mipblocks.solve.run.context import Run
from mipblocks.strategy import explanation

MODEL = generators.assignment()


def sentence(gains_nothing=False, **seconds):
    run = Run.of(MODEL, Settings())
    run.clock.own_timings.update(seconds)
    run.tracker.bound = 9.0
    tree = SimpleNamespace(run=run, blocks=mb.decompose(MODEL)[0], gains_nothing=gains_nothing)
    vars(tree).update(
        seconds=sum(seconds.values()), status=None, trouble="", title="the tree", bounds=[(0, 5.0)]
    )
    return explanation.why_compact("", [tree], run)


def test_it_names_what_held_decomposition_back():
    assert "no better than the LP's" in sentence(gains_nothing=True, pricing=9)
    assert sentence(pricing=9, master=1).endswith("pricing took 90% of its time.")
    assert "with 16 border rows and 0 linking columns, took 80%" in sentence(pricing=2, master=8)
    assert "the bound of the tree fell behind" in sentence(pricing=1, master=1)


def test_checked_advice_follows_slow_pricing(monkeypatch):
    monkeypatch.setattr(explanation.detect, "why_pricing_is_slow", lambda _: "without `x_*`")
    assert sentence(pricing=1).endswith("100% of its time; without `x_*`.")


@pytest.mark.parametrize(
    ("integer", "why"), [(False, "the model has no integer columns"), (True, "the solve ended")]
)
def test_a_result_says_why_nothing_was_tried(integer, why):
    dense = np.random.default_rng(0).integers(1, 9, (4, 5))
    result = mb.optimize(mb.Model(dense, cost=-1, row_upper=20, integer=integer))
    assert result.notes[-1].startswith(f"No decomposition was tried, as {why}")
