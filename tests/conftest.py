import gc
import json
import multiprocessing
import os
import signal
import time
from dataclasses import dataclass, field
from multiprocessing.process import BaseProcess
from pathlib import Path

import numpy as np
import pytest
from scipy import sparse

from benchmarks.runner import compile_kernels
from mipblocks.cli import main
from mipblocks.common import failures
from mipblocks.common.caching import remembered, without_collecting
from mipblocks.model import Decomposition, Model
from mipblocks.solve.engines.engine import wait_for
from mipblocks.solve.external.scip_model import build

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
PATIENCE_SECONDS = 120
# A cluster's processes are forks of one that has these. They import mipblocks by themselves.
LIBRARIES = ["distributed.cli.dask_scheduler", "distributed.cli.dask_worker", "numba", "highspy"]
LIBRARIES += ["pyscipopt", "scipy.linalg", "scipy.sparse.csgraph"]
DASK = """
import os, runpy, sys
os.chdir(folder)
os.dup2(log := os.open("log", os.O_WRONLY | os.O_CREAT | os.O_APPEND), 1)
os.dup2(log, 2)
sys.argv[1:] = arguments
runpy.run_module("dask", run_name="__main__")
"""

# A shell's background job ignores Ctrl-C, and so would every solve that a test interrupts.
signal.signal(signal.SIGINT, signal.default_int_handler)

os.environ[failures.STRICT] = "1"


def _wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return value


@pytest.fixture
def wait_until():
    """Poll a function until its value is true, and return that value."""
    return _wait_until


@dataclass
class Cluster:
    """A real scheduler and its workers. The worker named `i` is the process `workers[i]`."""

    folder: Path
    address: str = ""
    scheduler: BaseProcess | None = None
    workers: list[BaseProcess] = field(default_factory=list)

    def start(self, workers):
        import distributed

        contact = self.folder / "scheduler.json"
        self.scheduler = self._dask("scheduler", "--port", "0", "--scheduler-file", contact)
        _wait_until(lambda: contact.exists() and contact.read_text().rstrip().endswith("}"))
        self.address = json.loads(contact.read_text())["address"]
        flags = ["--no-nanny", "--nthreads", "1", "--local-directory", self.folder]
        for name in range(workers):
            self.workers.append(self._dask("worker", self.address, "--name", name, *flags))
        with distributed.Client(self.address) as client:
            client.wait_for_workers(workers, timeout=PATIENCE_SECONDS)

    def stop(self):
        for process in filter(None, [*self.workers, self.scheduler]):
            process.kill()
            process.join()

    def _dask(self, *arguments):
        multiprocessing.set_forkserver_preload(LIBRARIES)
        context = multiprocessing.get_context("forkserver" if os.name == "posix" else "spawn")
        given = {"folder": self.folder, "arguments": [*map(str, arguments), *LOOPBACK]}
        process = context.Process(target=exec, args=(DASK, given))
        process.start()
        return process


@pytest.fixture
def cluster(tmp_path_factory):
    """Two workers of one thread each on loopback; `cluster.workers[0].kill()` loses one."""
    pytest.importorskip("distributed")
    running = Cluster(tmp_path_factory.mktemp("cluster"))
    try:
        running.start(workers=2)
        yield running
    finally:
        running.stop()


@dataclass
class Answer:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out, parse_constant=lambda word: pytest.fail(f"{word} in JSON"))

    @property
    def refusal(self):
        assert (self.status, self.out) == (2, "")
        (line,) = self.err.splitlines()
        return line


@pytest.fixture
def command(capfd):
    """Run `mipblocks` in this process."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Answer(stop.value.code, *capfd.readouterr())

    return run


@pytest.fixture
def examples():
    return Path(__file__).parents[1] / "examples"


@pytest.fixture
def awkward():
    return r"$\nothing$ <script>alert(1)</script>"


@pytest.fixture
def every_part(awkward):
    """Two identical blocks, two that a column links, a border row and a master column."""
    blocks = sparse.block_diag([[[1, 2]], [[1, 2]], [[3, 1, 0], [0, 1, 5]]], format="csr")
    matrix = np.vstack([np.ones(8), np.hstack([blocks.toarray(), np.zeros((4, 1))])])
    names = [awkward, "bin_1", "bin_2", "step_1", "step_2"]
    model = Model(matrix, row_upper=9, row_names=names, name=awkward[:18])
    return Decomposition(model, np.array([-1, 0, 1, 2, 3]), detector=awkward, score=0.5)


@pytest.fixture(scope="session")
def optimum():
    @remembered
    def solve(model):
        scip, _ = build(model)
        scip.optimize()
        return round(scip.getObjVal(), 6) if scip.getStatus() == "optimal" else scip.getStatus()

    return solve


@pytest.fixture
def retune(monkeypatch):
    """Change fields of frozen settings for one test."""

    def change(settings, **fields):
        for name, value in fields.items():
            assert hasattr(settings, name)
            monkeypatch.setitem(vars(settings), name, value)

    return change


@pytest.fixture
def advance():
    """Give an engine one turn of so much work."""

    def turn(engine, work):
        engine.allow(engine.work + work)
        while not wait_for(lambda: not engine.is_working):
            pass

    return turn


def pytest_configure(config):
    """Or each of xdist's workers would compile all kernels, and under the tests' time limits."""
    if config.getoption("numprocesses", None) and not os.environ.get("PYTEST_XDIST_WORKER"):
        compile_kernels()


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """The libraries that the tests import live to the end, so the collector need not visit them."""
    with without_collecting():
        try:
            return (yield)
        finally:
            gc.freeze()
