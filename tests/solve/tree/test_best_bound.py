"""The driver on a search space of its own: the cheapest cover, by taking or leaving each item."""

import itertools
import math
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np
import pytest

import mipblocks as mb
from mipblocks.common.settings import Settings
from mipblocks.common.stopping import Stopped
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.objective import Objective
from mipblocks.solve.tree import DOWN, UP, Branch, Monitor, Pseudocosts, SearchSpace, explore

COST, SIZE = np.array([9.5, 4, 7, 3.5, 8, 6, 5]), np.array([8, 3, 7, 2, 9, 5, 4])
DEMAND = 21
OPTIMUM = min(COST @ x for x in itertools.product((0, 1), repeat=7) if np.dot(SIZE, x) >= DEMAND)


class Choices(NamedTuple):
    taken: tuple[int, ...]

    @property
    def bound(self):
        return float(COST[: len(self.taken)] @ self.taken)


class Covering(SearchSpace):
    def __init__(self, demand=DEMAND, **settings):
        model = mb.Model([SIZE], cost=COST, row_lower=demand, upper=1, integer=True)
        run = Run.of(model, Settings(**settings))
        units = SimpleNamespace(unit=1.0, offset=0.0, step=0.0)
        super().__init__(Monitor(run, Objective(units, run.tracker)))
        self.tracker, self.visited = run.tracker, []

    def root(self, frontier):
        return Choices(())

    def children(self, node, frontier):
        self.visited.append(node)
        if len(node.taken) < len(COST):
            return [Choices((*node.taken, choice)) for choice in (1, 0)]
        if self.tracker.offer(np.array(node.taken, float), "covering"):
            frontier.close(node.bound)
        return []


def stop_of(space):
    with pytest.raises(Stopped) as stop:
        explore(space)
    return stop.value.status


def test_the_optimum_is_proved_without_visiting_every_node():
    space = Covering()
    assert stop_of(space) == "gap_limit"
    assert (space.tracker.best, space.tracker.bound) == (OPTIMUM, OPTIMUM)
    assert space.tracker.root_bound == 0
    assert space.tracker.nodes == len(space.visited) < 2**8 - 1


def test_a_search_without_solutions_ends_with_an_infinite_bound():
    explore(space := Covering(demand=SIZE.sum() + 1))
    assert (space.tracker.bound, space.tracker.nodes) == (math.inf, 2**8 - 1)


def test_the_first_plunge_follows_the_first_children_to_a_leaf():
    stop_of(space := Covering())
    assert [node.taken for node in space.visited[:8]] == [(1,) * depth for depth in range(8)]


@pytest.mark.parametrize("limit", [0, 1, 10, 60])
def test_the_bound_holds_at_a_node_limit(limit):
    space = Covering(node_limit=limit)
    assert (stop_of(space), space.tracker.nodes) == ("node_limit", limit)
    assert space.tracker.bound <= OPTIMUM


def test_a_wide_gap_limit_ends_the_search_early():
    exact, rough = Covering(), Covering(gap=0.5)
    assert stop_of(exact) == stop_of(rough) == "gap_limit"
    assert 0 < rough.tracker.gap <= 0.5
    assert rough.tracker.nodes < exact.tracker.nodes


def test_a_part_that_is_given_up_keeps_the_bound_down():
    class GivingUp(Covering):
        def children(self, node, frontier):
            if node.taken == (0, 1):
                frontier.close(node.bound)
                return []
            return super().children(node, frontier)

    explore(space := GivingUp())
    assert space.tracker.bound == COST[1]


def test_pseudocosts_prefer_the_key_that_gains_on_both_sides():
    pseudocosts = Pseudocosts()
    for key, gains in {"one side": (0, 9), "both": (4, 4), "neither": (0, 0)}.items():
        for side in (DOWN, UP):
            assert not pseudocosts.knows(key)
            pseudocosts.record(Branch(key, side, 0.5, 0.0), gains[side])
        assert pseudocosts.knows(key)
    pseudocosts.record(Branch("neither", UP, 0.5, 0.0), math.inf)
    assert pseudocosts.best(["neither", "one side", "both", "new"], np.full(4, 0.5)) == 2
