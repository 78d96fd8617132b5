import json
import math
from dataclasses import replace

import pytest

from mipblocks import view
from mipblocks.common.events import Progress
from mipblocks.model import Incumbent, Result
from mipblocks.view import records, words
from mipblocks.view.style import as_png


@pytest.fixture
def result(every_part):
    return Result(
        status="time_limit",
        objective=100.0,
        bound=95.0,
        root_bound=90.0,
        gap=0.05,
        nodes=7,
        seconds=4.0,
        method="branch-and-price",
        model=every_part.model,
        decomposition=every_part,
        x=None,
        primal_integral=1.5,
        incumbents=(Incumbent(1.0, 1e6, "start"), Incumbent(2.0, 100.0, "diving")),
        history=(Progress(0.5, 0, 0, None, None, None), Progress(1.5, 1, 9, 90.0, 1e6, 1.0)),
        oracles={"knapsack": 3},
        timings={"master": 1.0, "pricing": 2.5},
        notes=(),
    )


def test_bounds_run_to_the_end_and_wild_first_values_leave_the_axis(result):
    (axes,) = view.plot_bounds(result).axes
    bound, incumbent = (line.get_xydata().tolist() for line in axes.lines)
    assert (bound[0], bound[-1]) == ([1.5, 90], [4, 95])
    assert incumbent == [[1, 1e6], [2, 100], [4, 100]]
    assert 80 < axes.get_ylim()[0] < 90 < 100 < axes.get_ylim()[1] < 150


def test_labels_of_several_results_stay_as_typed(result, awkward):
    empty = replace(result, bound=None, incumbents=(), history=())
    figure = view.plot_bounds({awkward: result, "_second": empty})
    assert [text.get_text() for text in figure.legends[0].texts][:2] == [awkward, "_second"]
    assert as_png(figure).startswith(b"\x89PNG")


def test_infinite_values_become_null(result):
    record = records.of_result(replace(result, bound=-math.inf, gap=math.inf))
    loaded = json.loads(json.dumps(record, allow_nan=False))
    assert loaded["bound"] is loaded["gap"] is None


def test_summary_names_the_oracles_and_where_the_time_went(result):
    summary = words.summary(result)
    assert summary["Objective"] == "100 (found by diving)"
    assert summary["Pricing"] == "knapsack (3 classes)"
    assert summary["Time"] == "4.00 s (pricing 2.50, master 1.00)"
    assert summary["Structure"].startswith("4 blocks (3 distinct), 1 border row")
