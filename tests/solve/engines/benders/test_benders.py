from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from benchmarks.differential import DECIDED, PLAIN, judged_fault, trial
from examples import generators
from mipblocks.common.errors import InputError
from mipblocks.detect import find_stages, stages_in
from mipblocks.reformulate.two_stage import two_stage
from mipblocks.simplify.steps import Chain
from mipblocks.solve.engines.benders import block_lps, envelope, master, recourse
from mipblocks.solve.engines.benders.cuts import CutMaker
from mipblocks.solve.pricing.cluster import ClusterDispatcher
from mipblocks.solve.small_mip.programs import pack

SERVERS = generators.server_location(4, 6, 8)


def agreeing(seeds, **settings):
    options = PLAIN | {"method": "benders", "node_limit": 60, "time_limit": 0.5} | settings
    trials = {seed: trial(seed, "two-stages", **options) for seed in seeds}
    assert {seed: t.fault for seed, t in trials.items() if t.fault} == {}
    return Counter(t.result.status for t in trials.values() if t.result)


def capacity_planning(scenarios=30, seed=0):
    """Continuous capacity in two periods, a setup for each, and tasks that fit or are paid for."""
    rng, rows = np.random.default_rng(seed), []
    size = 4 + 4 * scenarios
    for period in range(2):
        rows.append({period: 1, 2 + period: -1.5})
        for s in range(scenarios):
            y = 4 + 4 * s + 2 * period
            sizes = dict(zip((y, y + 1), rng.uniform(0.3, 1.2, 2).round(3), strict=True))
            rows.append(sizes | dict.fromkeys(range(period + 1), -1))
    matrix = sparse.dok_array((len(rows), size))
    for i, terms in enumerate(rows):
        matrix[i, list(terms)] = list(terms.values())
    cost = np.append([6, 5, 3, 2], -rng.uniform(3, 12, size - 4) / scenarios)
    integer = np.arange(size) >= 2
    return mb.Model(
        matrix, cost=cost, row_upper=0, upper=np.where(integer, 1, np.inf), integer=integer
    )


@pytest.fixture(scope="module", autouse=True)
def compiled():
    mb.optimize(SERVERS, method="benders")
    mb.optimize(capacity_planning(3), method="benders")


@pytest.mark.slow
def test_random_models_agree_with_other_solvers(spy):
    feasibility, refined = spy(CutMaker, "_feasibility"), spy(envelope.Envelope, "refine")
    statuses = agreeing(range(90))
    assert min(statuses[status] for status in DECIDED) >= 3
    assert any(len(cuts.side) for cuts in feasibility)
    assert any(refined)


@pytest.mark.parametrize("without", ["compiled-pricing", "grouped-cuts", "stabilisation"])
def test_each_technique_can_be_done_without(without):
    assert agreeing(range(100, 116), without=(without,))["optimal"] >= 5


def test_a_master_that_drops_its_cuts_and_cells_gets_them_back(monkeypatch, spy):
    monkeypatch.setattr(recourse, "RECOURSE", replace(recourse.RECOURSE, kept_entries=1))
    forgetful = replace(master.RECOURSE, idle_solves=1, spare_cuts=-1000)
    monkeypatch.setattr(master, "RECOURSE", forgetful)
    monkeypatch.setattr(envelope, "CELLS", replace(envelope.CELLS, spare_columns=2))
    dropped = spy(master.BendersMaster, "keep_columns")
    for model in (SERVERS, capacity_planning()):
        result = mb.optimize(model, method="benders")
        assert (result.status, judged_fault(result)) == ("optimal", None)
    assert dropped


@pytest.mark.parametrize("seed", range(3))
def test_a_mixed_first_stage_with_integer_blocks_is_proved(seed):
    result = mb.optimize(generators.shuffled(capacity_planning(seed=seed)), method="benders")
    assert (result.status, judged_fault(result)) == ("optimal", None)


def test_no_point_is_judged_twice(monkeypatch):
    points, solve = [], block_lps.BlockLps.solve
    monkeypatch.setattr(
        block_lps.BlockLps,
        "solve",
        lambda own, x, y, **more: points.append(x.tobytes()) or solve(own, x, y, **more),
    )
    mb.optimize(SERVERS, method="benders")
    assert len(set(points[1:])) == len(points) - 1 > 5


def test_shuffled_scenarios_with_one_matrix_share_it():
    model = generators.shuffled(generators.server_location(3, 5, 20))
    problem = two_stage(Chain.at(model), stages_in(find_stages(model)))
    assert len({id(block.matrix) for block in problem.blocks}) == 1
    assert len(pack(problem.blocks).scale) == problem.blocks[0].matrix.shape[0]


def test_threads_give_the_same_optimum(monkeypatch, spy):
    monkeypatch.setattr(block_lps, "RECOURSE", replace(block_lps.RECOURSE, least_shared_work=0))
    pools = spy(block_lps, "ThreadPoolExecutor")
    one, two = (mb.optimize(SERVERS, method="benders", threads=n) for n in (1, 2))
    assert two.objective == pytest.approx(one.objective)
    assert pools


@pytest.mark.slow
def test_a_cluster_solves_the_blocks_that_are_not_compiled(cluster, spy):
    gathered = spy(ClusterDispatcher, "_collect")
    model = generators.server_location(2, 3, 3)
    result = mb.optimize(
        model, method="benders", scheduler=cluster.address, without="compiled-pricing"
    )
    assert (result.status, judged_fault(result)) == ("optimal", None)
    assert {type(answer).__name__ for part in gathered for answer in part.values()} == {
        "Answer",
        "Sensitivity",
    }


def test_the_default_chooses_it_for_scenarios_and_says_why():
    result = mb.optimize(generators.shuffled(generators.server_location()))
    assert (result.status, result.method) == ("optimal", "benders")
    assert "a first stage of 6 columns and 1 row, and 30 scenarios" in result.notes[0]
    assert result.decomposition.blocks == 30


def test_the_default_can_be_told_to_do_without():
    assert mb.optimize(SERVERS, without="benders", node_limit=1).method != "benders"


def test_integer_columns_are_the_first_stage_where_nothing_else_is():
    result = mb.optimize(generators.lot_sizing(2, 3), method="benders")
    assert (result.status, judged_fault(result)) == ("optimal", None)


@pytest.mark.parametrize(
    ("model", "given", "reason"),
    [
        (mb.Model([[1, 1, 1]], row_upper=2, upper=1, integer=True), None, "no first stage"),
        (generators.assignment(), lambda row: row if "cap" in row else None, "linking columns"),
        (mb.Model([[1, 1]], upper=1, logic=(mb.logic.Sos("s", 1, (0, 1)),)), None, "logical"),
        (
            mb.Model([[-1, 1, 0], [-1, 0, 1]], row_upper=0, cost=[3, -1, -1], integer=[0, 1, 1]),
            [["r0"], ["r1"]],
            "the column c0, which has no finite bounds",
        ),
    ],
)
def test_a_refusal_names_its_reason(model, given, reason):
    with pytest.raises(InputError, match=f"Benders decomposition does not apply: .*{reason}"):
        mb.optimize(model, given, method="benders")


@pytest.mark.parametrize("unit", [1, 1000])
def test_branching_on_cells_loses_none_of_those_that_the_master_does_not_use(unit):
    rng = np.random.default_rng(16)
    size = rng.integers(2, 4)
    matrix = np.zeros((1 + 3 * size, 4 * size))
    matrix[0, :size], sides = rng.integers(1, 4, size), [rng.integers(8, 18) + 0.5]
    for k in range(3 * size):
        matrix[1 + k, k % size] = sign = rng.choice([-1, 1])
        matrix[1 + k, size + k] = rng.integers(2, 9)
        sides.append(rng.integers(0, 10) - 9 * (sign < 0))
    model = mb.Model(
        unit * matrix,
        cost=[*rng.integers(-1, 2, size), *rng.integers(5, 20, 3 * size)],
        row_lower=unit * np.array(sides),
        row_upper=[unit * sides[0]] + [np.inf] * 3 * size,
        upper=[10] * size + [9] * 3 * size,
        integer=np.arange(4 * size) >= size,
    )
    blocks = mb.Decomposition(model, np.arange(-1, 3 * size))
    result = mb.optimize(model, blocks, method="benders")
    assert (result.status, result.objective) == ("optimal", pytest.approx(27))


def test_a_far_bound_does_not_blunt_the_feasibility_cuts():
    matrix = [[1, 1, 0], [1, 0, 1]]
    model = mb.Model(matrix, cost=[-1, 1, 1], row_upper=[2.1, 3], upper=[1e7, 5, 5])
    result = mb.optimize(model, [["r0"], ["r1"]], method="benders")
    assert (result.status, result.objective) == ("optimal", pytest.approx(-2.1))


def test_costs_of_copies_that_cancel_leave_no_ray():
    matrix = np.vstack([np.eye(2, 6) - np.eye(2, 6, k=1), np.tile(np.eye(3), 2)])
    sides = {"row_lower": [0, 0, 2, 3, 4], "row_upper": [0, 0, *[np.inf] * 3]}
    model = mb.Model(matrix, cost=[-0.1, -0.2, 0.3, 1, 1, 1], **sides)
    result = mb.optimize(model, [["r2"], ["r3"], ["r4"]], method="benders")
    assert (result.status, result.objective) == ("optimal", pytest.approx(0))
