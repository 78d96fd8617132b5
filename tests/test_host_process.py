"""A solve leaves the program that calls it as it was."""

import gc
import logging
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import highspy
import numba
import numpy as np
import pytest
from threadpoolctl import ThreadpoolController

import mipblocks as mb
from examples import generators
from mipblocks.solve.lp.compact import lp_optimum
from mipblocks.strategy.loading import tamed_libraries

MODEL = generators.assignment()
posix_only = pytest.mark.skipif(os.name != "posix", reason="sends signals")


@pytest.fixture(params=[signal.SIGINT, signal.SIGTERM])
def number(request):
    before = signal.getsignal(request.param)
    yield request.param
    signal.signal(request.param, before)


def solve_with(action):
    """Call ``action`` once, in the main thread, early in a solve."""
    pending = [action]

    def oracle(_):
        while pending:
            pending.pop()()

    return mb.optimize(MODEL, method="branch-and-price", oracle=oracle)


def python(script):
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)


def test_an_ignored_signal_stays_ignored(number):
    signal.signal(number, signal.SIG_IGN)
    assert solve_with(lambda: signal.raise_signal(number)).status == "optimal"
    assert signal.getsignal(number) == signal.SIG_IGN


def test_the_programs_handler_hears_the_signal_that_stops_a_solve(number):
    heard = []
    signal.signal(number, handler := lambda got, _: heard.append(got))
    assert solve_with(lambda: signal.raise_signal(number)).status == "interrupted"
    assert heard == [number] and signal.getsignal(number) is handler


def test_a_handler_that_is_set_during_a_solve_stays(number):
    solve_with(lambda: signal.signal(number, print))
    assert signal.getsignal(number) is print


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_a_handler_set_from_c_survives(name):
    ended = python(f"""
import faulthandler, signal, mipblocks
faulthandler.register(signal.{name}, all_threads=False)  # it crashes on a thread that is ending
mipblocks.optimize(mipblocks.Model([[1]], row_upper=1), method="compact")
signal.raise_signal(signal.{name})
""")
    assert ended.returncode == 0 and "most recent call first" in ended.stderr


@posix_only
@pytest.mark.parametrize("handler", ["signal.SIG_DFL", "lambda *_: None"])
def test_sigterm_kills_a_worker_that_has_no_handler(handler):
    ended = python(f"""
import multiprocessing, signal, mipblocks

def work():
    signal.signal(signal.SIGTERM, {handler})
    rows = lambda row: signal.raise_signal(signal.SIGTERM)
    print(mipblocks.optimize(mipblocks.Model([[1]], row_upper=1), rows, method="compact").status)

worker = multiprocessing.get_context("fork").Process(target=work)
worker.start()
worker.join()
print(worker.exitcode)
""")
    expected = [str(-signal.SIGTERM)] if handler == "signal.SIG_DFL" else ["interrupted", "0"]
    assert ended.stdout.split() == expected, ended.stderr


@posix_only
def test_sigterm_kills_a_process_that_was_forked_during_a_solve():
    ended = python("""
import os, signal
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.signals import interruptible

with interruptible(Clock()):
    if not os.fork():
        signal.raise_signal(signal.SIGTERM)
        os._exit(0)
print(os.waitstatus_to_exitcode(os.wait()[1]))
""")
    assert ended.stdout.split() == [str(-signal.SIGTERM)], ended.stderr


@posix_only
def test_metis_does_not_swallow_sigterm():
    ended = python("""
import os, signal, subprocess, numpy as np, mipblocks
from scipy import sparse
from mipblocks.detect.detectors.partitioners import Job, metis
ends = np.random.default_rng(0).integers(0, 20_000, (2, 60_000))
half = sparse.triu(sparse.csr_array((np.ones(60_000, int), tuple(ends)), (20_000, 20_000)), 1)
graph, heard, job = sparse.csr_array(half + half.T), [], Job(mipblocks.Model([[1]]))
signal.signal(signal.SIGTERM, lambda *_: heard.append(True))
subprocess.Popen(["sh", "-c", f"sleep 0.1; kill -TERM {os.getpid()}"])
while not heard:
    parts = metis(job, graph, 8)
print(parts.max(), len(signal.pthread_sigmask(signal.SIG_BLOCK, ())))
""")
    assert ended.stdout.split()[-2:] == ["7", "0"], ended.stderr


def highs_runs_on(threads):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", threads)
    highs.addVar(0, 1)
    return highs.run() == highspy.HighsStatus.kOk


@pytest.mark.parametrize(
    "use",
    [
        lambda: mb.optimize(MODEL, method="branch-and-price", without=["dense-simplex"]),
        lambda: mb.probe(mb.decompose(MODEL), top=1),
        lambda: lp_optimum(MODEL, MODEL.lower, MODEL.upper, np.inf),
    ],
)
def test_highs_keeps_the_programs_scheduler_and_is_left_no_other(use):
    def program():
        use()
        is_free = highs_runs_on(3)
        use()
        outcome = is_free, highs_runs_on(2), highs_runs_on(3)
        highspy.Highs.resetGlobalScheduler(True)
        return outcome

    with ThreadPoolExecutor(1) as fresh_thread:
        assert fresh_thread.submit(program).result() == (True, False, True)


def test_overlapping_solves_give_blas_its_threads_back():
    blas = ThreadpoolController().select(user_api="blas")
    with blas.limit(limits=2):
        before, first, second = blas.info(), tamed_libraries(), tamed_libraries()
        first.__enter__()
        second.__enter__()
        first.__exit__(None, None, None)
        second.__exit__(None, None, None)
        assert blas.info() == before


@pytest.mark.parametrize("method", ["auto", "branch-and-price", "compact"])
def test_the_settings_of_the_process_are_as_before(method, capfd):
    def settings():
        return (
            dict(os.environ),
            (gc.isenabled(), gc.get_threshold()),
            (logging.root.level, list(logging.root.handlers)),
            (sys.stdout, sys.stderr, os.fstat(1).st_ino, os.fstat(2).st_ino),
            {name: value for name, value in vars(numba.config).items() if name.isupper()},
            np.geterr(),
            (sys.getswitchinterval(), threading.stack_size()),
        )

    before = settings()
    assert mb.optimize(MODEL, method=method, threads=2).status == "optimal"
    assert settings() == before
    assert capfd.readouterr() == ("", "")


def test_an_engine_that_lives_to_the_programs_end_does_not_crash_it():
    script = """
import mipblocks as mb
from examples import generators
from mipblocks.solve.engines.engine import Engine

kept, allow = [], Engine.allow
Engine.allow = lambda one, work: kept.append(one) or allow(one, work)
mb.optimize(generators.lot_sizing(8, 8), without=["compiled-pricing"], time_limit=1)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_a_signal_that_arrives_while_the_clock_is_being_stopped_does_not_deadlock():
    """`timeout` sends two signals at once. Here one arrives while an event would hold its lock."""
    program = """
import signal, sys
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.signals import interruptible

def trace(frame, *_):
    signal.raise_signal(signal.SIGINT) if frame.f_code.co_name == "notify_all" else None
    return trace

with interruptible(clock := Clock()):
    sys.settrace(trace)
    clock.interrupted.set()
    sys.settrace(None)
    signal.raise_signal(signal.SIGINT)
print(clock.interrupted.is_set())
"""
    done = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, timeout=20
    )
    assert done.stdout == "True\n"
