"""A process for native calls that cannot be interrupted, or that tamper with signals."""

import pickle
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, suppress
from typing import Any, TypeVar

from mipblocks.common.stopping import checkpoint

T = TypeVar("T")
POLL_SECONDS = 0.05

# A function is run from its file, which spares the child its package's heavy imports. The answers
# have a descriptor of their own, because METIS may print warnings.
_SERVER = """
import functools, os, pickle, runpy, sys
questions, answers = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
os.dup2(2, 1)
sys.path[:] = pickle.load(questions)
load = functools.cache(runpy.run_path)
while True:
    file, name, arguments = pickle.load(questions)
    pickle.dump(load(file)[name](*arguments), answers)
    answers.flush()
"""


class OutOfTime(Exception):
    """The user's time limit has passed. The search ends with what it has."""


class ChildProcess:
    """Starts at the first call, and serves until it is closed or a call is cut short."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def call(self, seconds: float, function: Callable[..., T], *arguments: Any) -> T:
        """Raises `OutOfTime` after so many seconds."""
        checkpoint()
        question = pickle.dumps((function.__code__.co_filename, function.__name__, arguments))
        if self._process is None:
            self._process, question = _started(), pickle.dumps(sys.path) + question
        deadline = time.monotonic() + seconds
        with ThreadPoolExecutor(1) as thread, ExitStack() as on_failure:
            on_failure.callback(self.close)
            answer = thread.submit(_ask, self._process, question)
            while wait([answer], min(POLL_SECONDS, seconds)).not_done:
                checkpoint()
                if time.monotonic() >= deadline:
                    raise OutOfTime
            if (error := answer.exception()) is not None:
                raise RuntimeError(f"the process for {function.__name__} has ended") from error
            on_failure.pop_all()
        result: T = answer.result()
        return result

    def close(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.kill()
            with suppress(OSError), process:  # which closes the pipes and waits
                pass


def _started() -> subprocess.Popen[bytes]:
    """Detached, it is spared the terminal's Ctrl-C, which is ours to judge."""
    return subprocess.Popen(
        [sys.executable, "-I", "-c", _SERVER],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )


def _ask(process: subprocess.Popen[bytes], question: bytes) -> Any:
    assert process.stdin is not None and process.stdout is not None
    process.stdin.write(question)
    process.stdin.flush()
    return pickle.load(process.stdout)
