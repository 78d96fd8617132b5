"""Solve one model with one peer and write the outcome as JSON.

Runs as a script, because GCG lives in a virtual environment of its own:

    python peer.py gcg|gcg-dec|scip|highs|cp-sat MODEL DEC SECONDS OUTPUT
"""

import fcntl
import gzip
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

Outcome = dict[str, Any]
# HiGHS and OR-Tools cannot share a process, and OR-Tools reads no LP file of the usual kind.
AS_MPS = (
    "import highspy, sys; h = highspy.Highs(); h.readModel(sys.argv[1]); h.writeModel(sys.argv[2])"
)


class Incumbents(list):
    """The values of a solver's solutions, with the seconds since this list was made."""

    def __init__(self) -> None:
        super().__init__()
        self.start = time.perf_counter()

    def add(self, objective: float) -> None:
        self.append({"seconds": time.perf_counter() - self.start, "objective": objective})


def finite(value: float) -> float | None:
    return value if abs(value) < 1e19 else None


def run_scip_family(solver: Any, files: list[str], limit: float) -> Outcome:
    from pyscipopt import SCIP_EVENTTYPE

    solver.hideOutput()
    start, incumbents = time.perf_counter(), Incumbents()
    for file in files:
        solver.readProblem(file)
    solver.attachEventHandlerCallback(
        lambda *_: incumbents.add(solver.getSolObjVal(solver.getBestSol())),
        [SCIP_EVENTTYPE.BESTSOLFOUND],
    )
    variables = solver.getVars()
    solver.setParam("limits/time", max(limit - (time.perf_counter() - start), 0))
    solver.optimize()
    seconds = time.perf_counter() - start
    best = solver.getBestSol() if solver.getNSols() else None
    return {
        "status": solver.getStatus().replace("timelimit", "time_limit"),
        "seconds": seconds,
        "objective": None if best is None else solver.getSolObjVal(best),
        "bound": finite(solver.getDualbound()),
        "nodes": solver.getNNodes(),
        "incumbents": incumbents,
        "values": None if best is None else {v.name: solver.getSolVal(best, v) for v in variables},
    }


def run_highs(file: str, limit: float) -> Outcome:
    import highspy

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    solver.setOptionValue("mip_rel_gap", 0.0)
    start, incumbents = time.perf_counter(), Incumbents()
    solver.cbMipImprovingSolution.subscribe(
        lambda event: incumbents.add(event.data_out.objective_function_value)
    )
    solver.readModel(file)
    solver.setOptionValue("time_limit", max(limit - (time.perf_counter() - start), 0))
    solver.run()
    seconds = time.perf_counter() - start
    info = solver.getInfo()
    found = info.primal_solution_status == highspy.kSolutionStatusFeasible
    values = zip(solver.getLp().col_names_, solver.getSolution().col_value, strict=True)
    status = solver.modelStatusToString(solver.getModelStatus()).lower()
    return {
        "status": "time_limit" if status.startswith("time") else status,
        "seconds": seconds,
        "objective": info.objective_function_value if found else None,
        "bound": finite(info.mip_dual_bound),
        "nodes": info.mip_node_count,
        "incumbents": incumbents,
        "values": dict(values) if found else None,
    }


def hold_to_one_core() -> None:
    """One that no other run of this script holds. The lock lasts as long as the process."""
    for core in sorted(os.sched_getaffinity(0)):
        lock = os.open(Path(tempfile.gettempdir(), f"mipblocks-core-{core}"), os.O_CREAT)
        with suppress(BlockingIOError):
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return os.sched_setaffinity(0, {core})
    sys.exit("there are more runs than cores")


def as_mps(file: str) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        if ".lp" in Path(file).suffixes:
            given, file = file, f"{scratch}/model.mps"
            subprocess.run([sys.executable, "-c", AS_MPS, given, file], check=True)
        with (gzip.open if file.endswith(".gz") else open)(file, "rt") as text:
            return text.read()


def run_cp_sat(file: str, limit: float) -> Outcome:
    """Eight workers share a core, since with one it leaves out most of its portfolio.

    It puts continuous columns on a grid, so there its solution counts and its proof does not.
    """
    from ortools.linear_solver.python import model_builder

    hold_to_one_core()
    mps = as_mps(file)
    start, model, solver = time.perf_counter(), model_builder.Model(), model_builder.Solver("sat")
    model.import_from_mps_string(mps)
    solver.set_solver_specific_parameters(
        "num_workers: 8, absolute_gap_limit: 0, log_search_progress: true"
    )
    reading = time.perf_counter() - start
    solver.set_time_limit_in_seconds(max(limit - reading, 0.01))
    with tempfile.TemporaryFile("w+") as log:  # this interface tells of solutions only in its log
        os.dup2(log.fileno(), sys.stdout.fileno())
        status = solver.solve(model).name.lower()
        log.seek(0)
        lines = re.findall(r"^#\d+ +(\S+)s +best:(\S+)", log.read(), re.MULTILINE)
    incumbents = [{"seconds": reading + float(at), "objective": float(best)} for at, best in lines]
    seconds = time.perf_counter() - start
    variables = [model.var_from_index(j) for j in range(model.num_variables)]
    is_exact, found = all(v.is_integral for v in variables), status in ("optimal", "feasible")
    return {
        "status": status if is_exact and status in ("optimal", "infeasible") else "time_limit",
        "seconds": seconds,
        "objective": solver.objective_value if found else None,
        "bound": finite(solver.best_objective_bound) if found and is_exact else None,
        "incumbents": incumbents,
        "values": {v.name: solver.value(v) for v in variables} if found else None,
    }


def run(peer: str, model: str, dec: str, limit: float) -> Outcome:
    if peer == "cp-sat":
        return run_cp_sat(model, limit)
    if peer == "highs":
        return run_highs(model, limit)
    if peer == "scip":
        import pyscipopt

        return run_scip_family(pyscipopt.Model(), [model], limit)
    import pygcgopt

    return run_scip_family(pygcgopt.Model(), [model, dec] if peer == "gcg-dec" else [model], limit)


if __name__ == "__main__":
    peer, model, dec, limit, output = sys.argv[1:]
    Path(output).write_text(json.dumps(run(peer, model, dec, float(limit))))
