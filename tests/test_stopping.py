"""A limit, a signal or the listener ends a solve in every phase."""

import math
import signal
import subprocess
import sys
import threading
import time
from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from examples import generators
from mipblocks import detect, formats
from mipblocks.common.stopping import Stopped, check_limits, stopped_by
from mipblocks.detect.detectors import partitioners
from mipblocks.detect.job import Job
from mipblocks.model.symmetry import identical_blocks
from mipblocks.solve.lp import compact, highs
from mipblocks.solve.native import watch
from mipblocks.solve.run import listening
from mipblocks.solve.run.clock import Clock
from mipblocks.strategy import auto, loading, session

MODEL = generators.assignment()
PATIENCE_SECONDS = 120


def stop():
    raise Stopped("time_limit")


def endless_phase(*_, **__):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline:
        check_limits()
    pytest.fail("the phase was never stopped")


def test_limits_are_checked_only_inside_a_solve():
    with pytest.raises(Stopped), stopped_by(stop):
        check_limits()
    assert check_limits() is None


def test_a_time_limit_during_reading_gives_a_result(monkeypatch):
    monkeypatch.setattr(session, "READING_GRACE_SECONDS", 0)
    monkeypatch.setattr(formats, "read", endless_phase)
    result = mb.optimize("a.mps", time_limit=0)
    assert (result.status, result.objective, result.bound) == ("time_limit", None, None)
    assert (result.values, result.notes) == ({}, ("Stopped before the model was read.",))


def test_the_command_answers_when_interrupted_during_reading(command, monkeypatch, tmp_path):
    def read(*_, **__):
        signal.raise_signal(signal.SIGINT)
        endless_phase()

    monkeypatch.setattr(formats, "read", read)
    outputs = ["--solution", tmp_path / "a.sol", "--export", tmp_path / "parts"]
    answer = command("solve", "a.mps", "--json", *outputs)
    assert answer.json["status"] == "interrupted"
    assert "the model was not read" in answer.err


def test_a_listener_can_stop_a_phase_that_has_nothing_to_report(monkeypatch):
    def listener(_):
        raise KeyError("enough")

    monkeypatch.setattr(formats, "read", endless_phase)
    with pytest.raises(KeyError, match="enough"):
        mb.optimize("a.mps", listener=listener)


def test_a_listeners_exception_is_not_lost_in_an_except(monkeypatch):
    def careless(task):
        try:
            task.note("hello")
        except KeyError:
            endless_phase()

    def listener(event):
        if isinstance(event, mb.Note):
            raise KeyError("enough")

    monkeypatch.setattr(auto, "solve", careless)
    with pytest.raises(KeyError, match="enough"):
        mb.optimize(MODEL, listener=listener)


def test_repeated_progress_changes_nothing_in_the_search(monkeypatch):
    quiet, events = mb.optimize(MODEL, method="branch-and-price"), []
    monkeypatch.setattr(listening, "SILENCE_SECONDS", 0.001)
    told = mb.optimize(MODEL, method="branch-and-price", listener=events.append)
    seconds = [event.seconds for event in events if isinstance(event, mb.Progress)]
    assert seconds == sorted(seconds)
    assert (told.nodes, told.x.tolist()) == (quiet.nodes, quiet.x.tolist())


@pytest.mark.parametrize("name", detect.pipeline.DETECTORS)
def test_each_detector_ends_with_the_solve(name):
    with pytest.raises(Stopped), stopped_by(stop):
        detect.decompose(MODEL, detectors=[name])


def test_the_search_for_identical_blocks_ends_with_the_solve():
    bins = mb.decompose(generators.bin_packing())[0]
    with pytest.raises(Stopped), stopped_by(stop):
        identical_blocks(bins)


def test_a_long_partitioning_ends_with_a_solve_that_has_no_time_limit():
    triangle = sparse.csr_array(1 - np.eye(3, dtype=np.int64))
    with pytest.raises(Stopped), stopped_by(stop):
        partitioners.metis(Job(MODEL), triangle, 2)


def test_a_solver_that_ignores_its_interrupt_is_left_behind():
    release, ended = threading.Event(), []
    with pytest.raises(Stopped):
        watch.watched(lambda: ended.append(release.wait(PATIENCE_SECONDS)), list, Clock(0))
    assert not ended
    release.set()


def test_a_long_lp_ends_with_the_solve(monkeypatch):
    release, ended = threading.Event(), []
    monkeypatch.setattr(
        highs.highspy.Highs, "run", lambda _: ended.append(release.wait(PATIENCE_SECONDS))
    )
    with stopped_by(stop):
        assert compact.lp_optimum(MODEL, MODEL.lower, MODEL.upper, math.inf) is None
    assert not ended
    release.set()


def test_a_long_pivot_of_the_master_ends_with_the_solve(monkeypatch):
    def deaf(*_):
        signal.raise_signal(signal.SIGINT)
        ended.append(release.wait(PATIENCE_SECONDS))

    release, ended = threading.Event(), []
    monkeypatch.setattr(highs, "SIMPLEX", replace(highs.SIMPLEX, watched_nonzeros=0))
    monkeypatch.setattr(highs, "run_apart", deaf)
    result = mb.optimize(MODEL, method="branch-and-price", without=["dense-simplex"])
    assert (result.status, ended) == ("interrupted", [])
    release.set()


def test_the_command_does_not_wait_for_a_deaf_solver(examples):
    script = (
        "import threading; from mipblocks.cli import main;"
        "threading.Thread(target=threading.Event().wait).start(); main()"
    )
    arguments = ["solve", examples / "assignment.mps", "--method", "compact", "--json"]
    ended = subprocess.run(
        [sys.executable, "-c", script, *arguments], capture_output=True, timeout=PATIENCE_SECONDS
    )
    assert ended.returncode == 0 and b'"optimal"' in ended.stdout


def test_seconds_include_loading(monkeypatch):
    now, skipped, load = time.perf_counter, [], loading.import_module
    monkeypatch.setattr(time, "perf_counter", lambda: now() + sum(skipped))
    monkeypatch.setattr(loading, "import_module", lambda name: skipped.append(1000) or load(name))
    result = mb.optimize(MODEL, method="branch-and-price")
    assert result.seconds >= result.timings["loading"] >= 1000
