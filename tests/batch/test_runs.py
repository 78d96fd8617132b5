"""Whole runs, with real child processes and a real cluster."""

import gzip
import json
import shutil
import signal
import socket
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

import psutil
import pytest

from mipblocks.batch.isolation import run_isolated
from mipblocks.batch.task import BatchTask
from mipblocks.formats import read, read_decomposition, read_solution

linux = pytest.mark.skipif(sys.platform != "linux", reason="uses signals and resource limits")


@pytest.fixture
def models(examples, tmp_path):
    (tmp_path / "models").mkdir()
    shutil.copy(examples / "assignment.mps", tmp_path / "models")
    (tmp_path / "models" / "a_note.lp").write_text("")
    return tmp_path / "models"


def record(out, name):
    return json.loads((out / f"{name}.json").read_text())


def child_of(pid):
    for child in psutil.Process(pid).children():
        with suppress(psutil.Error):
            if "mipblocks.batch.child" in child.cmdline():
                return child
    return None


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@contextmanager
def batch(*arguments):
    command = [sys.executable, "-m", "mipblocks", "batch", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.mark.slow
def test_unreadable_model_costs_no_other_and_a_second_run_resumes(command, models, tmp_path):
    out = tmp_path / "out"
    flags = ["--out", out, "--solve", "--method", "compact", "--jobs", 1]
    first = command("batch", models, *flags)
    assert (first.status, "1 done, 1 failed" in first.out) == (0, True)
    assert "[2/2] assignment.mps: 4 blocks, 16 border rows; optimal" in first.err
    assert record(out, "a_note")["error"].startswith("a_note.lp: ")
    model = read(models / "assignment.mps")
    assert read_decomposition(out / "assignment.dec", model).blocks == 4
    objective = model.objective(read_solution(out / "assignment.sol", model))
    assert objective == pytest.approx(record(out, "assignment")["solve"]["objective"])
    assert (out / "assignment.png").read_bytes().startswith(b"\x89PNG")

    (models / "a_note.lp").unlink()
    second = command("batch", models, *flags)
    assert (second.err, "1 kept from before" in second.out) == ("", True)


@pytest.mark.slow
def test_an_smps_model_travels_whole_and_is_done_again_when_a_part_changes(command, tmp_path):
    files = {
        "models/shop.smps": "../data/shop.lp\nshop.tim\nshop.sto\n",
        "data/shop.lp": "Min\n 2 own + 5 hire\nst\n room: own <= 9\n need: own + hire >= 3\nEnd\n",
        "models/shop.tim": "TIME\nPERIODS\n own room now\n hire need then\nENDATA\n",
        "models/shop.sto": "STOCH\nINDEP\n RHS need 3 0.75\n RHS need 7 0.25\nENDATA\n",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    out = tmp_path / "out"
    call = ["batch", tmp_path / "models", "--out", out, "--solve", "--method", "compact"]
    assert "1 done, 0 failed" in command(*call).out
    assert record(out, "shop")["solve"]["objective"] == pytest.approx(11)
    assert record(out, "shop")["detect"]["decompositions"][0]["detector"] == "SMPS"
    assert "1 kept from before" in command(*call).out

    (tmp_path / "models/shop.sto").write_text(files["models/shop.sto"].replace("7", "x"))
    command(*call)
    assert record(out, "shop")["error"].startswith("shop.sto: line 3")
    (tmp_path / "data/shop.lp").unlink()
    command(*call)
    assert record(out, "shop")["error"].startswith("shop.lp: No such file")


def test_results_are_in_the_encoding_of_their_model(command, tmp_path):
    (models := tmp_path / "models").mkdir()
    rows = " é: thé + a >= 1\n è: b + c >= 1\n"
    (models / "m.lp").write_bytes(f"Min\n thé + 2 a + b + c\nst\n{rows}End\n".encode("cp1252"))
    command("batch", models, "--out", out := tmp_path / "out", "--solve", "--method", "compact")
    assert b"\nth\xe9 1\n" in (out / "m.sol").read_bytes()
    assert b"\n\xe9\n" in (out / "m.dec").read_bytes()
    assert record(out, "m")["warnings"] == ["m.lp is not UTF-8; read as Windows-1252"]


@linux
@pytest.mark.parametrize(("number", "cause"), [("SIGSEGV", "crashed"), ("SIGKILL", "memory")])
def test_crash_is_recorded_with_its_cause(number, cause, wait_until):
    with ThreadPoolExecutor() as pool:
        outcome = pool.submit(run_isolated, "a.mps", b"", BatchTask(), threading.Event())
        wait_until(lambda: child_of(None)).send_signal(getattr(signal, number))
    assert cause in outcome.result().error


@linux
def test_model_that_needs_too_much_memory_fails():
    packed = gzip.compress(b"* a comment\n" * 2**20) * 100
    outcome = run_isolated("a.mps.gz", packed, BatchTask(max_memory=400 * 2**20), threading.Event())
    assert "memory" in outcome.error


@linux
def test_stopped_run_leaves_no_process_and_no_false_result(models, tmp_path, wait_until):
    with batch(models, "--out", tmp_path / "out", "--jobs", 1) as process:
        child = wait_until(lambda: child_of(process.pid))
        child.suspend()
        process.terminate()
        assert process.wait() == 130
    assert has_ended(child)
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == [
        "index.html",
        "summary.csv",
    ]


@pytest.mark.slow
def test_cluster_finishes_the_model_of_a_killed_worker(cluster, models, tmp_path, wait_until):
    shutil.copy(models / "assignment.mps", models / "b.mps")
    (models / "a_note.lp").unlink()
    out = tmp_path / "out"
    with batch(models, "--out", out, "--scheduler", cluster.address) as process:
        orphan = wait_until(lambda: child_of(cluster.workers[0].pid))
        cluster.workers[0].kill()
        assert "2 done, 0 failed" in process.communicate()[0]
    for name in ("assignment", "b"):
        assert record(out, name)["detect"]["decompositions"][0]["blocks"] == 4
        assert (out / f"{name}.dec").exists()
    wait_until(lambda: has_ended(orphan))


def test_lost_scheduler_is_not_blamed_on_the_models(cluster, command, models, tmp_path, wait_until):
    def lose_scheduler():
        wait_until(lambda: any(child_of(worker.pid) for worker in cluster.workers))
        cluster.scheduler.kill()

    threading.Thread(target=lose_scheduler).start()
    answer = command("batch", models, "--out", tmp_path / "out", "--scheduler", cluster.address)
    assert "lost the scheduler" in answer.refusal
    assert not list((tmp_path / "out").glob("*.json"))


def test_scheduler_that_does_not_answer_is_refused(command, models, tmp_path, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("mipblocks.common.cluster.CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        answer = command("batch", models, "--out", tmp_path / "out", "--scheduler", address)
    assert address in answer.refusal


def test_a_script_in_the_working_folder_is_not_imported(tmp_path, monkeypatch):
    (tmp_path / "random.py").write_text("raise SystemExit('my own script')")
    monkeypatch.chdir(tmp_path)
    lp = b"max\n x\nst\n c: x <= 1\nend\n"
    assert run_isolated("a.lp", lp, BatchTask(), threading.Event()).error is None
