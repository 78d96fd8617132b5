"""Programs written against a release still work, and the files that it stored still open.

`released/record.py` made each folder beside it. Later code may add to what they hold, no more.
"""

import csv
import json
import pickle
import re
import runpy
import shutil
from pathlib import Path

import numpy as np
import pytest

import mipblocks as mb
from mipblocks import cli
from mipblocks.solve.pricing.oracles import ORACLES

RELEASED = Path(__file__).with_name("released")
RECORD = runpy.run_path(str(RELEASED / "record.py"))
VERSIONS = sorted(path.parent.name for path in RELEASED.glob("*/names.json"))
OPTIMUM = 165  # of 0.1.0's assignment model
# Any correct solver gives these values. Of the others, only the type is promised.
SETTLED = {"status", "objective", "bound", "method", "file", "sha256", "options", "model"}


def recorded(version, part):
    return json.loads((RELEASED / version / f"{part}.json").read_text("utf-8"))


def each(part):
    return [
        pytest.param(version, key, value, id=f"{version} {key}")
        for version in VERSIONS
        for key, value in recorded(version, part).items()
    ]


@pytest.fixture
def files(version, tmp_path, monkeypatch):
    """Work in a copy of the release's files."""
    monkeypatch.chdir(shutil.copytree(RELEASED / version / "files", tmp_path / "files"))
    return RELEASED / version / "files"


def assert_takes_the_same_calls(old, new):
    by_place = [p for p in old if p["kind"] != "KEYWORD_ONLY"]
    assert [(p["name"], p["kind"]) for p in new[: len(by_place)]] == [
        (p["name"], p["kind"]) for p in by_place
    ]
    defaults = {p["name"]: p["default"] for p in new}
    for parameter in old:
        default = defaults.pop(parameter["name"])
        assert parameter["default"] in (None, default), parameter["name"]
    assert [name for name, default in defaults.items() if default is None] == []


def assert_offers(old, new):
    if "parameters" in old:
        assert_takes_the_same_calls(old["parameters"], new["parameters"])
    for name, member in old.get("members", {}).items():
        assert_offers(member, new["members"][name])


def assert_keeps(old, new, key=None):
    """Each key is still there, with a value of its type. Lists follow the course of a search."""
    if key in ("timings", "oracles"):
        assert_keeps(list(old.values()), list(new.values()))
    elif isinstance(old, dict):
        for inner, value in old.items():
            assert_keeps(value, new[inner], inner if key != "probe" else None)  # ranks may change
            if key in SETTLED:
                assert new[inner] == value, inner
    elif isinstance(old, list):
        assert isinstance(new, list), key
        if key == "decompositions":
            assert_keeps(old[0], new[0])
        elif old and new:
            assert_keeps(old[-1], new[-1])
    elif key in SETTLED:
        assert new == pytest.approx(old), key
    elif old is not None:
        assert type(new) is type(old), key


def test_the_records_are_found():
    assert {"0.1.0", "6975a57"} <= set(VERSIONS)


@pytest.mark.parametrize(("version", "path", "old"), each("names"))
def test_a_name_keeps_its_arguments_and_members(version, path, old):
    assert_offers(old, RECORD["described"](RECORD["named"](path)))
    module, name = path.rsplit(".", 1)
    assert module != "mipblocks" or name in mb.__all__


@pytest.mark.parametrize(("version", "name", "old"), each("flags"))
def test_a_command_keeps_its_flags(version, name, old):
    new = RECORD["flags"](cli.mipblocks.commands[name])
    for flag, was in old.items():
        now = new.pop(flag)
        assert set(was["choices"]) <= set(now["choices"] or was["choices"]), flag
        assert (now["switch"], now["default"]) == (was["switch"], was["default"]), flag
        assert now["required"] <= was["required"] and now["repeatable"] >= was["repeatable"], flag
    assert [flag for flag, now in new.items() if now["required"]] == []


@pytest.mark.parametrize(("version", "call", "old"), each("calls"))
def test_a_call_keeps_its_status_files_and_keys(version, call, old, files, command):
    answer = command(*call.split())
    assert answer.status == old["status"], answer.err
    assert set(old["written"]) <= RECORD["files_under"](Path())
    if old["status"]:
        assert answer.refusal
    elif old["json"]:
        assert_keeps(old["json"], answer.json)


@pytest.mark.parametrize(("version", "file", "old"), each("contents"))
def test_a_stored_file_opens_whole(version, file, old, files):
    assert RECORD["contents"](file, old["model"]) == old["holds"]


def table(folder):
    with (folder / "summary.csv").open(encoding="utf-8-sig", newline="") as lines:
        return list(csv.DictReader(lines))


def resume(command):
    answer = command(*RECORD["BATCH"].split(), "--out", "batch")
    assert answer.status == 0, answer.err
    return answer.out


@pytest.mark.parametrize("version", VERSIONS)
def test_a_stored_batch_is_kept_and_summarised(version, files, command):
    old, new = files / "batch", Path("batch")
    overviews = {"summary.csv", "index.html"}
    for name in overviews:
        (new / name).unlink()
    assert "2 done, 0 failed, 2 kept" in resume(command)
    gallery = (new / "index.html").read_text("utf-8")
    for name in RECORD["files_under"](old) - overviews:
        assert (new / name).read_bytes() == (old / name).read_bytes()
        assert f'href="{name}"' in gallery
    for was, now in zip(table(old), table(new), strict=True):
        assert was.items() <= now.items()


@pytest.mark.parametrize("version", VERSIONS)
def test_an_unfinished_batch_is_completed_with_the_same_keys(version, files, command):
    record = Path("batch/assignment.json")
    record.unlink()
    assert "2 done, 0 failed, 1 kept" in resume(command)
    assert_keeps(json.loads((files / record).read_bytes()), json.loads(record.read_bytes()))


@pytest.mark.parametrize("version", VERSIONS)
def test_the_functions_take_every_choice_of_the_flags(version, files):
    flags, model = recorded(version, "flags"), mb.read("models/assignment.mps")
    for name in flags["detect"]["--detector"]["choices"]:
        mb.decompose(model, detectors=[name], time_limit=0)
    for name in flags["detect"]["--score"]["choices"]:
        assert mb.decompose(model, detectors=["row-kinds"], score=name)
    for flag, about in flags["solve"].items():
        for name in about["choices"]:
            keyword = {flag[2:]: [name] if about["repeatable"] else name}
            assert mb.optimize(model, time_limit=0, **keyword).status == "time_limit"


@pytest.mark.parametrize("version", ["0.1.0"])
@pytest.mark.usefixtures("files")
class TestProgramsOfTheFirstRelease:
    """What signatures cannot show: the kinds of arguments, and of what comes back."""

    @pytest.fixture
    def model(self, files):
        return mb.read(Path("models/assignment.mps"), max_bytes=10**6)

    @pytest.fixture
    def blocks(self, model):
        return mb.read_decomposition("assignment.dec", model)

    def test_each_form_of_a_decomposition(self, model, blocks):
        lists = [[f"capacity_{agent}"] for agent in range(3)]
        for given in (blocks, "assignment.dec", lists, lambda row: row if row[0] == "c" else None):
            result = mb.optimize(model, given, method="branch-and-price", without="merging")
            assert result.decomposition.row_block.tolist() == blocks.row_block.tolist()
            assert result.objective == pytest.approx(OPTIMUM)

    def test_each_form_of_a_start(self, model):
        x = mb.read_solution("assignment.sol", model)
        by_name = {name: 1 for name, value in zip(model.column_names, x, strict=True) if value}
        for start in ("assignment.sol", x, by_name):
            result = mb.optimize(model, start=start, method="compact", time_limit=0)
            assert (result.objective, result.incumbents[0].source) == (OPTIMUM, "start")

    def test_a_result_and_its_events(self, model, blocks):
        heard = []
        result = mb.optimize(model, blocks, heuristic="diving", listener=heard.append)
        assert {type(event) for event in heard} == {mb.Progress, mb.Note}
        assert set(result.notes) == {event.text for event in heard if isinstance(event, mb.Note)}
        assert result.model is model and model.violation(result.x) is None
        assert dict(result.values) == dict(zip(model.column_names, result.x, strict=True))
        last = result.incumbents[-1]
        assert last.objective == result.history[-1].objective == model.objective(result.x)
        assert (type(last.seconds), type(last.source)) == (float, str)
        assert result.oracles == {"knapsack": 3}
        assert {"reading", "reformulation", "pricing", "master"} <= result.timings.keys()
        assert mb.plot({"dive": result}).axes

    def test_an_own_detector(self, model, blocks):
        labels = blocks.row_block.tolist()
        for answer in (labels, np.array(labels), blocks, [labels, blocks]):
            best = mb.decompose(model, detectors=[lambda _, answer=answer: answer])[0]
            assert (best.blocks, best.border_rows) == (3, 6)
        assert mb.decompose(model, detectors=[lambda _: None]) == []

    def test_an_own_oracle(self, model, blocks):
        class Listing(mb.Oracle):
            def __init__(self, block):
                assert block.column_names == tuple(model.column_names[j] for j in block.columns)
                points = np.array(list(np.ndindex(*[2] * len(block.lower))), float)
                self.points = points[(points @ block.matrix.T <= block.row_upper).all(axis=1)]

            def minimize(self, cost, lower, upper):
                within = ((lower <= self.points) & (self.points <= upper)).all(axis=1)
                return min(self.points[within], key=cost.dot, default=None)

        result = mb.optimize(model, blocks, method="branch-and-price", oracle=Listing)
        assert (result.objective, result.oracles) == (pytest.approx(OPTIMUM), {"user": 3})

    def test_probing_exporting_and_drawing(self, blocks):
        (probe,) = mb.probe(blocks)
        assert (probe.decomposition, probe.converged) == (blocks, True)
        assert (probe.lp_bound, probe.bound) == pytest.approx((113.201618, OPTIMUM))
        paths = {path.name: path for path in mb.export(blocks, "parts")}
        assert paths.keys() == {"master.mps", "block_1.mps", "block_2.mps", "block_3.mps"}
        master = mb.read(paths["master.mps"])
        names = {re.sub(r"\d+", "#", name) for name in master.row_names + master.column_names}
        assert names == {"convexity_#", "border_#", "block_#_column_#"}
        assert blocks._repr_png_().startswith(b"\x89PNG")

    def test_milp(self):
        options = {"mip_rel_gap": 0, "presolve": False, "disp": False, "method": "compact"}
        answer = mb.milp([-3, -4], integrality=1, constraints=([[2, 3]], 0, 7), options=options)
        assert (answer.status, answer.success, answer.fun) == (0, True, -10)
        assert answer.keys() >= {"x", "message", "mip_node_count", "mip_dual_bound", "mip_gap"}

    def test_bad_input_is_a_value_error(self):
        with pytest.raises(ValueError) as caught:
            mb.read("missing.mps")
        assert isinstance(caught.value, mb.InputError)

    def test_a_result_can_go_to_another_process(self, model):
        result = pickle.loads(pickle.dumps(mb.optimize(model, method="compact")))
        assert result.model.objective(result.x) == OPTIMUM


@pytest.mark.parametrize("version", ["6975a57"])
@pytest.mark.usefixtures("files")
class TestProgramsOfTheSecondRelease:
    def test_graphs_and_words(self):
        model = mb.read("menu.lp")
        for nodes in ("rows", "columns", "bipartite"):
            assert mb.graph(model, nodes).number_of_edges() > 0
        courses = [{"purée", "soup"}, {"crème", "tart"}]
        blocks = mb.from_partition(model, courses, nodes="columns")
        assert blocks.row_block.tolist() == [0, 1, -1]
        assert mb.graph(blocks).edges[0, 1] == {"weight": 1, "border_rows": 1, "linking_columns": 0}
        assert "légèreté" in mb.describe(blocks)
        result = mb.optimize(model, courses)
        assert (result.objective, result["soup"], result["crème"]) == (7, 1, 1)

    def test_benders(self):
        result = mb.optimize("stock.smps", method="benders")
        assert (result.method, result.objective) == ("benders", pytest.approx(11))
        assert {"loading", "reading", "master", "blocks"} <= result.timings.keys()

    def test_pulp(self):
        import pulp

        from mipblocks.interfaces.pulp import MIPBLOCKS

        problem = pulp.LpProblem("boxes", pulp.LpMaximize)
        boxes = problem.add_variable("boxes", 0, cat="Integer")
        problem += boxes
        problem += 2 * boxes <= 7
        assert mb.optimize(problem)[boxes] == 3
        limits = {"timeLimit": 60, "gapRel": 0, "maxNodes": 99, "threads": 1}
        problem.solve(MIPBLOCKS(msg=False, warmStart=True, logPath="log", seed=1, **limits))
        assert (boxes.value(), problem.solverModel.status) == (3, "optimal")
        assert isinstance(pulp.getSolver("MIPBLOCKS"), MIPBLOCKS) and Path("log").read_text()

    def test_pyomo(self):
        import pyomo.environ as pyo
        from pyomo.contrib.solver.common.factory import SolverFactory

        import mipblocks.interfaces.pyomo  # noqa: F401

        model = pyo.ConcreteModel()
        model.boxes = pyo.Var(domain=pyo.Integers, bounds=(0, 3.5))
        model.goal = pyo.Objective(expr=model.boxes, sense=pyo.maximize)
        classic = pyo.SolverFactory("mipblocks")
        results = classic.solve(model, timelimit=60, options={"gap": 0}, warmstart=True, tee=True)
        assert pyo.check_optimal_termination(results) and model.boxes.value == 3
        results = SolverFactory("mipblocks").solve(
            model, time_limit=60, rel_gap=0, solver_options={"seed": 1}
        )
        assert results.extra_info.result.objective == results.incumbent_objective == 3

    def test_cvxpy(self):
        import cvxpy as cp

        from mipblocks.interfaces.cvxpy import MIPBLOCKS

        boxes = cp.Variable(integer=True)
        problem = cp.Problem(cp.Maximize(boxes), [2 * boxes <= 7])
        options = {"time_limit": 60, "gap": 0, "mipblocks_options": {"method": "compact"}}
        assert problem.solve(solver=MIPBLOCKS(), **options) == 3
        assert problem.solver_stats.extra_stats.method == "compact"


def test_the_keys_of_oracles_and_timings_that_no_small_model_is_sure_to_show():
    oracles = {"user", "knapsack", "diagram", "stable-set", "path", "lp", "scip"}
    oracles |= {"labelling", "mixed-knapsack", "small-mip"}
    assert oracles <= {kind.name for kind in ORACLES}
    code = "".join(path.read_text("utf-8") for path in Path(mb.__file__).parent.rglob("*.py"))
    assert set(re.findall(r'\.timing\("([^"]+)"', code)) >= {
        *("reading", "detection", "reformulation", "kernels", "compiling blocks", "compact"),
        *("warm duals", "master", "pricing", "fixing", "cuts", "enumeration", "branching"),
        *("heuristics", "loading", "blocks"),
    }
