"""`example` and `compare`, and a solve that has to compile."""

import os
import subprocess
import sys
from dataclasses import replace

import pytest

import mipblocks as mb
from examples import generators
from mipblocks.logic import Sos
from mipblocks.solve.external import peers


def test_the_example_is_its_generators_and_is_solved_by_decomposition(command, tmp_path):
    path, expected = tmp_path / "example.mps", tmp_path / "expected.mps"
    assert command("example", path).status == command("example", path).status == 0
    mb.write_model(generators.first_example(), expected)
    assert path.read_text() == expected.read_text()
    out = command("solve", path).out
    assert "Objective   57" in out
    assert "58 identical knapsacks, rows `capacity_*`, tied by 120 covering rows `item_*`" in out


def test_the_example_overwrites_nothing(command, tmp_path):
    (path := tmp_path / "mine.mps").write_text("mine")
    assert "exists already" in command("example", path).refusal
    assert path.read_text() == "mine"


def test_all_three_solvers_agree_in_the_models_own_terms(command, tmp_path):
    model = generators.assignment()
    mb.write_model(replace(model, cost=-model.cost, maximize=True, offset=36), tmp_path / "m.mps")
    rows = command("compare", tmp_path / "m.mps", "--json").json["solvers"]
    assert [row["solver"] for row in rows] == ["mipblocks", "SCIP", "HiGHS"]
    for row in rows:
        assert row["status"] == "optimal"
        assert [row["objective"], row["bound"]] == pytest.approx([-300, -300])
    heading, ours, *_ = command("compare", tmp_path / "m.mps").out.splitlines()
    assert heading.split() == ["solver", "status", "objective", "bound", "gap", "seconds"]
    assert ours.split()[:4] == ["mipblocks", "optimal", "-300", "-300"]


@pytest.mark.parametrize(
    ("changes", "limit", "statuses"),
    [
        ({"logic": (Sos("s", 1, (0, 1)),)}, 9, ["optimal", "optimal", "takes_no_logic"]),
        ({"upper": 0}, 9, ["infeasible"] * 3),
        ({}, 0, ["time_limit"] * 3),
    ],
)
def test_each_solver_says_why_it_has_no_optimum(changes, limit, statuses, command, tmp_path):
    mb.write_model(replace(generators.assignment(), **changes), tmp_path / "m.mps")
    rows = command("compare", tmp_path / "m.mps", "--json", "--time-limit", limit).json["solvers"]
    assert [row["status"] for row in rows] == statuses


def test_an_interrupt_keeps_the_rows_so_far(command, examples, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(peers, "by_scip", interrupt)
    rows = command("compare", examples / "assignment.mps", "--json").json["solvers"]
    assert [row["status"] for row in rows] == ["optimal", "interrupted"]


@pytest.mark.slow
def test_the_compact_solvers_work_while_kernels_compile(tmp_path):
    """The compiler never ends here, and SCIP has no turn before it."""
    script = """
import time
import mipblocks as mb
from examples import generators
from mipblocks.solve.native import kernels
from mipblocks.strategy.tuning import PORTFOLIO

def endless(self, _):
    try:
        while True:
            self._hear()
            time.sleep(0.01)
    except Exception as error:
        raise kernels._Abort(error)

kernels._Passes.on_start, vars(PORTFOLIO)["before_compiling"] = endless, 0
result = mb.optimize(generators.assignment(), time_limit=100)
print(result.status, result.method, *result.notes)
"""
    cold = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    out = subprocess.check_output([sys.executable, "-c", script], env=cold, text=True)
    assert out.startswith("optimal compact Chose branch-and-price")
    assert "Compiling the kernels" in out
