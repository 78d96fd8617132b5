"""A skeleton survives any further row, and its dependent columns do follow from the others."""

from collections import Counter
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

import mipblocks as mb
from examples import generators
from examples.builder import Builder
from mipblocks.common.arrays import row_of_entries
from mipblocks.model import Model
from mipblocks.structure.skeleton import Role, Rule, skeleton_of

WEEK = generators.weekly_routes(days=2, customers=6)


def families(names, chosen):
    return Counter(names[k].split("[")[0].rstrip("_0123456789") for k in np.flatnonzero(chosen))


def with_row(model, terms, lower, upper):
    row = np.zeros((1, model.n_columns))
    row[0, list(terms)] = list(terms.values())
    return replace(
        model,
        matrix=sparse.vstack([model.matrix, row]),
        row_lower=np.append(model.row_lower, lower),
        row_upper=np.append(model.row_upper, upper),
        row_names=(*model.row_names, "extra"),
    )


def two_commodities(customers=6):
    """Undirected edges, on which a load flows one way and the free room the other."""
    build, nodes = Builder(""), range(customers + 2)
    edges = [edge for edge in combinations(nodes, 2) if edge != (0, nodes[-1])]
    x = {edge: build.column(f"x_{edge[0]}_{edge[1]}", 1) for edge in edges}
    y = {a: build.column(f"y_{a[0]}_{a[1]}", 0, 9, False) for e in edges for a in (e, e[::-1])}
    for i in nodes[1:-1]:
        build.row(f"degree_{i}", [(1, x[edge]) for edge in edges if i in edge], 2, 2)
        build.row(f"flow_{i}", [(1 if a[1] == i else -1, y[a]) for a in y if i in a], 4, 4)
    for i, j in edges:
        build.row(f"couple_{i}_{j}", [(1, y[i, j]), (1, y[j, i]), (-9, x[i, j])], 0, 0)
    return build.model()


def test_routes_have_their_rows_their_times_and_a_rest():
    found = skeleton_of(WEEK)
    roles = {role: set(families(WEEK.row_names, found.role == role)) for role in Role}
    assert roles[Role.PATH] == {"flow", "one_route"}
    assert (roles[Role.CHOICE], roles[Role.KNAPSACK]) == ({"serve"}, {"capacity"})
    assert (roles[Role.RULE], roles[Role.REST]) == ({"timing"}, {"rest_at", "long_day"})
    assert families(WEEK.column_names, found.dependents.rule == Rule.EARLIEST) == {"clock": 14}
    assert (found.paths.n_vehicles, len(found.paths.column)) == (2, 2 * 7 * 6)


def test_undirected_edges_carry_two_commodities():
    found = skeleton_of(model := two_commodities())
    assert (found.paths.is_directed, found.paths.commodities, len(found.rest)) == (False, 2, 0)
    for edge, flows in zip(found.paths.column, found.paths.flows, strict=True):
        ends = [set(model.column_names[j].split("_")[1:]) for j in (edge, *flows)]
        assert ends[0] == ends[1] == ends[2]


@pytest.mark.parametrize("model", [WEEK, generators.vehicle_routing(7), two_commodities()])
def test_one_more_row_never_hides_the_paths(model):
    arcs, random = skeleton_of(model).paths.column, np.random.default_rng(0)
    for _ in range(40):
        chosen = random.choice(arcs, random.integers(2, 9), replace=False).tolist()
        signs = random.choice([[1, 1], [1, -1], [2, 3]])
        side = float(random.integers(0, 3))
        terms = {j: signs[k % 2] for k, j in enumerate(chosen)}
        found = skeleton_of(with_row(model, terms, random.choice([side, -np.inf]), side))
        assert set(found.paths.column) == set(arcs)


def test_a_row_that_pairs_two_visits_leaves_the_routes_to_labelling(optimum):
    names = WEEK.column_names
    terms = {
        j: s
        for c, s in (("c1", 1), ("c2", -1))
        for j, name in enumerate(names)
        if name.startswith(f"drive[mon,van1,{c},")
    }
    paired = with_row(WEEK, terms, 0, 0)
    assert skeleton_of(paired).role[-1] == Role.REST
    result = mb.optimize(paired, method="branch-and-price")
    assert (result.objective, set(result.oracles)) == (
        pytest.approx(optimum(paired)),
        {"labelling"},
    )


@pytest.mark.parametrize("generate", [generators.assignment, generators.coloring])
def test_an_assignment_is_no_path(generate):
    found = skeleton_of(generate())
    assert found.paths is None
    assert len(found.rows(Role.CHOICE)) >= 12


def test_lot_sizing_is_a_chain_for_each_product():
    model = generators.lot_sizing(products=6, periods=12)
    found = skeleton_of(model)
    products = [name.split("_")[1] for name in model.column_names]
    assert found.chains.n_chains == len(set(zip(products, found.chains.chain, strict=True))) == 6
    assert set(families(model.column_names, found.dependents.rule == Rule.SWITCH)) == {"setup"}


def test_each_kind_of_dependent_column_is_told_apart():
    build = Builder("")
    a, b, c, d = (build.column(name) for name in "abcd")
    build.row("", [(1, a), (1, b), (1, c), (1, d)], lower=2)
    both, used = build.column("both", 1), build.column("used", 1)
    total, over, peak = (build.column(name, 1, np.inf, False) for name in ("total", "over", "peak"))
    for k, (terms, lower, upper) in enumerate(
        [
            ([(1, a), (1, b), (-1, both)], -np.inf, 1),
            ([(1, a), (1, c), (-2, used)], -np.inf, 0),
            ([(2, a), (3, b), (-1, total)], 0, 0),
            ([(1, total), (4, c), (-1, over)], -np.inf, 5),
            ([(2, a), (5, c), (-1, peak)], -np.inf, 0),
            ([(3, b), (1, c), (-1, peak)], -np.inf, 0),
        ]
    ):
        build.row(str(k), terms, lower, upper)
    rules = [Rule(rule).name for rule in skeleton_of(build.model()).dependents.rule]
    assert rules == [*["DECISION"] * 4, "PRODUCT", "SWITCH", "DEFINITION", "SLACK", "EXTREME"]


def completed(model, dependents, x):
    """The dependent columns by their rules alone."""
    matrix, row, rule = model.matrix, row_of_entries(model.matrix), dependents.rule
    is_low = model.cost >= 0
    x = np.where(rule == Rule.DECISION, x, np.where(is_low, model.lower, model.upper))
    entries = np.flatnonzero(dependents.sets)
    first = [k for i in dependents.order for k in entries[row[entries] == i]]
    for k in first + [k for k in entries if k not in first] * model.n_columns:
        i, j, a = row[k], matrix.indices[k], matrix.data[k]
        activity = (matrix[[i]] @ x)[0]
        step = (np.clip(activity, model.row_lower[i], model.row_upper[i]) - activity) / a
        if rule[j] == Rule.DEFINITION or (step > 0) == is_low[j]:
            x[j] += np.sign(step) * np.ceil(abs(step) - 1e-7) if model.integer[j] else step
    return x


def test_dependent_columns_complete_an_optimal_solution_optimally():
    random, dependent = np.random.default_rng(0), 0
    for _ in range(150):
        matrix = random.integers(-3, 4, (5, 8)) * (random.random((5, 8)) < 0.35)
        point, kinds = random.integers(0, 2, 8), random.integers(0, 4, 5)
        lower = matrix @ point - np.choose(kinds, [0, 2, np.inf, 1])
        upper = matrix @ point + np.choose(kinds, [0, 1, 1, np.inf])
        bounds, cost = random.choice([1, 4], 8), random.integers(-2, 5, 8)
        model = Model(
            matrix,
            cost=cost,
            row_lower=lower,
            row_upper=upper,
            upper=bounds,
            integer=random.random(8) < 0.5,
        )
        best = milp(
            cost,
            constraints=LinearConstraint(matrix, lower, upper),
            integrality=model.integer,
            bounds=Bounds(0, bounds),
        )
        dependents = skeleton_of(model).dependents
        is_equation_slack = (dependents.rule == Rule.SLACK) & (abs(matrix[kinds == 0]).sum(0) > 0)
        if is_equation_slack.any():
            continue
        x = completed(model, dependents, best.x)
        assert model.violation(x) is None
        assert model.objective(x) == pytest.approx(best.fun, abs=1e-4)
        dependent += np.count_nonzero(dependents.rule)
    assert dependent > 100
