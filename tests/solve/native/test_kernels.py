"""Declaring and loading kernels, on modules written for the test."""

import importlib
import pickle
import sys

import numba
import pytest

from mipblocks.common.stopping import Stopped
from mipblocks.solve.native import kernels
from mipblocks.solve.run.clock import Clock

CALLEE = """
from mipblocks.solve.native.kernels import inner

@inner
def scale(x):
    return {} * x
"""
CALLER = """
from mipblocks.solve.native.kernels import entry
from sample_callee import scale

@entry
def apply(x: float) -> float:
    return scale(x)
"""


@pytest.fixture
def fresh_import(tmp_path, monkeypatch):
    """Imports the sample as a new process would."""
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    (tmp_path / "sample_caller.py").write_text(CALLER)

    def load(factor):
        (tmp_path / "sample_callee.py").write_text(CALLEE.format(factor))
        monkeypatch.setattr(kernels, "_ENTRY_POINTS", [])
        kernels._digest.cache_clear()
        importlib.invalidate_caches()
        for name in ("sample_caller", "sample_callee"):
            sys.modules.pop(name, None)
        return importlib.import_module("sample_caller").apply

    return load


def test_compiling_is_announced_once_and_again_only_after_a_callee_changes(fresh_import):
    notes = []
    for factor, expected in ((2, 1), (2, 1), (3, 2)):
        apply = fresh_import(factor)
        assert not apply.overloads
        kernels.load_kernels(Clock(), notes.append)
        assert (len(notes), apply(1.0)) == (expected, factor)


def test_the_clock_stops_the_compiler_and_the_kernel_still_works(fresh_import):
    apply, clock = fresh_import(2), Clock()
    with pytest.raises(Stopped, match="interrupted"):
        kernels.load_kernels(clock, lambda _: clock.interrupted.set())
    assert not apply.overloads
    assert apply(4.0) == 8


def test_kernels_work_with_nowhere_to_cache_them(fresh_import, tmp_path, monkeypatch):
    blocked = tmp_path / "__pycache__"
    blocked.write_text("a file, so no folder can be made here")
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    for variable in ("HOME", "XDG_CACHE_HOME"):
        monkeypatch.setenv(variable, str(blocked))
    assert fresh_import(2)(4.0) == 8
    assert not list(tmp_path.rglob("*.nbi"))


def test_only_a_kernel_that_is_called_is_compiled_on_demand(fresh_import):
    apply, clock, notes = fresh_import(2), Clock(), []
    kernels.load_cached_kernels(clock)
    with kernels.compiling_on_demand(clock, notes.append):
        assert (notes, len(apply.overloads)) == ([], 0)
        assert apply(4.0) == 8
    assert len(notes) == 1
    again = fresh_import(2)
    kernels.load_cached_kernels(clock)
    assert again.overloads


def test_the_clock_stops_a_compilation_on_demand(fresh_import):
    apply, clock = fresh_import(2), Clock()
    interrupting = kernels.compiling_on_demand(clock, lambda _: clock.interrupted.set())
    with pytest.raises(Stopped, match="interrupted"), interrupting:
        apply(4.0)
    assert apply(4.0) == 8


def test_a_cache_that_names_a_class_which_is_gone_is_made_again(fresh_import, tmp_path):
    assert fresh_import(2)(3.0) == 6
    for index in (indexes := list(tmp_path.rglob("*.nbi"))):
        index.write_bytes(pickle.dumps(numba.__version__) + b"cos\nNoSuchClass\n.")
    assert indexes
    assert fresh_import(2)(3.0) == 6
