"""Solve one model with one peer and write the outcome as JSON.

Runs as a script, because GCG lives in a virtual environment of its own:

    python peer.py gcg|gcg-dec|scip|highs MODEL DEC SECONDS OUTPUT
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

Outcome = dict[str, Any]


def finite(value: float) -> float | None:
    return value if abs(value) < 1e19 else None


def run_scip_family(solver: Any, files: list[str], limit: float) -> Outcome:
    solver.hideOutput()
    start = time.perf_counter()
    for file in files:
        solver.readProblem(file)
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
        "values": None if best is None else {v.name: solver.getSolVal(best, v) for v in variables},
    }


def run_highs(file: str, limit: float) -> Outcome:
    import highspy

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    solver.setOptionValue("mip_rel_gap", 0.0)
    start = time.perf_counter()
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
        "values": dict(values) if found else None,
    }


def run(peer: str, model: str, dec: str, limit: float) -> Outcome:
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
