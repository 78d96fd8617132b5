from dataclasses import replace

import numpy as np
import pytest

import mipblocks as mb
from examples.generators import assignment, bin_packing, lot_sizing
from mipblocks.logic import SemiContinuous

KNAPSACK = mb.Model(
    [[2, 3, 4]], cost=[3, 4, 5], row_upper=7, upper=1, integer=True, maximize=True,
    column_names=["a", "b", "c"], row_names=["room"],
)  # fmt: skip


def started(model, start):
    """The result of a solve that does nothing of its own."""
    return mb.optimize(model, start=start, method="branch-and-price", node_limit=0)


def test_an_overfull_bin_is_repaired_and_the_other_bins_are_kept():
    model = bin_packing()
    x = mb.optimize(model, method="branch-and-price").x
    rows = np.flatnonzero(np.isinf(model.row_lower) & (model.matrix @ x > -5))
    row = next(i for i in rows if model.matrix[[i]].multiply(x).count_nonzero() > 2)
    sides = model.row_upper - 30 * (np.arange(model.n_rows) == row)
    tighter = replace(model, row_upper=sides)
    result = started(tighter, x)
    assert tighter.violation(result.x) is None
    elsewhere = (x > 0) & (model.matrix[[row]].toarray()[0] == 0)
    assert result.x[elsewhere].all()
    kept = f"kept {int(result.x @ x)} of its {int(x.sum())} nonzero integer values"
    assert kept in result.notes[0]
    assert f"row {model.row_names[row]} = " in result.notes[0]


def test_continuous_values_are_mended_under_the_same_integer_ones():
    model = lot_sizing()
    best = mb.optimize(model, method="compact")
    result = started(model, np.where(model.integer, best.x, 1.0))
    assert result.objective == pytest.approx(best.objective)


def test_a_few_decisions_are_completed():
    model = assignment()
    name = model.column_names[int(model.cost.argmax())]
    result = started(model, {name: 1})
    assert (result[name], result.incumbents[0].source) == (1, "start")
    assert "it gives 1 of 64 columns" in result.notes[0]


def test_a_gap_is_filled_where_a_column_that_is_left_out_is_zero():
    assert started(KNAPSACK, {"a": 1}).objective == 3
    assert started(KNAPSACK, [1, np.nan, np.nan]).objective == 8
    assert started(KNAPSACK, {"a": 1, "c": 0, "b": None}).objective == 7


def test_a_start_of_another_model_is_matched_by_name(tmp_path):
    other = replace(KNAPSACK, column_names=["c", "gone", "a"])
    earlier = started(other, [0, 1, 1])
    mb.write_solution(other, earlier.x, tmp_path / "a.sol")
    for start in (earlier, earlier.solutions[0], earlier.values, tmp_path / "a.sol"):
        result = started(KNAPSACK, start)
        assert result.x.tolist() == [1, 0, 0]
        assert "lacks its column 'gone'" in result.notes[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a 1\nsome words\n", "line 2"),
        ("a 1\nb one\n", "needs a finite value"),
        ("a 1\na 0\n", "listed twice"),
        ("p 1\nq 1\n", "no column 'p', nor any other"),
        ("# a remark\n", "holds no solution"),
    ],
)
def test_a_malformed_or_wholly_foreign_file_is_an_error(tmp_path, text, cause):
    (tmp_path / "a.sol").write_text(text)
    with pytest.raises(mb.InputError, match=cause):
        started(KNAPSACK, tmp_path / "a.sol")


def test_a_repair_respects_logic():
    at_least_five = SemiContinuous("lot", 0, 5, 9)
    model = mb.Model([[1, 1]], cost=1, row_lower=3, upper=[9, 2], logic=(at_least_five,))
    result = mb.optimize(model, start=[np.nan, 2], method="compact")
    assert [found.objective for found in result.incumbents] == [7, 5]


@pytest.mark.parametrize(("limit", "status"), [(None, "infeasible"), (0, "time_limit")])
def test_a_start_that_is_not_repaired_names_its_fault(limit, status):
    model = replace(KNAPSACK, row_lower=8, row_upper=8)
    result = mb.optimize(model, start=[1, 1, 1], method="compact", time_limit=limit)
    assert (result.status, result.x) == (status, None)
    assert "not repaired: row room = 9 is outside" in result.notes[0]
