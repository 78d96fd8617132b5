import os

import numpy as np
import pytest

from mipblocks.cli import files
from mipblocks.common.events import Progress
from mipblocks.common.solution import Solution
from mipblocks.model import Model

MODEL = Model([[1]], cost=1)


def found(value, seconds=0.0):
    solution = value and Solution(value, np.array([value]), {}, MODEL)
    return Progress(seconds, 0, 0, None, value, None, solution)


def test_an_incumbent_is_in_the_file_before_the_log_tells_of_it(tmp_path):
    path, seen = tmp_path / "a.sol", []
    writer = files.IncumbentWriter(path, lambda _: seen.append(path.read_text().split()[-1]))
    for value in (3.0, None, 2.0):
        writer(found(value))
    assert (seen, os.listdir(tmp_path)) == (["3", "3", "2"], ["a.sol"])


def test_an_incumbent_that_has_to_wait_is_written_at_a_later_event(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "WRITING_SECONDS", -1.0)
    writer = files.IncumbentWriter(tmp_path / "a.sol", lambda _: None)
    writer(found(3.0))
    assert not (tmp_path / "a.sol").exists()
    writer(found(None, seconds=1000))
    assert (tmp_path / "a.sol").read_text().endswith("c0 3\n")


def test_a_failure_to_write_is_told_once_and_stops_nothing(tmp_path, capsys):
    events = []
    writer = files.IncumbentWriter(tmp_path / "gone" / "a.sol", events.append)
    writer(found(3.0)), writer(found(2.0))
    assert (len(events), capsys.readouterr().err.count("does not exist")) == (2, 1)


@pytest.mark.skipif(os.name != "posix", reason="has no such pipes")
def test_a_pipe_gets_the_last_solution_only_and_a_file_gets_each(
    command, examples, tmp_path, monkeypatch
):
    early, write = [], files.write_solution
    monkeypatch.setattr(files, "write_solution", lambda *given: early.append(write(*given)))
    solve = "solve", examples / "assignment.mps", "--method", "compact", "--json", "--solution"
    os.mkfifo(pipe := tmp_path / "pipe")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)) as reader:
        command(*solve, pipe)
        assert (reader.read().count("objective value:"), early) == (1, [])
    assert len(command(*solve, tmp_path / "a.sol").json["incumbents"]) == len(early) > 1
