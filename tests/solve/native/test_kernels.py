"""Declaring and loading kernels, on modules written for the test."""

import importlib
import os
import subprocess
import sys

import numba
import pytest

from mipblocks.common.stopping import Stopped
from mipblocks.solve.native import cache, kernels, preparing
from mipblocks.solve.run.clock import Clock

CALLEE = """
from mipblocks.solve.native.kernels import inner
from sample_constants import SHIFT

@inner
def scale(x):
    return {} * x + SHIFT
"""
CALLER = """
from mipblocks.solve.native.kernels import entry
from sample_callee import scale

@entry
def apply(x: float) -> float:
    return scale(x)

@entry
def unused(x: float) -> float:
    return x
"""


@pytest.fixture
def folders(tmp_path, monkeypatch):
    """The installation's cache, and the user's."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    monkeypatch.setattr(cache, "BESIDE_THE_CODE", tmp_path / "installed")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "home"))
    return cache.cache_folders()


@pytest.fixture
def fresh_import(tmp_path, monkeypatch, folders):
    """Imports the sample as a new process would."""
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    (tmp_path / "sample_caller.py").write_text(CALLER)

    def load(factor, shift=0):
        (tmp_path / "sample_callee.py").write_text(CALLEE.format(factor))
        (tmp_path / "sample_constants.py").write_text(f"SHIFT = {shift}")
        monkeypatch.setattr(kernels, "ENTRY_POINTS", {})
        importlib.invalidate_caches()
        for name in ("sample_caller", "sample_callee", "sample_constants"):
            sys.modules.pop(name, None)
        return importlib.import_module("sample_caller").apply

    return load


def call(kernel):
    """Its value at 1, and what was compiled for that."""
    compiled = []
    with kernels.compiling_on_demand(Clock(), compiled.append):
        return kernel(1.0), compiled


def test_only_what_is_called_is_compiled_and_again_only_after_a_change(fresh_import):
    assert call(fresh_import(2)) == (2, ["sample_caller.apply"])
    assert call(fresh_import(2)) == (2, [])
    assert not kernels.load_entry_point("sample_caller.unused")
    assert call(fresh_import(3)) == (3, ["sample_caller.apply"])
    assert call(fresh_import(3, shift=5)) == (8, ["sample_caller.apply"])


def test_an_upgrade_under_a_running_program_spoils_no_later_run(fresh_import, tmp_path):
    old = fresh_import(2)
    (tmp_path / "sample_callee.py").write_text(CALLEE.format(3))
    assert (old(1.0), fresh_import(3)(1.0)) == (2, 3)


def test_the_clock_stops_the_compiler_and_the_kernel_still_works(fresh_import):
    apply, clock = fresh_import(2), Clock()
    interrupting = kernels.compiling_on_demand(clock, lambda _: clock.interrupted.set())
    with pytest.raises(Stopped, match="interrupted"), interrupting:
        apply(4.0)
    assert not apply.overloads
    assert apply(4.0) == 8


def test_kernels_work_with_nowhere_to_cache_them(fresh_import, tmp_path, command):
    for name in ("installed", "home"):
        (tmp_path / name).write_text("a file, so no folder can be made here")
    assert fresh_import(2)(4.0) == 8
    assert not list(tmp_path.rglob("*.kernel"))
    assert "NUMBA_CACHE_DIR" in command("compile").refusal


def test_a_read_only_installation_is_read_and_the_users_folder_written(
    fresh_import, folders, monkeypatch
):
    (installed, own), allows = folders, os.access
    call(fresh_import(2))
    before = set(installed.iterdir())
    monkeypatch.setattr(os, "access", lambda path, mode: path != installed and allows(path, mode))
    assert call(fresh_import(2)) == (2, [])
    assert call(fresh_import(3))[1]
    assert call(fresh_import(3)) == (3, [])
    assert (set(installed.iterdir()), len(list(own.iterdir()))) == (before, 2)


def test_a_damaged_file_is_made_again(fresh_import, folders):
    call(fresh_import(2))
    for file in folders[0].iterdir():
        file.write_bytes(file.read_bytes()[:-9])
    assert call(fresh_import(2)) == (2, ["sample_caller.apply"])
    assert call(fresh_import(2)) == (2, [])


def test_processes_that_compile_at_once_leave_a_cache_that_works(fresh_import, folders, tmp_path):
    fresh_import(2)
    script = [sys.executable, "-c", "from sample_caller import apply; assert apply(1.0) == 2"]
    where = {"cwd": tmp_path, "env": os.environ | {"NUMBA_CACHE_DIR": str(folders[0])}}
    assert [run.wait() for run in [subprocess.Popen(script, **where) for _ in range(3)]] == [0] * 3
    assert call(fresh_import(2)) == (2, [])
    assert [file.suffix for file in folders[0].iterdir()] == [".kernel"] * 2


def test_the_command_leaves_nothing_to_compile(fresh_import, command, monkeypatch):
    fresh_import(2)
    monkeypatch.setattr(preparing, "kernel_names", lambda: tuple(kernels.ENTRY_POINTS))
    assert command("compile", "--jobs", 1).out.startswith("2 kernels are ready")
    assert call(fresh_import(2)) == (2, [])


def test_another_process_compiles_a_kernel_that_is_needed_later(tmp_path, monkeypatch, wait_until):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1}, raising=False)
    monkeypatch.setattr(kernels, "load_entry_point", lambda _: False)
    with preparing.compiling_aside(["lp.program._add_up"]):
        assert wait_until(lambda: list(tmp_path.glob("_add_up-*.kernel")))
