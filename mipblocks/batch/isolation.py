"""Runs one model in a child process, so that whatever happens to it happens to it alone.

Only bytes go in and come out, so a cluster's workers need no shared file system.
"""

import json
import math
import os
import signal
import subprocess
import tempfile
import time
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Protocol

from mipblocks.batch.task import OUTPUTS, BatchTask, Outcome
from mipblocks.batch.threads import ONE_THREAD
from mipblocks.common.host.child_python import RUN_MODULE, start_python

POLL_SECONDS = 0.5
GRACE_SECONDS = 300  # for reading, drawing and compiling, which no time limit covers


class Flag(Protocol):
    def is_set(self) -> bool: ...


def run_isolated(
    name: str, content: bytes, task: BatchTask, stop: Flag, parts: dict[str, bytes] | None = None
) -> Outcome:
    """``parts`` are the files that an .smps file lists."""
    with tempfile.TemporaryDirectory(prefix="mipblocks-") as scratch:
        folder = Path(scratch)
        _lay_out(folder, name, content, parts or {})
        error = _run_child(folder, task, stop)
        written = {path.suffix[1:]: path.read_bytes() for path in folder.glob("out.*")}
    files = {suffix: written[suffix] for suffix in OUTPUTS if suffix in written}
    return Outcome(error, json.loads(written.get("json", "{}")), files)


def _lay_out(folder: Path, name: str, content: bytes, parts: dict[str, bytes]) -> None:
    """The parts may have come from any folders, so they are listed anew."""
    if parts:
        (folder / "parts").mkdir()
        for part, data in parts.items():
            (folder / "parts" / part).write_bytes(data)
        content = "\n".join(str(folder / "parts" / part) for part in parts).encode()
    (folder / "model").mkdir()
    (folder / "model" / name).write_bytes(content)


def _run_child(folder: Path, task: BatchTask, stop: Flag) -> str | None:
    """What went wrong, if anything."""
    steps = 2 if task.solve else 1
    allowed = math.inf if task.time_limit is None else steps * task.time_limit + GRACE_SECONDS
    deadline = time.monotonic() + allowed
    with (
        (folder / "log").open("wb") as log,
        start_python(
            RUN_MODULE,
            "mipblocks.batch.child",
            str(folder),
            json.dumps(asdict(task)),
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=log,
            env=os.environ | ONE_THREAD,
            start_new_session=True,  # or Ctrl-C would be recorded as this model's result
        ) as child,
    ):
        try:
            while child.poll() is None:
                if stop.is_set():
                    return "stopped"
                if time.monotonic() > deadline:
                    return f"no answer after {allowed:g} s"
                with suppress(subprocess.TimeoutExpired):
                    child.wait(POLL_SECONDS)
        finally:
            child.kill()
    return _cause(child.returncode, (folder / "log").read_text("utf-8", errors="replace"))


def _cause(status: int, log: str) -> str | None:
    if status == 0:
        return None
    last_words = log.strip().splitlines()[-1:]
    if status > 0:
        return last_words[0] if last_words else f"crashed with exit status {status}"
    if -status == signal.SIGKILL:
        return "killed, most likely for lack of memory"
    return ": ".join([f"crashed ({signal.strsignal(-status)})", *last_words])
