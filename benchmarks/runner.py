"""One solver on one model, in a process of its own, checked and kept on disk."""

import hashlib
import json
import os
import platform
import shlex
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from typing import Any

from benchmarks.instances import Instance, optimum_fault, solution_fault
from mipblocks.batch.threads import ONE_THREAD

Outcome = dict[str, Any]
Outcomes = dict[str, dict[str, Outcome]]  # by solver, then by model

PEERS = ("gcg", "gcg-dec", "scip", "highs", "cp-sat")
GRACE_SECONDS = 20


@dataclass(frozen=True)
class Runner:
    """`solver` is a peer's name, or `mipblocks` followed by flags of `mipblocks solve`."""

    results: Path
    limit: float
    gcg_python: str
    reuse_own: bool = False

    def outcomes(self, solvers: Sequence[str], instances: list[Instance], jobs: int) -> Outcomes:
        """Every solver on every model, ``jobs`` runs at a time, with a line for each."""
        if set(solvers) - set(PEERS):
            compile_kernels()
        with ThreadPoolExecutor(jobs) as pool:
            # Model by model, so that a machine whose speed drifts treats all solvers alike.
            runs = {
                (solver, instance.name): pool.submit(self._announced, solver, instance)
                for instance in instances
                for solver in solvers
                if solver != "gcg-dec" or instance.dec.exists()
            }
        return {
            solver: {name: run.result() for (own, name), run in runs.items() if own == solver}
            for solver in solvers
        }

    def _announced(self, solver: str, instance: Instance) -> Outcome:
        outcome = self.outcome(solver, instance)
        line = f"{solver}: {instance.name} {outcome['status']} {outcome['seconds']:.1f} s"
        print(line, outcome["fault"] or "", file=sys.stderr)
        return outcome

    def outcome(self, solver: str, instance: Instance) -> Outcome:
        kept = self._file(solver, instance)
        if kept.exists() and (solver in PEERS or self.reuse_own):
            return json.loads(kept.read_text())
        with tempfile.TemporaryDirectory() as scratch:
            outcome = self._run(solver, instance, Path(scratch))
        outcome["fault"] = fault(instance, outcome, outcome.pop("values", None))
        kept.parent.mkdir(parents=True, exist_ok=True)
        kept.write_text(json.dumps(outcome))
        return outcome

    def _file(self, solver: str, instance: Instance) -> Path:
        content = hashlib.sha256(instance.path.read_bytes()).hexdigest()[:12]
        name = f"{instance.name}-{content}-{self.limit:g}s.json"
        return self.results / machine() / solver.replace(" ", "_").replace("/", "_") / name

    def _run(self, solver: str, instance: Instance, scratch: Path) -> Outcome:
        answer, solution, log = scratch / "answer.json", scratch / "best.sol", scratch / "log"
        if solver in PEERS:
            python = self.gcg_python if solver.startswith("gcg") else sys.executable
            script = Path(__file__).with_name("peer.py")
            command = [python, script, solver, instance.path, instance.dec, self.limit, answer]
        else:
            flags = [flag.replace("{dec}", str(instance.dec)) for flag in shlex.split(solver)[1:]]
            command = [sys.executable, "-m", "mipblocks", "solve", instance.path, "--json"]
            command += ["--threads", 1, "--time-limit", self.limit, "--solution", solution, *flags]
        stdout = log if solver in PEERS else answer
        start = time.perf_counter()
        killed, megabytes = execute([str(word) for word in command], stdout, self.limit)
        if not answer.exists() or not answer.stat().st_size:
            return {"status": "overran" if killed else "crashed", "seconds": self.limit}
        outcome = without_loading(json.loads(answer.read_text())) | {"megabytes": megabytes}
        outcome["process_seconds"] = time.perf_counter() - start
        if solver not in PEERS and outcome["objective"] is not None:
            lines = [line.split() for line in solution.read_text().splitlines()]
            outcome["values"] = {words[0]: float(words[1]) for words in lines if len(words) == 2}
        return outcome


def without_loading(outcome: Outcome) -> Outcome:
    """The times of a warm process, as the peers report theirs."""
    loading = outcome.get("timings", {}).get("loading", 0.0)
    for timed in (outcome, *outcome.get("incumbents", ())):
        timed["seconds"] = max(timed["seconds"] - loading, 0.0)
    return outcome


def failed(outcome: Outcome) -> bool:
    return bool(outcome["fault"]) or outcome["status"] in ("crashed", "overran")


def execute(command: list[str], stdout: Path, limit: float) -> tuple[bool, float]:
    """Whether the command had to be killed, and its peak memory in megabytes."""
    with stdout.open("w") as output:
        process = subprocess.Popen(
            command, stdout=output, stderr=subprocess.DEVNULL, env=os.environ | ONE_THREAD
        )
        watchdog = threading.Timer(limit + GRACE_SECONDS, process.kill)
        watchdog.start()
        usage = os.wait4(process.pid, 0)[2]
        killed = watchdog.finished.is_set()
        watchdog.cancel()
    return killed, usage.ru_maxrss / 1024


def resident_pool(jobs: int) -> ProcessPoolExecutor:
    """Processes of one thread each, for runs too short to be worth a process of their own."""
    os.environ.update(ONE_THREAD)
    return ProcessPoolExecutor(jobs, get_context("spawn"))


def compile_kernels() -> None:
    """Kernels compile once for an installation, so no run should pay for that."""
    subprocess.run([sys.executable, "-m", "mipblocks", "compile"], check=True, capture_output=True)


def fault(instance: Instance, outcome: Outcome, values: dict[str, float] | None) -> str | None:
    if outcome["status"] in ("infeasible", "unbounded") and instance.optimum is not None:
        return f"called {outcome['status']}"
    if values is not None and (found := solution_fault(instance, values, outcome["objective"])):
        return found
    objective = outcome.get("objective")
    proved = objective if outcome["status"] == "optimal" else outcome.get("bound")
    return optimum_fault(instance, objective, proved)


def machine() -> str:
    """Times carry over only between runs on the same kind of processor."""
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else [platform.node()]
    kind = sorted({line for line in lines if line.startswith("model")} or lines)
    return hashlib.sha256(f"{kind}{os.cpu_count()}".encode()).hexdigest()[:8]
