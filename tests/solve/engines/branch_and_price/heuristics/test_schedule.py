import pytest

import mipblocks as mb
from examples import generators
from mipblocks.common.settings import HEURISTICS, LOCAL_SEARCH
from mipblocks.common.stopping import Stopped
from mipblocks.solve.engines.branch_and_price.heuristics import schedule
from mipblocks.solve.engines.branch_and_price.heuristics.heuristic import Heuristic
from mipblocks.solve.engines.branch_and_price.heuristics.schedule import Schedule
from mipblocks.solve.run.clock import NumericalTrouble

MEDIANS = generators.p_median(16, 4, seed=1)


def sources(result):
    return {found.source for found in result.incumbents}


def test_every_name_in_the_settings_has_a_heuristic():
    assert sorted([LOCAL_SEARCH, *(kind.name for kind in schedule.CLAIMS)]) == sorted(HEURISTICS)


@pytest.mark.slow
def test_heuristics_can_be_switched_off_one_by_one_and_together(optimum):
    def solve(*without):
        return mb.optimize(MEDIANS, method="branch-and-price", without=without)

    default, less, none = solve(), solve("diving"), solve("heuristics")
    assert "diving" in sources(default) - sources(less)
    assert sources(less) & set(HEURISTICS)
    assert not sources(none) & set(HEURISTICS)
    assert default.objective == less.objective == none.objective == optimum(MEDIANS)


def test_a_seed_repeats(root):
    first, second = (root(MEDIANS, heuristic="restart-diving", seed=5) for _ in range(2))
    assert (first.alone().x == second.alone().x).all()
    assert first.search.work == second.search.work


def fake(label, turns, act):
    class Fake(Heuristic):
        name = label

        def run(self, visit, work_limit):
            turns.append(label)
            self.search.other_work += 1000
            act(self.search)

    return Fake


def visit_often(start, monkeypatch, *kinds):
    monkeypatch.setattr(schedule, "CLAIMS", dict.fromkeys(kinds, 1.0))
    start.search.tracker.best = 1e6
    start.search.other_work -= start.search.work
    plan = Schedule(start.search)
    for _ in range(300):
        start.search.other_work += 1000
        plan.visit(start.relaxation)


def test_work_goes_to_the_heuristic_that_succeeds(root, monkeypatch):
    def improve(search):
        search.tracker.best -= 1

    turns = []
    kinds = fake("idle", turns, lambda search: None), fake("good", turns, improve)
    visit_often(root(MEDIANS), monkeypatch, *kinds)
    assert turns.count("good") > 5 * turns.count("idle") > 0


def test_a_heuristic_that_fails_gets_a_tenth_of_the_trees_work(root, monkeypatch):
    turns = []
    visit_often(root(MEDIANS), monkeypatch, fake("idle", turns, lambda search: None))
    assert len(turns) == pytest.approx(30, abs=2)


def test_numerical_trouble_stays_inside_a_heuristic(root, monkeypatch):
    def fail(search):
        raise NumericalTrouble("an LP failed")

    turns = []
    visit_often(root(MEDIANS), monkeypatch, fake("troubled", turns, fail))
    assert len(turns) > 1


def test_an_interruption_stops_a_heuristic(root):
    start = root(MEDIANS, heuristic="lds-diving")
    start.search.clock.interrupted.set()
    with pytest.raises(Stopped):
        start.alone()


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, set()),
        ({"without": ("compiled-pricing",)}, {"original-diving"}),
        ({"without": ("compiled-pricing", "heuristics")}, set()),
        ({"heuristic": "subgradient-diving"}, {"subgradient-diving"}),
    ],
)
def test_a_solution_comes_before_the_root_only_where_that_is_slow(unsolved, settings, expected):
    search = unsolved(generators.assignment(5, 20, seed=2), **settings)
    Schedule(search).before_root(search.with_warm_duals(search.root(), lambda bound: None))
    assert sources(search.tracker) == expected
