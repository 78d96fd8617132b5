"""Runs a child process for calls that cannot be interrupted, or that tamper with signals."""

import marshal
import pickle
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, suppress
from functools import cache
from typing import IO, Any, TypeVar

from mipblocks.common.host.child_python import NoPython, start_python
from mipblocks.common.host.native_signals import keeping_action
from mipblocks.common.stopping import check_limits

T = TypeVar("T")
POLL_SECONDS = 0.05

# A function comes with its module's code, which spares the child its package's heavy imports. The
# answers have a descriptor of their own, because native code may print.
_SERVER = """
import functools, marshal, os, pickle, sys
questions, answers = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
os.dup2(2, 1)

@functools.cache
def load(module, file, code):
    exec(marshal.loads(code), names := {"__name__": module, "__file__": file})
    return names

answers.write(f"\\nready {sys.implementation.cache_tag}\\n".encode())
while True:
    answers.flush()
    module, name, arguments = pickle.load(questions)
    try:
        answer = load(*module)[name](*arguments), None
    except Exception as error:
        answer = None, error
    pickle.dump(answer, answers)
"""


class OutOfTime(Exception):
    """The user's time limit has passed. The search ends with what it has."""


class ChildProcess:
    """Starts at the first call, and serves until it is closed or a call is cut short.

    Where no Python can be started, the calls run in this process, and so to their end; or,
    if they must run ``apart_only``, raise `NoPython`.
    """

    def __init__(self, *, apart_only: bool = False) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._has_python, self._apart_only = True, apart_only

    def call(self, seconds: float, function: Callable[..., T], *arguments: Any) -> T:
        """Raises what the function raises, or `OutOfTime` after so many seconds."""
        check_limits()
        if self._has_python:
            try:
                return self._call_in_child(seconds, function, arguments)
            except NoPython:
                if self._apart_only:
                    raise
                self._has_python = False
        with keeping_action(signal.SIGTERM):
            return function(*arguments)

    def close(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.kill()
            with suppress(OSError), process:  # which closes the pipes and waits
                pass

    def _call_in_child(self, seconds: float, function: Callable[..., T], arguments: Any) -> T:
        is_new = self._process is None
        self._process = process = self._process or _started()
        deadline = time.monotonic() + seconds
        with ThreadPoolExecutor(1) as thread, ExitStack() as on_failure:
            on_failure.callback(self.close)
            question = pickle.dumps((_packed(function.__module__), function.__name__, arguments))
            answer = thread.submit(_ask, process, question, is_new=is_new)
            while wait([answer], min(POLL_SECONDS, seconds)).not_done:
                check_limits()
                if time.monotonic() >= deadline:
                    raise OutOfTime
            if isinstance(failure := answer.exception(), NoPython):
                raise failure
            if failure is not None:
                raise RuntimeError(f"the process for {function.__name__} has ended") from failure
            on_failure.pop_all()
        result: T
        result, error = answer.result()
        if error is not None:
            raise error
        return result


def _started() -> subprocess.Popen[bytes]:
    """Detached, it is spared the terminal's Ctrl-C, which is ours to judge."""
    try:
        return start_python(
            _SERVER,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
    except OSError as error:  # also where processes are forbidden, or have run out
        raise NoPython(str(error)) from error


@cache
def _packed(name: str) -> tuple[str, str, bytes]:
    """A module's name, file and code. The code is its loader's, as the file may be in a zip."""
    module: Any = sys.modules[name]
    return name, module.__file__, marshal.dumps(module.__loader__.get_code(name))


def _ask(process: subprocess.Popen[bytes], question: bytes, *, is_new: bool) -> Any:
    assert process.stdin is not None and process.stdout is not None
    if is_new and not _is_our_python(process.stdout):
        raise NoPython("the second process is not a Python like this one")
    process.stdin.write(question)
    process.stdin.flush()
    return pickle.load(process.stdout)


def _is_our_python(lines: IO[bytes]) -> bool:
    """Whatever a site's start-up scripts print comes before the greeting."""
    greeting = next((line for line in lines if line.startswith(b"ready ")), b"")
    return greeting == f"ready {sys.implementation.cache_tag}\n".encode()
