import io
import json
import os
import signal
import subprocess
import sys
import tempfile

import numpy as np
import pytest
from rich.console import Console

from examples.generators import assignment
from mipblocks import formats
from mipblocks.cli.progress import LiveTable, PlainLines
from mipblocks.common.events import Note, Progress
from mipblocks.formats import read, read_solution, write_model
from mipblocks.model import Model

OPTIMUM = 336  # of examples/assignment.mps, by HiGHS


@pytest.mark.parametrize("method", ["branch-and-price", "compact"])
def test_json_and_solution_file_hold_the_optimum(command, examples, tmp_path, method):
    path, solution = examples / "assignment.mps", tmp_path / "a.sol"
    answer = command("solve", path, "--method", method, "--solution", solution, "--json").json
    assert set(answer) == {
        *("status", "objective", "bound", "root_bound", "gap", "nodes", "seconds", "method"),
        *("decomposition", "oracles", "timings", "incumbents", "primal_integral", "notes"),
        "first_stage",
    }
    assert (answer["status"], answer["method"]) == ("optimal", method)
    assert answer["objective"] == answer["incumbents"][-1]["objective"] == pytest.approx(OPTIMUM)
    assert (answer["decomposition"] or {}).get("blocks") == (None if method == "compact" else 4)
    model = read(path)
    x = read_solution(solution, model)
    assert model.violation(x) is None
    assert model.objective(x) == pytest.approx(OPTIMUM)


def test_summary_gives_status_and_objective(command, examples):
    lines = command("solve", examples / "assignment.mps", "--method", "compact").out.splitlines()
    assert lines[0].split() == ["Status", "optimal"]
    assert lines[1].split()[:2] == ["Objective", str(OPTIMUM)]


def test_infeasible_is_an_answer_with_nulls(command, tmp_path):
    write_model(Model([[2]], row_lower=1, row_upper=1, integer=True), tmp_path / "a.mps")
    answer = command("solve", tmp_path / "a.mps", "--json", "--solution", tmp_path / "a.sol")
    assert answer.json["status"] == "infeasible"
    assert answer.json["objective"] is answer.json["gap"] is None
    assert not (tmp_path / "a.sol").exists()


def test_solution_is_written_at_a_limit(command, tmp_path):
    model = assignment()
    write_model(model, tmp_path / "a.mps")
    command(
        "solve", tmp_path / "a.mps", "--method", "compact", "--solution", tmp_path / "first.sol"
    )
    flags = ["--start", tmp_path / "first.sol", "--solution", tmp_path / "a.sol", "--json"]
    answer = command("solve", tmp_path / "a.mps", "--time-limit", 0, *flags).json
    assert answer["status"] == "time_limit"
    assert model.objective(read_solution(tmp_path / "a.sol", model)) == pytest.approx(OPTIMUM)


@pytest.mark.skipif(os.name != "posix", reason="sends signals")
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_signal_still_gives_the_answer_and_the_solution(number, tmp_path):
    model = market_split()
    write_model(model, tmp_path / "a.mps")
    flags = ["--method", "compact", "--json", "--solution", "a.sol", "--time-limit", "60"]
    with subprocess.Popen(
        [sys.executable, "-m", "mipblocks", "solve", "a.mps", *flags],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    ) as process:
        next(line for line in process.stderr if "incumbent" in line and "incumbent -" not in line)
        process.send_signal(number)
        answer = json.loads(process.communicate()[0])
    assert (process.returncode, answer["status"]) == (0, "interrupted")
    x = read_solution(tmp_path / "a.sol", model)
    assert model.objective(x) == pytest.approx(answer["objective"])


def market_split():
    """Solutions are easy to find, and the proof is out of any solver's reach."""
    weights = np.random.default_rng(0).integers(0, 100, (7, 50))
    half = weights.sum(axis=1) // 2
    return Model(
        np.hstack([weights, np.eye(7)]),
        cost=[0] * 50 + [1] * 7,
        row_lower=half,
        row_upper=half,
        upper=[1] * 50 + [np.inf] * 7,
        integer=True,
    )


def test_export_writes_the_master_and_the_blocks(command, examples, tmp_path):
    flags = ["--method", "branch-and-price", "--export", tmp_path / "new"]
    assert command("solve", examples / "assignment.mps", *flags).status == 0
    assert sum(read(path).n_rows == 1 for path in (tmp_path / "new").iterdir()) == 4


def test_pipe_gets_few_lines_but_every_note():
    output = io.StringIO()
    listener = PlainLines(Console(file=output))
    for tick in range(100):
        listener(Progress(tick / 10, tick, 0, 1.0, None if tick < 20 else 4.0, None))
    listener(Note("[bold]as typed"))
    *lines, note = output.getvalue().splitlines()
    assert [line.split()[1] for line in lines] == ["0.0", "2.0", "7.0"]
    assert note == "[bold]as typed"


def test_terminal_gets_the_latest_state():
    console = Console(file=io.StringIO(), width=80)
    table = LiveTable(console)
    table(Progress(1.0, 17, 230, 9.5, 10.0, 0.05))
    console.print(table)
    assert console.file.getvalue().split()[-6:] == ["17", "230", "9.5", "10", "5.00", "%"]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="it needs a disk that is always full")
def test_a_solution_that_cannot_be_written_is_printed_and_saved_elsewhere(
    command, examples, tmp_path, monkeypatch
):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    answer = command("solve", examples / "assignment.mps", "--solution", "/dev/full", "--json")
    (saved,) = tmp_path.glob("*/full")
    assert answer.status == 2 and f"written to {saved} instead" in answer.err
    model = formats.read(examples / "assignment.mps")
    assert (
        model.objective(formats.read_solution(saved, model)) == json.loads(answer.out)["objective"]
    )


def test_a_limit_on_memory_is_an_answer(command, examples):
    flags = "--max-memory", "1M", "--threads", 0, "--json"
    assert command("solve", examples / "assignment.mps", *flags).json["status"] == "memory_limit"
