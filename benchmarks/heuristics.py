"""Compare the primal heuristics, and measure what IPColGen does to the primal integral."""

import argparse
import re
import sys
from itertools import pairwise
from pathlib import Path
from statistics import fmean

from benchmarks.instances import Instance, read_index
from benchmarks.runner import Outcome, Outcomes, Runner, failed
from benchmarks.table import markdown, shifted_geometric_mean
from mipblocks.common.settings import HEURISTICS

SEARCH = "mipblocks --method branch-and-price"
SEARCHES = {"default search": SEARCH, "without ipcolgen": f"{SEARCH} --without ipcolgen"}
SOLVERS = {name: f"{SEARCH} --heuristic {name}" for name in HEURISTICS} | SEARCHES


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.heuristics", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="holds index.tsv, with columns file, suite, family and optimum")
    add("--suite", default="hard")
    add("--match", default="", help="only models whose name holds this regular expression")
    add("--only", nargs="+", choices=SOLVERS, default=list(SOLVERS), help="only these rows")
    add("--time-limit", type=float, default=60)
    add("--jobs", type=int, default=1, help="runs at a time")
    add("--results", type=Path, default=Path(__file__).with_name("results"))
    add("--reuse", action="store_true", help="reuse kept runs")
    return parser.parse_args()


def gap(value: float, reference: float) -> float:
    return min(abs(value - reference) / max(abs(value), abs(reference), 1e-9), 1.0)


def reference(instance: Instance, outcomes: Outcomes) -> float | None:
    """The optimum if it is known, and otherwise the best value of any run."""
    if instance.optimum is not None:
        return instance.optimum
    runs = [by_model[instance.name] for by_model in outcomes.values()]
    found = [run for run in runs if solution(run) is not None and run["bound"] is not None]
    if not found:
        return None
    maximize = any(run["bound"] > run["objective"] for run in found)
    return float((max if maximize else min)(run["objective"] for run in found))


def solution(outcome: Outcome) -> float | None:
    return None if outcome["fault"] else outcome.get("objective")


def applies(outcome: Outcome) -> bool:
    return not any("does not apply" in note for note in outcome.get("notes", ()))


def last_source(outcome: Outcome) -> str | None:
    return outcome["incumbents"][-1]["source"] if outcome.get("incumbents") else None


def primal_integral(outcome: Outcome, best: float | None, limit: float) -> float:
    """Against a reference that all runs share, and up to the same limit."""
    found = outcome.get("incumbents", ()) if best is not None else ()
    times = [0.0, *(min(incumbent["seconds"], limit) for incumbent in found), limit]
    gaps = [1.0, *(gap(incumbent["objective"], best or 0.0) for incumbent in found)]
    return sum(share * (to - at) for share, (at, to) in zip(gaps, pairwise(times), strict=True))


def comparison(outcomes: Outcomes, references: dict[str, float | None]) -> str:
    def row(name: str, runs: dict[str, Outcome]) -> list[str]:
        tried = {model: run for model, run in runs.items() if applies(run)}
        ends = [(solution(run), references[model]) for model, run in tried.items()]
        gaps = [gap(value, best) for value, best in ends if value is not None and best is not None]
        own = sum(last_source(run) == name for run in tried.values())
        seconds = [run["seconds"] for run in tried.values()]
        return [
            name,
            f"{len(gaps)} of {len(tried)}",
            str(own) if name in HEURISTICS else "",
            str(sum(value < 1e-9 for value in gaps)),
            f"{100 * fmean(gaps):.2f}" if gaps else "",
            f"{shifted_geometric_mean(seconds):.1f}" if seconds else "",
        ]

    header = ["Heuristic", "Found", "Its own", "Best known", "Mean gap, %", "Seconds"]
    return markdown(header, [row(name, runs) for name, runs in outcomes.items()])


def ipcolgen_effect(outcomes: Outcomes, references: dict[str, float | None], limit: float) -> str:
    """On the models to which it applies, if its own runs are there to say which."""
    if alone := outcomes.get("ipcolgen"):
        references = {model: best for model, best in references.items() if applies(alone[model])}

    def row(name: str) -> list[str]:
        runs = outcomes[name]
        integrals = [primal_integral(runs[m], best, limit) for m, best in references.items()]
        sources = [found["source"] for run in runs.values() for found in run.get("incumbents", ())]
        return [name, f"{fmean(integrals):.3f}", str(sources.count("ipcolgen"))]

    names = [name for name in (*SEARCHES, "ipcolgen", "feasibility-diving") if name in outcomes]
    return markdown(["Run", "Mean primal integral", "Incumbents from IPColGen"], [*map(row, names)])


def main() -> int:
    options = arguments()
    instances = [
        instance
        for instance in read_index(options.folder)
        if instance.suite == options.suite and re.search(options.match, instance.name)
    ]
    if not instances:
        sys.exit("no model matches")
    runner = Runner(options.results, options.time_limit, sys.executable, options.reuse)
    runs = runner.outcomes([SOLVERS[name] for name in options.only], instances, options.jobs)
    outcomes = {name: runs[SOLVERS[name]] for name in options.only}
    references = {instance.name: reference(instance, outcomes) for instance in instances}
    print(comparison(outcomes, references), end="\n\n")
    print(ipcolgen_effect(outcomes, references, options.time_limit))
    return int(any(failed(run) for row in outcomes.values() for run in row.values()))


if __name__ == "__main__":
    sys.exit(main())
