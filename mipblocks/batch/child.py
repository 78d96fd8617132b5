"""Works on one model of a batch, as `python -m mipblocks.batch.child FOLDER TASK`.

It reads FOLDER/model/*, and writes out.json, out.dec, out.png and out.sol in FOLDER.
"""

import json
import os
import shutil
import sys
import threading
import time
import warnings
from contextlib import suppress
from pathlib import Path

from mipblocks import api, formats, view
from mipblocks.batch.task import BatchTask, Record
from mipblocks.common.errors import InputError
from mipblocks.detect import explain
from mipblocks.formats.output import write_lines
from mipblocks.view import records, words


def work(path: Path, task: BatchTask, folder: Path) -> None:
    """Save the findings after each step, so that a crash in the next one loses no more."""
    findings: Record = {}

    def save(**more: object) -> None:
        messages = {_without_scratch(warning.message, folder) for warning in warned}
        findings.update(more, warnings=sorted(messages))
        write_lines([json.dumps(findings, allow_nan=False)], folder / "out.json")

    with warnings.catch_warnings(record=True) as warned:
        started = time.monotonic()
        model = formats.read(path, max_bytes=task.max_size)
        save(model=records.of_model(model))

        found = api.decompose(model, score=task.score, time_limit=task.time_limit, seed=task.seed)
        seconds = time.monotonic() - started
        if found:
            formats.write_decomposition(found[0], folder / "out.dec")
        detection = {
            "seconds": seconds,
            "decompositions": [records.of_decomposition(candidate) for candidate in found],
            "structure": words.shape(found[0]) if found else "no decomposition",
            "explanation": explain(found),
        }
        save(detect=detection)
        (folder / "out.png").write_bytes(view.png(found[0] if found else model))

        if task.solve:
            result = api.optimize(
                model, method=task.method, time_limit=task.time_limit, seed=task.seed
            )
            if result.x is not None:
                formats.write_solution(model, result.x, folder / "out.sol")
            save(solve=records.of_result(result))


def _without_scratch(message: object, folder: Path) -> str:
    """The user knows the files by their names, and not our copies of them."""
    model, parts = (f"{folder / inner}{os.sep}" for inner in ("model", "parts"))
    return str(message).replace(model, "").replace(parts, "")


def _end_with_parent(folder: Path) -> None:
    """The parent holds our standard input open for as long as it lives."""
    os.read(sys.stdin.fileno(), 1)
    shutil.rmtree(folder, ignore_errors=True)
    os._exit(1)


def _limit_memory(limit: int | None) -> None:
    if sys.platform == "linux":
        import resource

        with suppress(OSError):  # when memory runs out, the kernel should kill us, not the parent
            Path("/proc/self/oom_score_adj").write_text("1000")
        if limit is not None:
            resource.setrlimit(resource.RLIMIT_DATA, (limit, limit))


def main() -> None:
    folder, task = Path(sys.argv[1]), BatchTask(**json.loads(sys.argv[2]))
    threading.Thread(target=_end_with_parent, args=[folder], daemon=True).start()
    (path,) = (folder / "model").iterdir()
    _limit_memory(task.max_memory)
    try:
        work(path, task, folder)
    except InputError as error:
        sys.exit(_without_scratch(error, folder))
    except MemoryError:
        sys.exit("out of memory")


if __name__ == "__main__":
    main()
