import itertools

import numpy as np
import pytest

import mipblocks as mb
from examples.generators import assignment
from mipblocks.simplify.scaling.scaled import scale
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.tracker import Tracker


@pytest.mark.parametrize(("maximize", "best"), [(False, [7, 8, 9]), (True, [13, 12, 11.5])])
def test_the_best_points_offered_are_kept_once_for_each_integer_part(maximize, best):
    parts = {"row_upper": 2, "upper": 1, "integer": [1, 1, 1, 0], "offset": 7}
    model = mb.Model([[1, 1, 1, 1]], cost=[1, 2, 4, 0.5], maximize=maximize, **parts)
    tracker = Tracker(scale(model), Clock())
    tracker.alternatives.count = 3
    points = np.array(list(itertools.product([0.0, 1.0], repeat=4)))
    for x in np.random.default_rng(0).permutation(np.vstack([points, points])):
        tracker.offer(x, "test")
    assert [one.objective for one in tracker.result("time_limit", "", None).solutions] == best


def test_a_result_lists_feasible_and_distinct_solutions_from_the_incumbent_on():
    model = assignment(5, 25)
    result = mb.optimize(model, method="compact", solutions=4)
    objectives = [one.objective for one in result.solutions]
    assert len(objectives) == 4
    assert objectives == sorted(objectives) == [model.objective(one.x) for one in result.solutions]
    assert result.solutions[0].x.tolist() == result.x.tolist()
    assert len({one.x.tobytes() for one in result.solutions}) == len(objectives)
    assert not any(model.violation(one.x) for one in result.solutions)
    assert result.solutions[1][model.column_names[3]] == result.solutions[1].x[3]


def test_by_default_only_the_incumbent_is_listed_and_without_one_nothing():
    assert len(mb.optimize(assignment(), method="compact").solutions) == 1
    odd = mb.Model([[2]], row_lower=1, row_upper=1, integer=True)
    assert mb.optimize(odd, solutions=3).solutions == ()


@pytest.mark.parametrize("count", [0, -1, 2.5, "3", None])
def test_the_count_must_be_whole_and_positive(count):
    with pytest.raises(mb.InputError, match="solutions must be a whole number"):
        mb.optimize(assignment(), solutions=count)


def test_a_listener_hears_of_each_incumbent_once():
    model, events = assignment(5, 25), []
    result = mb.optimize(model, method="compact", listener=events.append)
    heard = [e.solution for e in events if isinstance(e, mb.Progress) and e.solution]
    assert [model.objective(one.x) for one in heard] == [i.objective for i in result.incumbents]
    assert not any(step.solution for step in result.history)
