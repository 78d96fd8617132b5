"""Prices, and the record of column generation."""

import pickle

import numpy as np
import pytest

import mipblocks as mb
from benchmarks.prices_check import KINDS, case, trial


@pytest.mark.slow
@pytest.mark.parametrize("first", range(0, 3 * len(KINDS), len(KINDS)))
def test_prices_of_random_models_are_feasible_and_complementary(first):
    trials = {seed: trial(seed) for seed in range(first + 1, first + 1 + len(KINDS))}
    assert {seed: faults for seed, (_, faults) in trials.items() if faults} == {}
    assert sum(bool(checked) for checked, _ in trials.values()) > len(KINDS) / 2


def test_the_tighter_of_two_parallel_rows_has_the_price_even_inside_a_block():
    duals = mb.optimize(case(304, "routes").model).border_duals
    assert [duals["n_71"], duals["n_72"]] == pytest.approx([0, -5 / 87])


@pytest.mark.parametrize("unit", [1e-4, 1, 1e5])
def test_an_lps_prices_are_in_its_own_sense_and_units(unit):
    rows = {"row_upper": [4 * unit, 6], "row_names": ["wood", "time"]}
    model = mb.Model([[unit, unit, unit], [1, 3, 1]], cost=[3, 5, 1], maximize=True, **rows)
    result = pickle.loads(pickle.dumps(mb.optimize(model)))
    assert dict(result.duals) == pytest.approx({"wood": 2 / unit, "time": 1})
    assert dict(result.reduced_costs) == pytest.approx({"c0": 0, "c1": 0, "c2": -2})


def test_the_border_has_a_price_where_the_held_lp_has_none():
    bins = mb.Model(
        [[2, 2, -3, 0, 0, 0], [0, 0, 0, 2, 2, -3], [1, 0, 0, 1, 0, 0], [0, 1, 0, 0, 1, 0]],
        cost=[0, 0, 5, 0, 0, 7],
        row_lower=[-np.inf, -np.inf, 1, 1],
        row_upper=[0, 0, 1, 1],
        upper=1,
        integer=True,
    )
    result = mb.optimize(bins, [["r0"], ["r1"]], method="compact")
    assert not any(result.duals.values())
    assert list(result.border_duals) == ["r2", "r3"]
    assert min(result.border_duals.values()) >= 7 - 1e-6  # or the dearer bin would stay shut


def test_rounds_converge_and_can_be_drawn():
    heard = []
    options = {"method": "branch-and-price", "cuts": "off", "listener": heard.append}
    result = mb.optimize("examples/assignment.mps", without=["heuristics"], **options)
    last = [one for one in result.rounds if one.value is not None][-1]
    assert sum(column.weight * column.cost for column in last.columns) == pytest.approx(last.value)
    assert {column.block for column in last.columns} == {0, 1, 2, 3}
    assert all(name.startswith("job") for name in last.duals)
    assert any(last in event.rounds for event in heard if isinstance(event, mb.Progress))
    bound = mb.plot(result.rounds).axes[0].lines[0].get_ydata()
    assert bound[-1] == result.rounds[-1].bound <= result.objective


def test_export_names_rows_as_the_model_does_on_request(tmp_path):
    blocks = mb.decompose("examples/assignment.mps")[0]
    master, first, *_ = map(mb.read, mb.export(blocks, tmp_path, own_names=True))
    names = np.array(blocks.model.row_names)
    assert master.row_names[4:] == tuple(names[blocks.row_block < 0])
    assert first.row_names == tuple(names[blocks.row_block == 0])
    assert mb.read(mb.export(blocks, tmp_path)[0]).row_names[4] == "border_1"
