"""Blocks along index sets: found, asked for by name, and described."""

import numpy as np
import pytest

import mipblocks as mb
from examples import generators
from examples.builder import Builder
from mipblocks.detect import scores
from mipblocks.detect.traits import traits_of
from mipblocks.formats import as_decomposition
from mipblocks.structure.graph import submodel

WEEK = generators.weekly_routes(days=3, vans=2, customers=6)


def by_words(model, count):
    """A block for each value of the first indices, as the modeller would give them."""

    def block(name):
        return (
            None if name.startswith("serve") else tuple(name[:-1].split("[")[1].split(",")[:count])
        )

    return as_decomposition(block, model)


def storage(periods=48):
    """One size that bounds a stock in every period."""
    build = Builder("storage")
    size = build.column("size", 30, 100)
    stock = [build.column(f"stock[{t}]", 0, np.inf, False) for t in range(periods)]
    for t in range(periods):
        buy = [build.column(f"buy[{t},{k}]", 1 + (t * (k + 3)) % 7, 6, False) for k in range(3)]
        terms = [(1, stock[t]), *((-1, j) for j in buy), *[(-0.9, stock[t - 1])] * (t > 0)]
        build.row(f"balance[{t}]", terms, -4, -4)
        build.row(f"room[{t}]", [(1, stock[t]), (-1, size)], upper=0)
    return build.model()


def test_the_modellers_blocks_come_first_with_names_and_without(partition):
    known = by_words(WEEK, 2).row_block
    assert partition(mb.decompose(WEEK)[0].row_block) == partition(known)
    random = np.random.default_rng(1)
    rows, columns = random.permutation(WEEK.n_rows), random.permutation(WEEK.n_columns)
    part = submodel(WEEK, rows, columns)
    fields = ("cost", "row_lower", "row_upper", "upper", "integer")
    nameless = mb.Model(part.matrix, **{name: getattr(part, name) for name in fields})
    found = mb.decompose(nameless, detectors="patterns")[0]
    assert partition(found.row_block) == partition(known[rows])
    assert (
        len(mb.index_sets(nameless)["pattern:1"])
        == mb.decompose(nameless, by="pattern:1")[0].blocks
    )


@pytest.mark.parametrize(
    ("by", "count"), [("day", 1), ("drive:1", 1), (["day", "van"], 2), ("vans, days", 2)]
)
def test_by_gives_a_block_for_each_value(by, count, partition):
    found = mb.decompose(WEEK, by=by)[0]
    assert partition(found.row_block) == partition(by_words(WEEK, count).row_block)


@pytest.mark.parametrize("capacities", [(1, 1, 1), (2, 3, 4)])
def test_rows_that_a_library_has_numbered_follow_their_columns(capacities):
    pulp = pytest.importorskip("pulp")
    problem = pulp.LpProblem()
    x = {(j, k): problem.add_variable(f"x_{j}_van{k}", cat="Binary") for j, k in np.ndindex(6, 3)}
    problem += pulp.lpSum(x.values()) >= 1, "any"
    for j in range(6):
        problem += pulp.lpSum(x[j, k] for k in range(3)) <= 1
    for k, most in enumerate(capacities):
        problem += pulp.lpSum(x[j, k] for j in range(6)) <= most
    assert mb.decompose(problem, by="van")[0].row_block.tolist() == [-1] * 7 + [0, 1, 2]


def test_a_solve_takes_the_blocks_by_name(optimum):
    model = generators.weekly_routes(days=2, customers=5)
    result = mb.optimize(model, by="day", method="branch-and-price")
    assert (result.status, result.objective) == ("optimal", pytest.approx(optimum(model)))
    assert (result.decomposition.blocks, result.decomposition.border_rows) == (2, 5)


def test_an_ordered_index_gives_border_rows_linking_columns_and_staircases(optimum):
    model = storage()
    shapes = {(d.blocks, d.border_rows, d.linking_columns) for d in mb.decompose(model, by="room")}
    assert {(48, 48, 1), (48, 0, 48)} <= shapes
    found = mb.decompose(model, detectors="index-sets", score="white")
    steps = next(one for one in found if (one.blocks, one.border_rows) == (4, 0))
    assert steps.linking_columns == 4
    result = mb.optimize(model, by="room")
    assert (result.status, result.objective) == ("optimal", pytest.approx(optimum(model)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: mb.decompose(WEEK, by="week"), r"no index set 'week'.*day \(3 values: mon, tue"),
        (lambda: mb.optimize(WEEK, by=["day", "truck"]), r"no index set 'truck'.*van \(2 values"),
        (lambda: mb.decompose(mb.Model([[1, 1]]), by="day"), "None was found"),
        (
            lambda: mb.decompose(generators.weekly_routes(days=2), by="drive:2"),
            "no index set|one value",
        ),
        (lambda: mb.decompose(WEEK, by=2), "by must be the name"),
        (lambda: mb.decompose(WEEK, by=[]), "by must be the name"),
        (lambda: mb.decompose(WEEK, by="day", blocks=4), "only 3 blocks by day"),
        (lambda: mb.decompose(WEEK, by="day", block_rows=9), "by and block_rows"),
        (lambda: mb.optimize(WEEK, by_words(WEEK, 1), by="day"), "by and a decomposition"),
    ],
)
def test_a_wish_that_cannot_be_met_says_why(call, message):
    with pytest.raises(mb.InputError, match=message):
        call()


def test_describe_speaks_of_the_index_the_skeleton_and_the_rest():
    assert mb.describe(by_words(WEEK, 2)) == (
        "6 blocks, one for each day and van; each is a route with 7 more rows, `rest_at[*]` and "
        "`long_day[*]`; they are tied by 6 partitioning rows `serve[*]`."
    )


def test_the_picture_labels_blocks_and_families():
    figure = mb.plot(by_words(WEEK, 1))
    assert "3 blocks, one for each day" in figure.get_suptitle()
    assert [text.get_text() for text in figure.axes[1].texts] == ["serve[*]", "mon", "tue", "wed"]


def test_a_cut_through_a_family_or_a_route_costs_score():
    whole = by_words(WEEK, 2)
    labels = whole.row_block.copy()
    labels[WEEK.row_names.index("flow[mon,van1,c1]")] = -1
    factors = scores.factors(traits_of(whole))
    assert (
        scores.factors(traits_of(mb.Decomposition(WEEK, labels)))["pattern"]
        < 1
        == factors["pattern"]
    )
    by_customer = mb.decompose(WEEK, by="serve")[0]
    assert scores.factors(traits_of(by_customer))["skeleton"] < 0.8 < factors["skeleton"]


def test_pyomo_gives_its_sets_and_blocks():
    pyo = pytest.importorskip("pyomo.environ")
    m = pyo.ConcreteModel()
    m.SITES, m.JOBS = pyo.Set(initialize=["a,b", "c d"]), pyo.RangeSet(4)
    m.PAIRS = pyo.Set(within=m.JOBS * m.SITES, initialize=list(m.JOBS * m.SITES))
    m.x = pyo.Var(m.PAIRS, within=pyo.Binary)
    m.once = pyo.Constraint(m.JOBS, rule=lambda m, j: sum(m.x[j, s] for s in m.SITES) <= 1)
    m.plant = pyo.Block(m.SITES)
    for s in m.SITES:
        m.plant[s].cap = pyo.Constraint(expr=sum((j + 1) * m.x[j, s] for j in m.JOBS) <= 7)
    assert {name: len(values) for name, values in mb.index_sets(m).items()} == {
        "JOBS": 4,
        "SITES": 2,
    }
    for by in ("SITES", "site", "plant"):
        assert mb.decompose(m, by=by)[0].row_block.tolist() == [-1] * 4 + [0, 1]


def test_pyomo_blocks_side_by_side_are_an_index():
    pyo = pytest.importorskip("pyomo.environ")
    m = pyo.ConcreteModel()
    m.north, m.south = pyo.Block(), pyo.Block()
    for block in (m.north, m.south):
        block.x = pyo.Var(range(3), within=pyo.Binary)
        block.cap = pyo.Constraint(expr=sum((j + 2) * block.x[j] for j in range(3)) <= 5)
    m.once = pyo.Constraint(range(3), rule=lambda m, j: m.north.x[j] + m.south.x[j] <= 1)
    assert mb.index_sets(m)["block"] == ["north", "south"]
    assert mb.decompose(m, by="block")[0].row_block.tolist() == [-1, -1, -1, 0, 1]


def test_linopy_gives_its_dimensions():
    linopy, pd = pytest.importorskip("linopy"), pytest.importorskip("pandas")
    m = linopy.Model()
    snapshots = pd.date_range("2026-01-01", periods=3, freq="h", name="snapshot")
    x = m.add_variables(
        coords=[pd.Index(["a", "b"], name="unit"), snapshots], name="x", binary=True
    )
    m.add_constraints(x.sum("unit") >= 1, name="demand")
    m.add_constraints(x.sum("snapshot") <= 2, name="hours")
    m.add_objective(x.sum())
    assert mb.decompose(m, by="unit")[0].row_block.tolist() == [-1, -1, -1, 0, 1]
    assert mb.decompose(m, by="snapshot")[0].row_block.tolist() == [0, 1, 2, -1, -1]
