"""Declaring and loading kernels, on modules written for the test."""

import importlib
import os
import subprocess
import sys
import time
import uuid
import zipfile
from pathlib import Path
from types import SimpleNamespace

import numba
import pytest
from numba.core import codegen, compiler, cpu, serialize

from mipblocks.common.stopping import Stopped
from mipblocks.solve.native import cache, kernel_cache, kernels, preparing
from mipblocks.solve.run.clock import Clock

CONSTANTS = """
from collections import namedtuple

SHIFT, TUNING = {}, namedtuple("Tuning", "shift")({})
"""
CALLEE = """
from mipblocks.solve.native.kernels import inner
from sample_constants import SHIFT, TUNING

@inner
def scale(x):
    return {} * x + SHIFT + TUNING.shift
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

    def load(factor, shift=0, tuned=0):
        (tmp_path / "sample_callee.py").write_text(CALLEE.format(factor))
        (tmp_path / "sample_constants.py").write_text(CONSTANTS.format(shift, tuned))
        monkeypatch.setattr(kernels, "ENTRY_POINTS", {})
        importlib.invalidate_caches()
        for name in ("sample_caller", "sample_callee", "sample_constants"):
            sys.modules.pop(name, None)
        return importlib.import_module("sample_caller").apply

    return load


COMPILED, LOADED = (2, ["sample_caller.apply"]), (2, [])
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs owners and modes")


@pytest.fixture
def compile_sample(fresh_import, command, monkeypatch):
    def run():
        fresh_import(2)
        monkeypatch.setattr(preparing, "kernel_names", lambda: tuple(kernels.ENTRY_POINTS))
        return command("compile", "--jobs", 1)

    return run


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


def test_a_kernel_is_compiled_again_when_a_figure_in_its_settings_changes(fresh_import):
    for shift, compiled in ((1, ["sample_caller.apply"]), (1, []), (2, ["sample_caller.apply"])):
        assert call(fresh_import(2, tuned=shift)) == (2 + shift, compiled)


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


@pytest.mark.slow
def test_processes_that_compile_at_once_leave_a_cache_that_works(fresh_import, folders, tmp_path):
    fresh_import(2)
    script = [sys.executable, "-c", "from sample_caller import apply; assert apply(1.0) == 2"]
    where = {"cwd": tmp_path, "env": os.environ | {"NUMBA_CACHE_DIR": str(folders[0])}}
    assert [run.wait() for run in [subprocess.Popen(script, **where) for _ in range(3)]] == [0] * 3
    assert call(fresh_import(2)) == (2, [])
    assert [file.suffix for file in folders[0].iterdir()] == [".kernel"] * 2


def test_the_command_leaves_nothing_to_compile(fresh_import, compile_sample):
    assert compile_sample().out.startswith("2 kernels are ready")
    assert call(fresh_import(2)) == (2, [])


def test_the_command_says_why_a_kernel_was_not_saved(compile_sample, folders, monkeypatch):
    def replace(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "replace", replace)
    assert f"{folders[0]}: No space left" in compile_sample().refusal
    assert not list(folders[0].iterdir())


@pytest.mark.slow
def test_several_processes_compile_for_the_command(tmp_path, monkeypatch, command):
    names = ("lp.program._sum", "lp.program._transpose")
    assert set(names) <= set(preparing.kernel_names())
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(preparing, "kernel_names", lambda: names)
    monkeypatch.setattr(kernels, "load_entry_point", lambda _: False)
    assert command("compile", "--jobs", 2).out.startswith("2 kernels are ready")
    assert {file.name.split("-")[0] for file in tmp_path.iterdir()} >= {"_sum", "_transpose"}


def test_another_process_compiles_a_kernel_that_is_needed_later(tmp_path, monkeypatch, wait_until):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1}, raising=False)
    monkeypatch.setattr(kernels, "load_entry_point", lambda _: False)
    monkeypatch.setattr(sys, "path", [Path("no text"), *sys.path])
    monkeypatch.chdir(tmp_path)
    (tmp_path / "random.py").write_text("raise SystemExit('my own script')")
    importlib.import_module("mipblocks.solve.lp.program")
    with preparing.compiling_aside(["lp.program._sum"]):
        assert wait_until(lambda: list(tmp_path.glob("_sum-*.kernel")))


@pytest.mark.parametrize(
    ("setting", "value"),
    [("BOUNDSCHECK", 1), ("LOOP_VECTORIZE", 0), ("OPT", type(numba.config.OPT)("max"))],
)
def test_a_kernel_serves_only_the_settings_it_was_compiled_under(
    fresh_import, monkeypatch, setting, value
):
    fresh_import(2)(1.0)  # numba reads its environment again when it compiles
    with monkeypatch.context() as debugging:
        debugging.setattr(numba.config, setting, value)
        assert call(fresh_import(2)) == COMPILED
    assert call(fresh_import(2)) == LOADED


def test_the_settings_in_a_kernels_name_are_numbas():
    assert [name for name in kernel_cache.CODE_SETTINGS if not hasattr(numba.config, name)] == []


def test_kernels_from_a_zip_file_are_kept(fresh_import, tmp_path, monkeypatch):
    fresh_import(2)
    with zipfile.ZipFile(tmp_path / "app.zip", "w") as archive:
        for file in tmp_path.glob("sample_*.py"):
            archive.write(file, file.name)
    monkeypatch.syspath_prepend(tmp_path / "app.zip")
    assert [call(fresh_import(2)) for _ in range(2)] == [COMPILED, LOADED]
    assert "app.zip" in sys.modules["sample_caller"].__file__


def leave_unused(folder, days):
    for file in folder.iterdir():
        os.utime(file, (time.time() - days * cache.DAY,) * 2)


@pytest.mark.parametrize(("days", "files"), [(29, 4), (31, 2)])
def test_a_new_kernel_removes_earlier_ones_that_nobody_uses(fresh_import, folders, days, files):
    call(fresh_import(3))
    leave_unused(folders[0], days)
    call(fresh_import(2))
    assert len(list(folders[0].iterdir())) == files


def test_a_kernel_that_another_installation_still_loads_stays(fresh_import, folders):
    call(fresh_import(2))
    leave_unused(folders[0], 400)
    call(fresh_import(2))
    call(fresh_import(3))
    assert call(fresh_import(2)) == LOADED


def test_the_command_removes_all_unused_kernels_and_nothing_else(compile_sample, folders):
    compile_sample()
    ours = {f"gone-{'0' * 24}.kernel", f"{uuid.uuid4()}.part"}
    others = {"notes.kernel", "film.part", "module.pyc"}
    for name in ours | others:
        (folders[0] / name).touch()
    leave_unused(folders[0], 400)
    compile_sample()
    left = {file.name for file in folders[0].iterdir()}
    assert {name.split("-")[0] for name in left - others} == {"apply", "unused"} and others <= left


@posix_only
@pytest.mark.parametrize("mode", [0o775, 0o757, 0o1777])
@pytest.mark.parametrize("pattern", ["installed", "installed/*"])
def test_what_others_can_write_to_is_not_loaded(fresh_import, tmp_path, pattern, mode):
    call(fresh_import(2))
    for path in tmp_path.glob(pattern):
        path.chmod(mode)
    assert [call(fresh_import(2)) for _ in range(2)] == [COMPILED, LOADED]


@posix_only
def test_what_a_stranger_owns_is_not_loaded(folders, monkeypatch):
    cache.write("a.kernel", b"code")
    assert cache.read("a.kernel") == b"code"
    if os.geteuid() == 0:
        os.chown(folders[0] / "a.kernel", 54321, 54321)
    else:
        monkeypatch.setattr(os, "geteuid", lambda: 54321)
        monkeypatch.setattr(cache, "_owner_of_the_code", lambda: 54321)
    assert cache.read("a.kernel") is None


@posix_only
def test_a_generous_umask_does_not_open_the_cache(folders):
    before = os.umask(0)
    try:
        cache.write("a.kernel", b"code")
    finally:
        os.umask(before)
    assert (cache.read("a.kernel"), cache.cache_folders()) == (b"code", folders)


@pytest.mark.parametrize(
    ("owner", "name"),
    [
        (compiler.CompileResult, "_rebuild"),
        (compiler.CompileResult, "_reduce"),
        (serialize, "dumps"),
        (codegen.CPUCodegen, "magic_tuple"),
    ],
)
def test_without_a_private_function_kernels_are_compiled_each_time(
    fresh_import, compile_sample, monkeypatch, owner, name
):
    monkeypatch.delattr(owner, name)
    assert [call(fresh_import(2)) for _ in range(2)] == [COMPILED] * 2
    assert f"numba {numba.__version__} lacks" in compile_sample().refusal


def test_kernels_work_on_numbas_public_face_alone(fresh_import, compile_sample, monkeypatch):
    class Dispatcher:
        def __init__(self, real):
            self._real, self.py_func, self.compile = real, real.py_func, real.compile
            self._numba_type_ = numba.typeof(real)

        def __call__(self, x):
            return self._real(x)

    def njit(**options):
        assert options.keys().isdisjoint(kernels.PRIVATE_OPTIONS)
        return lambda function: Dispatcher(numba.njit(**options)(function))

    monkeypatch.setattr(kernels, "numba", SimpleNamespace(njit=njit))
    monkeypatch.delattr(cpu, "CPUTargetOptions")
    assert fresh_import(2)(4.0) == 8
    assert "lacks a function" in compile_sample().refusal


@pytest.mark.slow
def test_kernels_are_compiled_though_the_program_has_switched_numba_off(tmp_path):
    program = """
import numba, numpy as np
from mipblocks.solve.native.bits import trailing_zeros
from mipblocks.solve.native.kernels import allocating_entry

@allocating_entry
def lowest_bit(word):
    return trailing_zeros(np.full(2, word).max())

print(lowest_bit(40), lowest_bit(0), numba.config.DISABLE_JIT, numba.njit(lambda: 0).__class__)
"""
    switched_off = os.environ | {"NUMBA_DISABLE_JIT": "1", "NUMBA_CACHE_DIR": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", program], env=switched_off, capture_output=True)
    assert done.stdout.decode().strip() == "3 64 1 <class 'function'>", done.stderr
    assert not list(tmp_path.iterdir())  # it has no source to be named for
