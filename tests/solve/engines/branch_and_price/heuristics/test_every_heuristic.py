"""What holds for each heuristic, on each kind of master."""

import functools
from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize

import mipblocks as mb
from examples import generators
from mipblocks.common.settings import HEURISTICS, LOCAL_SEARCH
from mipblocks.model import BORDER, Decomposition
from mipblocks.solve.engines.branch_and_price.heuristics.schedule import Schedule
from mipblocks.solve.master.node import Restriction, Row

INF = np.inf
LUCK = 0.25  # how far off a dive may end, whichever of the tied columns it takes
ON_MASTERS = [name for name in HEURISTICS if name != LOCAL_SEARCH]
SPECIAL = ("restricted-master", "ruin-and-recreate", "station-beam")
PRICING = [name for name in ON_MASTERS if name not in SPECIAL]


def without_blocks():
    model = generators.resource_allocation(12)
    return Decomposition(model, np.full(model.n_rows, BORDER))


def with_rays():
    """Each block's x may grow without end once y does; the last variable is the master's."""
    model = mb.Model(
        [[2, -3, 0, 0, 0], [0, 0, 2, -5, 0], [2, 0, 3, 0, 2], [0, 1, 0, 1, 0]],
        cost=[-3, 1, -4, 1, -1],
        row_upper=[1, 1, 19, 3.5],
        integer=True,
    )
    return Decomposition(model, np.array([0, 1, BORDER, BORDER]))


def with_identical_mixed_blocks():
    """Three machines, each with a setup and the amounts of two products."""
    matrix = np.vstack([np.kron(np.eye(3), [-5, 1, 1]), np.tile([[0, 1, 0], [0, 0, 1]], 3)])
    model = mb.Model(
        matrix,
        cost=np.tile([7, 1, 2], 3),
        row_lower=[-INF, -INF, -INF, 3.5, 4],
        row_upper=[0, 0, 0, INF, INF],
        upper=np.tile([1, 5, 5], 3),
        integer=np.tile([True, False, False], 3),
    )
    return Decomposition(model, np.array([0, 1, 2, BORDER, BORDER]))


MODELS = {
    "single blocks": lambda: generators.assignment(5, 20, seed=2),
    "identical blocks": lambda: generators.cutting_stock(),
    "blocks that may stay empty": lambda: generators.p_median(12, 3, seed=1),
    "linking columns": lambda: generators.resource_allocation(),
    "continuous parts": lambda: generators.lot_sizing(),
    "identical mixed blocks": with_identical_mixed_blocks,
    "rays and master variables": with_rays,
    "no blocks": without_blocks,
}


@functools.cache
def case(kind):
    source = MODELS[kind]()
    decomposition = mb.decompose(source)[0] if isinstance(source, mb.Model) else source
    model = decomposition.model
    sign = -1 if model.maximize else 1
    solved = optimize.milp(
        sign * model.cost,
        constraints=(model.matrix, model.row_lower, model.row_upper),
        bounds=(model.lower, model.upper),
        integrality=model.integer,
        options={"mip_rel_gap": 0},
    )
    return decomposition, model.objective(solved.x)


@pytest.mark.parametrize("kind", MODELS)
@pytest.mark.parametrize("name", ON_MASTERS)
def test_a_heuristic_offers_solutions_under_its_name_and_bounds_nothing(root, name, kind):
    decomposition, optimum = case(kind)
    start = root(decomposition, heuristic=name)
    result = start.alone()
    helpers = {"diving", "feasibility-diving"} if "a dive runs first" in str(result.notes) else ()
    assert {found.source for found in result.incumbents} <= {name, *helpers}
    assert result.bound is None
    sign = start.search.tracker.sign
    assert result.objective is None or sign * (result.objective - optimum) >= -1e-5


@pytest.mark.parametrize("kind", MODELS)
def test_the_first_visit_finds_a_solution_near_the_optimum(root, kind):
    decomposition, optimum = case(kind)
    start = root(decomposition)
    Schedule(start.search).visit(start.relaxation)
    assert start.result.objective == pytest.approx(optimum, rel=0.25)


@pytest.mark.parametrize("name", PRICING)
def test_each_heuristic_that_prices_solves_an_assignment_problem_well(root, name):
    decomposition, optimum = case("single blocks")
    start = root(decomposition, heuristic=name)
    assert start.search.objective.outer(start.relaxation.value) < optimum - 1
    assert start.alone().objective == pytest.approx(optimum, rel=LUCK)


@pytest.mark.parametrize("name", PRICING)
def test_each_heuristic_that_prices_works_below_branching_rows_and_cuts(root, name):
    decomposition, optimum = case("single blocks")
    start = root(decomposition, heuristic=name)
    search, node = start.search, start.relaxation.node
    three_jobs = search.problem.matrix[:3].indices.astype(np.int64)
    cut = Row(np.sort(three_jobs), np.ones(len(three_jobs)), -np.inf, 1, divisor=2)
    row = Row(np.arange(20), np.ones(20), 1, INF)
    child = search.propagator.restrict(replace(node, cuts=(cut,)), Restriction(rows=(row,)))
    start.relaxation = search.relax(child)
    assert start.alone().objective == pytest.approx(optimum, rel=LUCK)


@pytest.mark.parametrize(
    ("name", "kind", "reason"),
    [
        ("restricted-master", "no blocks", "the model has no blocks"),
        ("subgradient-diving", "no blocks", "the model has no blocks"),
        ("restart-diving", "no blocks", "it needs two blocks or more"),
        ("ipcolgen", "continuous parts", "the master has no covering, packing or partitioning row"),
        ("ruin-and-recreate", "single blocks", "no routes were found in the model"),
        ("station-beam", "single blocks", "no tasks are ordered along the blocks"),
        ("all-integer", "identical blocks", "the master is not made of partitioning rows alone"),
    ],
)
def test_a_heuristic_says_why_it_does_not_apply(root, name, kind, reason):
    result = root(case(kind)[0], heuristic=name).alone()
    assert result.notes == (f"The heuristic {name} does not apply: {reason}.",)
    assert result.objective is None


def test_a_heuristic_that_needs_a_solution_dives_only_if_it_has_none(root):
    decomposition, _ = case("single blocks")
    dived = root(decomposition, heuristic="ipcolgen").alone()
    assert dived.notes == ("The heuristic ipcolgen needs a solution, so a dive runs first.",)
    start = root(decomposition, heuristic="ipcolgen")
    start.search.tracker.offer(dived.x, "start")
    assert start.alone().notes == ()


def test_the_restricted_master_solves_a_covering_problem_within_one_roll(root):
    """The root's columns can always cover, though they seldom partition."""
    decomposition, optimum = case("identical blocks")
    assert root(decomposition, heuristic="restricted-master").alone().objective <= optimum + 1
