import importlib
import math
import os
import subprocess
import sys
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

import mipblocks
from mipblocks.common.host.child_process import ChildProcess
from mipblocks.common.host.child_python import NoPython, start_python

TASKS = """
import os

def process_id():
    print("native code prints too")
    return os.getpid()

def divide(a, b):
    return a / b

def crash():
    os._exit(3)
"""
posix_only = pytest.mark.skipif(os.name != "posix", reason="runs a shell script")


@pytest.fixture
def tasks(tmp_path, monkeypatch):
    """A module that has no file of its own."""
    with zipfile.ZipFile(tmp_path / "tasks.zip", "w") as archive:
        archive.writestr("sample_tasks.py", TASKS)
    monkeypatch.syspath_prepend(tmp_path / "tasks.zip")
    yield importlib.import_module("sample_tasks")
    del sys.modules["sample_tasks"]


@pytest.fixture
def call():
    with closing(ChildProcess()) as child:
        yield lambda *what: child.call(math.inf, *what)


def printed(code):
    with start_python(code, stdout=subprocess.PIPE) as child:
        return child.stdout.read().decode().strip()


def script(path, text):
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return str(path)


def test_one_child_serves_until_it_crashes(tasks, call):
    first = call(tasks.process_id)
    with pytest.raises(ZeroDivisionError):
        call(tasks.divide, 1, 0)
    assert call(tasks.process_id) == first != os.getpid()
    with pytest.raises(RuntimeError, match="the process for crash has ended"):
        call(tasks.crash)
    assert call(tasks.process_id) not in (first, os.getpid())


@pytest.mark.parametrize("executable", ["", None, "/nowhere/python"])
def test_an_embedded_python_finds_its_interpreter(monkeypatch, executable):
    monkeypatch.setattr(sys, "executable", executable)
    assert printed("import numpy; print(sys.prefix)") == sys.prefix


@posix_only
@pytest.mark.parametrize(("name", "is_frozen"), [("host", False), ("python-planner", True)])
def test_the_host_program_is_never_started(tasks, call, monkeypatch, tmp_path, name, is_frozen):
    monkeypatch.setattr(sys, "executable", script(tmp_path / name, f"touch {tmp_path}/started"))
    monkeypatch.setattr(sys, "exec_prefix", str(tmp_path))
    monkeypatch.setattr(sys, "frozen", is_frozen, raising=False)
    with pytest.raises(NoPython):
        start_python("pass")
    assert call(tasks.process_id) == os.getpid()
    assert not (tmp_path / "started").exists()


@posix_only
def test_an_interpreter_that_does_not_work_is_done_without(tasks, call, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", script(tmp_path / "python", "echo usage; exit 2"))
    assert call(tasks.process_id) == os.getpid()


@pytest.mark.parametrize("entry", [None, "", "absolute"])
def test_no_file_in_the_working_folder_stands_in_for_a_library(monkeypatch, tmp_path, entry):
    for name in ("random", "click", "mipblocks"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit(print('my own script'))")
    monkeypatch.chdir(tmp_path)
    first = {None: [], "": [""], "absolute": [str(tmp_path)]}[entry]
    monkeypatch.setattr(sys, "path", [*first, Path("no text"), b"bytes", None, *sys.path])
    code = "import random, click, mipblocks.common.errors; print(mipblocks.__file__)"
    assert printed(code) == mipblocks.__file__


def test_the_package_works_from_a_zip_file(tmp_path):
    package = Path(mipblocks.__file__).parent
    with zipfile.ZipFile(tmp_path / "app.zip", "w") as archive:
        for file in [*package.rglob("*.py"), *package.rglob("*.gz")]:
            archive.write(file, file.relative_to(package.parent))
    program = """
import sys
sys.path.insert(0, "app.zip")
import mipblocks as mb
from mipblocks.cli import mipblocks as command
command(["example"], standalone_mode=False)
chain = mb.Model([[i <= j <= i + 1 for j in range(21)] for i in range(20)], row_upper=1)
print("app.zip" in mb.__file__, mb.decompose(chain, detectors="cut-columns")[0].detector)
"""
    done = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, capture_output=True)
    assert done.stdout.startswith(b"True") and b"METIS" in done.stdout, done.stderr
    assert (tmp_path / "example.mps").exists()
