import numpy as np
import pyscipopt
import pytest

from mipblocks import formats
from mipblocks.common.errors import InputError
from mipblocks.model import Model
from mipblocks.model.values import solution_values

MODEL = Model([[1, 1, 1]], cost=[1, 2, 3], row_upper=9, column_names=["x[1,2]", "name_1", "z"])


@pytest.mark.parametrize(
    "text",
    [
        "solution status: optimal\nobjective value:  4\nx[1,2]  1.5 \t(obj:1)\nz 2 \t(obj:3)\n",
        "# Objective value = 4\nx[1,2] 15e-1\nname_1 0\nz 2\n",
        "=obj= 4\n\nz 2\nx[1,2] 1.5\n",
    ],
)
def test_solutions_of_scip_gurobi_and_miplib(text, saved):
    assert formats.as_start(saved(text), MODEL).x.tolist() == [1.5, 0, 2]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("z 1\nq 2\n", "line 2: the model has no column 'q'"),
        ("z 1\nz 2\n", "line 2: .* twice"),
        ("z nan\n", "line 1: .* finite value"),
        ("z\n", "line 1: .* finite value"),
        ("solution status: infeasible\nno solution available\n", "line 2: .* no solution"),
        ("solution status: infeasible\n", "holds no solution"),
        ("# nothing\n", "holds no solution"),
    ],
)
def test_faults_are_named_with_their_line(text, message, saved):
    with pytest.raises(InputError, match=message):
        formats.read_solution(saved(text), MODEL)


def test_scip_reads_our_solution_in_full_precision(tmp_path):
    x = np.array([1 / 3, 2, 0])
    formats.write_model(MODEL, tmp_path / "m.mps")
    formats.write_solution(MODEL, x, tmp_path / "m.sol")
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(str(tmp_path / "m.mps"))
    solution = scip.readSolFile(str(tmp_path / "m.sol"))
    assert [solution[variable] for variable in scip.getVars()] == x.tolist()


def test_a_start_can_be_a_mapping_or_an_array():
    for start in ({"z": 2}, [0, 0, 2], solution_values(MODEL, np.array([0, 0, 2]))):
        assert formats.as_start(start, MODEL).x.tolist() == [0, 0, 2]


@pytest.mark.parametrize(
    ("start", "message"),
    [
        ({"q": 1}, "no column 'q'"),
        ({"z": np.inf}, "'z'"),
        ([1, 2], "3 values"),
        (object(), "must be"),
    ],
)
def test_an_unusable_start_is_refused(start, message):
    with pytest.raises(InputError, match=message):
        formats.as_start(start, MODEL)


def test_columns_of_one_name_never_merge():
    model = Model([[1, 1, 1]], column_names=["x", "x", "x#2"])
    assert solution_values(model, np.array([1, 2, 3])) == {"x": 1, "x#3": 2, "x#2": 3}
