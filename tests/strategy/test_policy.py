import math

import pytest

from mipblocks.strategy.policy import Goal, Record, ranking, shares
from mipblocks.strategy.tuning import POLICY


def engine(method, *bounds, weight=1.0, work=100, gains=()):
    return Record(method, weight, 0.0, work, [(0, -math.inf), *bounds], gains)


def test_without_evidence_the_weights_decide():
    assert shares([Record("a", 3), Record("b", 1)], Goal(math.inf)) == [0.75, 0.25]


def test_a_better_bound_overturns_a_poor_first_weight():
    tree, compact = engine("tree", (5, 109), weight=0.1), engine("compact", (5, 100))
    assert shares([tree, compact], Goal(110))[0] > 0.75


def test_bounds_are_compared_after_equal_work():
    tree, compact = engine("tree", (5, 100), work=10), engine("compact", (5, 100), (40, 109))
    assert shares([tree, compact], Goal(110)) == [0.5, 0.5]


def test_a_bound_that_is_ahead_only_by_rounding_is_no_advantage():
    records = [engine("tree", (1, 100.0)), engine("compact", (1, 99.2))]
    assert shares(records, Goal(101, step=1)) == [0.5, 0.5]
    assert shares(records, Goal(101))[0] > 0.8


def test_within_one_method_only_recent_progress_counts():
    early, late = engine("compact", (1, 108)), engine("compact", (1, 100), (90, 105))
    assert shares([early, engine("compact", (1, 100))], Goal(110)) == [0.5, 0.5]
    assert shares([early, late], Goal(110))[1] > 0.7


@pytest.mark.parametrize(("found_at", "earns"), [(90, True), (10, False)])
def test_recent_solutions_earn_turns(found_at, earns):
    search = engine("compact", gains=[(found_at, 5.0)])
    assert (shares([search, engine("compact", (1, 100))], Goal(110))[0] > 0.5) == earns


def test_nobody_starves_unless_it_has_no_weight():
    _, faint, none = shares([Record("a", 1), Record("a", 1e-9), Record("a", 0)], Goal(1))
    assert (faint, none) == (pytest.approx(POLICY.least_share, rel=0.05), 0)


def test_nobody_is_owed_more_than_one_core():
    records = [Record("a", 10), Record("a", 3), Record("a", 1)]
    assert shares(records, Goal(1), cores=2) == [0.5, 0.375, 0.125]


def test_those_that_wait_or_have_no_weight_come_last():
    records = [Record("a", 0, 9), Record("a", 1, 5, wait=6), Record("a", 1, -1), Record("a", 1, 2)]
    assert ranking(records) == [3, 2, 1, 0]
