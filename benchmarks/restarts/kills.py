"""Kill `mipblocks solve` at random moments, and run the same command until it ends by itself."""

import argparse
import json
import math
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import mipblocks
from benchmarks.restarts.models import FAMILIES
from mipblocks.formats.checkpoints import read_checkpoint

SOLUTION, CHECKPOINT = "best.sol", "state"
GENERATED = {"routing": 60, "packing": 120, "rostering": 9}
SIGNALS = signal.SIGKILL, signal.SIGKILL, signal.SIGKILL, signal.SIGTERM


class Witness:
    """Looks at the files after each kill. Values are those of a minimisation."""

    def __init__(self, path: Path, folder: Path) -> None:
        self.model, self.folder = mipblocks.read(path), folder
        self.sign = -1 if self.model.maximize else 1
        self.best, self.bound, self.open_nodes, self.faults = math.inf, -math.inf, [], []

    def look(self, log: str) -> None:
        if (self.folder / SOLUTION).exists():
            x = mipblocks.read_solution(self.folder / SOLUTION, self.model)
            self.check(self.model.violation(x) is None, "the solution file is infeasible")
        self.check("Left the saved" not in log, "something that was saved was left aside")
        for line in (line for line in log.splitlines() if line.startswith("Going on from")):
            count = int(line.split()[3].replace(",", ""))
            self.check(count in self.open_nodes, "other nodes were open than were saved")
        if saved := read_checkpoint(self.folder / CHECKPOINT):
            self.open_nodes = [
                tree.open_nodes for one in (saved, *saved.parts) for tree in one.trees
            ]
            copy = shutil.copy(self.folder / CHECKPOINT, self.folder / "copy")
            start = mipblocks.optimize(self.model, checkpoint=copy, time_limit=0)
            best = math.inf if start.objective is None else self.sign * start.objective
            bound = -math.inf if start.bound is None else self.sign * start.bound
            slack = 1e-9 * abs(best) if best < math.inf else 0
            self.check(best <= self.best + slack, "the incumbent has got worse")
            self.check(
                bound >= max(self.bound, saved.bound + saved.constant) - slack, "the bound fell"
            )
            self.best, self.bound = best, bound

    def check(self, holds: bool, fault: str) -> None:
        self.faults += [] if holds else [fault]


def run(command: list[str], folder: Path, seconds: float | None, number: int) -> tuple[dict, str]:
    """The answer, which is empty after a kill, and the log."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=folder, **pipes) as process:
        try:
            out, log = process.communicate(timeout=seconds)
        except subprocess.TimeoutExpired:
            process.send_signal(number)
            out, log = process.communicate()
    if process.returncode > 0 and "interrupted" not in out + log:
        sys.exit(log)
    return json.loads(out) if out.endswith("}\n") else {}, log


def trial(path: Path, kills: int, random: np.random.Generator) -> list[str]:
    solve = [sys.executable, "-m", "mipblocks", "solve", str(path.resolve()), "--json"]
    with tempfile.TemporaryDirectory() as name:
        folder, began = Path(name), time.perf_counter()
        whole, _ = run(solve, folder, None, 0)
        longest, witness = 0.6 * (time.perf_counter() - began), Witness(path, folder)
        solve += ["--solution", SOLUTION, "--checkpoint", CHECKPOINT]
        for count in range(kills + 1):
            seconds = random.uniform(0.3, max(longest, 2.0)) if count < kills else None
            answer, log = run(solve, folder, seconds, random.choice(SIGNALS))
            witness.look(log)
            if answer.get("status", "interrupted") != "interrupted":
                break
        is_same = math.isclose(answer["objective"], whole["objective"], rel_tol=2e-6)
        witness.check(answer["status"] == "optimal" and is_same, "the optimum differs")
        nodes = read_checkpoint(folder / CHECKPOINT).nodes
    verdict = "; ".join(witness.faults) or "right"
    print(f"{path.name:28}{count:6}{whole['nodes']:13}{nodes:14}  {verdict}", flush=True)
    return witness.faults


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.restarts.kills", description=__doc__
    )
    parser.add_argument("models", nargs="*", type=Path, help="by default, three generated ones")
    parser.add_argument("--kills", type=int, default=10, help="of each solve, at most")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    random = np.random.default_rng(options.seed)
    print(f"{'model':28} kills  nodes alone  nodes in all")
    with tempfile.TemporaryDirectory() as folder:
        paths = options.models or [Path(folder, f"{name}.mps") for name in GENERATED]
        for path in [] if options.models else paths:
            tables, model = FAMILIES[path.stem]
            mipblocks.write_model(model(tables(random, GENERATED[path.stem])), path)
        faults = [fault for path in paths for fault in trial(path, options.kills, random)]
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
