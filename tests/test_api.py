import inspect
import subprocess
import sys
import warnings
from dataclasses import fields

import numpy as np
import pyscipopt
import pytest
from scipy import optimize as scipy_optimize

import mipblocks as mb
from examples import generators
from mipblocks import formats
from mipblocks.common.settings import Settings

MODEL = generators.assignment()


def test_every_public_name_loads_and_is_in_the_manual(examples):
    manual = (examples.parent / "docs" / "api.md").read_text()
    for name in mb.__all__:
        assert getattr(mb, name).__name__ == name
        assert f"`{name}" in manual
    assert not hasattr(mb, "Settings")


def test_importing_the_package_loads_nothing_heavy():
    code = "import sys, mipblocks; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_every_setting_is_a_documented_keyword_with_its_default():
    parameters = inspect.signature(mb.optimize).parameters
    assert all(parameters[field.name].default == field.default for field in fields(Settings))
    assert all(f"{name}: " in mb.optimize.__doc__ for name in parameters)


@pytest.mark.parametrize("method", ["auto", "branch-and-price", "compact"])
def test_values_are_found_by_the_users_own_variables(method):

    own = pyscipopt.Model()
    x, y = own.addVar("x", "I", obj=-3), own.addVar("y", "I", obj=-4)
    own.addCons(2 * x + 3 * y <= 7)
    values = mb.optimize(own, method=method, max_bytes=10**6).values
    assert (values[x], values["y"]) == (2, 1)
    assert mb.optimize(MODEL, method=method).model is MODEL


@pytest.mark.parametrize(
    "problem",
    [
        {"c": [0, -1], "integrality": 1, "constraints": ([[-1, 1], [3, 2]], -np.inf, [1, 12])},
        {"c": [1, 2], "constraints": ([[1, 1]], 1.5, np.inf)},
        {
            "c": [1, 3],
            "integrality": [2, 0],
            "bounds": ([4, 0], 9),
            "constraints": ([[1, 1]], 1, 9),
        },
        {"c": [1], "integrality": 1, "constraints": ([[2]], 1, 1)},
        {"c": [-1]},
    ],
)
def test_milp_answers_as_scipy_does(problem):
    ours, theirs = mb.milp(**problem), scipy_optimize.milp(**problem)
    assert (set(ours), ours.status, ours.success) == (set(theirs), theirs.status, theirs.success)
    assert (ours.x is None) == (theirs.x is None)
    assert ours.fun == pytest.approx(theirs.fun)


def test_milp_takes_scipys_options_and_ours(capfd):
    problem = {"integrality": 1, "bounds": (0, 1)}
    problem["constraints"] = MODEL.matrix, MODEL.row_lower, MODEL.row_upper
    assert mb.milp(MODEL.cost, **problem, options={"time_limit": 0}).status == 1
    assert capfd.readouterr().err == ""
    options = {"disp": True, "presolve": False, "mip_rel_gap": 0.5, "method": "compact", "odd": 1}
    with pytest.warns(RuntimeWarning, match="ignored: odd$"):
        answer = mb.milp(MODEL.cost, **problem, options=options)
    assert answer.success
    assert 0 < answer.mip_gap <= 0.5
    assert "incumbent" in capfd.readouterr().err


def test_plot_draws_the_bounds_of_results():
    result = mb.optimize(MODEL, method="compact")
    one, two = mb.plot(result), mb.plot({"a": result, "b": result})
    assert (len(one.axes[0].lines), len(two.axes[0].lines)) == (2, 4)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: mb.optimize(MODEL, method="simplex"), "method must be one of"),
        (lambda: mb.optimize(MODEL, without="magic"), "not 'magic'"),
        (lambda: mb.optimize(MODEL, start=np.zeros(3)), "a start needs"),
        (lambda: mb.optimize(MODEL, scheduler=""), "scheduler"),
        (lambda: mb.probe(MODEL), "takes a decomposition"),
        (lambda: mb.probe([], top=0), "top must be"),
        (lambda: mb.export(MODEL, "nowhere"), "takes a Decomposition"),
        (lambda: mb.plot({"a": MODEL}), "results as its values"),
    ],
)
def test_bad_arguments_are_refused_by_name(call, cause):
    with pytest.raises(mb.InputError, match=cause):
        call()


def test_a_readers_warning_is_one_line_in_the_command(command, tmp_path, monkeypatch):
    def read(*_, **__):
        warnings.warn("a.mps: something odd", stacklevel=1)
        return MODEL

    monkeypatch.setattr(formats, "read", read)
    answer = command("solve", tmp_path / "a.mps", "--method", "compact")
    assert answer.err.splitlines()[0] == "mipblocks: warning: a.mps: something odd"
