"""Solve routing models with side rules, and compare each with the plain model of its day."""

import argparse
import math
import statistics
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import mipblocks
from benchmarks.instances import Instance
from benchmarks.runner import PEERS, Outcome, Runner, compile_kernels, failed
from benchmarks.twists import RULES, Twist, listed_twists, twisted_model
from benchmarks.twists.day import FEWEST_CUSTOMERS

AGES = ("early", "late")


class Comparison(NamedTuple):
    twist: Twist
    twisted: Outcome
    plain: Outcome

    @property
    def ratio(self) -> float | None:
        """Of the times to a proof: infinite if the twist has none, unknown if only it has one."""
        if not is_proved(self.twisted):
            return math.inf
        if not is_proved(self.plain):
            return None
        return self.twisted["seconds"] / max(self.plain["seconds"], 1e-3)

    def line(self) -> str:
        twist, run = self.twist, self.twisted
        faults = [f"WRONG: {run['fault']}"] if run["fault"] else []
        if not is_proved(self.plain):
            faults.append(f"plain: {self.plain['fault'] or self.plain['status']}")
        figures = run.get("objective"), run.get("bound"), run["seconds"], self.plain["seconds"]
        cells = ["-" if figure is None else f"{figure:.2f}" for figure in (*figures, self.ratio)]
        words = "+".join(twist.rules), twist.seed, 3 if twist.indexed else 2, run["status"]
        return " ".join([aligned(*words, *cells), *faults])


def aligned(rules: str, seed: object, indices: object, status: str, *figures: str) -> str:
    return f"{rules:36}{seed:>5}{indices:>8}  {status:11}" + "".join(f"{f:>10}" for f in figures)


def is_proved(outcome: Outcome) -> bool:
    return outcome["status"] == "optimal" and not outcome["fault"]


def summary(comparisons: list[Comparison]) -> str:
    if not comparisons:
        return "no twists"
    proved, count = sum(is_proved(one.twisted) for one in comparisons), len(comparisons)
    ratios = [one.ratio for one in comparisons if one.ratio is not None]
    median = f"{statistics.median(ratios):.1f}" if ratios else "unknown"
    return f"{proved} of {count} proved ({proved / count:.0%}), median ratio {median}"


def compare(twist: Twist, runner: Runner, options: argparse.Namespace) -> Comparison:
    def outcome(rules: tuple[str, ...]) -> Outcome:
        model = twisted_model(rules, twist.seed, options.customers, indexed=twist.indexed)
        with tempfile.TemporaryDirectory() as scratch:
            path = Path(options.keep or scratch, f"{model.name}.mps")
            path.parent.mkdir(parents=True, exist_ok=True)
            mipblocks.write_model(model, path)
            run = runner.outcome(options.solver, Instance(model.name, path, "twists", "", None))
        if run["status"] in ("infeasible", "unbounded"):
            run["fault"] = f"called {run['status']}"
        return run

    return Comparison(twist, outcome(twist.rules), outcome(()))


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.twists", description=__doc__)
    add = parser.add_argument
    add("--only", choices=AGES, help="only twists without, or with, a late rule")
    add("--rules", nargs="+", choices=RULES, metavar="RULE", help="only twists with one of these")
    add("--seeds", nargs="+", type=int, help="only these twists")
    add("--customers", type=int, default=25)
    add("--time-limit", type=float, default=60)
    add("--solver", default="mipblocks", help="scip, highs, cp-sat, or 'mipblocks FLAGS'")
    add("--keep", type=Path, metavar="FOLDER", help="write the models there")
    add("--results", type=Path, default=Path(__file__).parents[1] / "results")
    options = parser.parse_args()
    if options.customers < FEWEST_CUSTOMERS:
        parser.error(f"--customers must be at least {FEWEST_CUSTOMERS}")
    if options.solver not in PEERS and options.solver.split()[:1] != ["mipblocks"]:
        parser.error(f"there is no solver {options.solver}")
    return options


def main() -> int:
    options = arguments()
    ages = [options.only] if options.only else AGES
    twists = [
        twist
        for age in ages
        for twist in listed_twists(late=age == "late")
        if set(twist.rules) & set(options.rules or RULES)
        and (not options.seeds or twist.seed in options.seeds)
    ]
    if not twists:
        sys.exit("no twist matches")
    if options.solver not in PEERS:
        compile_kernels()
    runner, comparisons = Runner(options.results, options.time_limit, sys.executable), []
    figures = "objective", "bound", "seconds", "plain", "ratio"
    print(aligned("rules", "seed", "indices", "status", *figures))
    for twist in twists:
        comparisons.append(compare(twist, runner, options))
        print(comparisons[-1].line(), flush=True)
    for age in ages:
        print(f"{age}:", summary([one for one in comparisons if AGES[one.twist.late] == age]))
    return int(any(failed(one.twisted) or failed(one.plain) for one in comparisons))


if __name__ == "__main__":
    sys.exit(main())
