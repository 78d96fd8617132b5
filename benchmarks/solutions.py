"""Compare the solutions over time with the peers', from runs of 30 s."""

import argparse
import math
import sys
from pathlib import Path
from statistics import fmean

from benchmarks.heuristics import gap, primal_integral
from benchmarks.instances import Instance, is_maximised, read_index
from benchmarks.runner import Outcome, Runner, failed
from benchmarks.table import markdown

OWN, PEERS, LIMIT = "mipblocks", ("scip", "highs", "cp-sat"), 30
MOMENTS, EARLY, NEAR = (1, 3, 10, 30), 10, 0.01


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.solutions", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="holds index.tsv, with columns file, suite, family and optimum")
    add("--suite", nargs="+", default=["fresh", "wild"])
    add("--apart", nargs="+", default=[], metavar="FAMILY", help="get rows of their own")
    add(
        "--long",
        type=float,
        metavar="SECONDS",
        help="a run of ours where the best value is in doubt",
    )
    add("--jobs", type=int, default=1, help="runs at a time")
    add("--results", type=Path, default=Path(__file__).with_name("results"))
    add("--reuse", action="store_true", help="reuse kept runs of mipblocks too, not only of peers")
    return parser.parse_args()


class Race:
    """All runs on one model. Its values are negated if it is maximised."""

    def __init__(self, instance: Instance, runs: dict[str, Outcome]) -> None:
        self.instance, self.runs = instance, runs
        self.sign = -1 if is_maximised(instance) else 1

    def value(self, solver: str, seconds: float = math.inf) -> float:
        run = self.runs[solver]
        found = [] if run["fault"] else run.get("incumbents", [])
        values = (self.sign * one["objective"] for one in found if one["seconds"] <= seconds)
        return min(values, default=math.inf)

    @property
    def best(self) -> float:
        known = self.instance.optimum
        return min(*map(self.value, self.runs), math.inf if known is None else self.sign * known)

    @property
    def is_settled(self) -> bool:
        """Whether no longer run could change how our early solution is judged."""
        runs, early = (
            [run for run in self.runs.values() if not run["fault"]],
            self.value(OWN, EARLY),
        )
        bounds = [self.sign * run["bound"] for run in runs if run.get("bound") is not None]
        is_sure = any(gap(bound, early) <= NEAR for bound in bounds)
        return self.instance.optimum is not None or is_sure or not self.is_near(OWN, EARLY)

    def is_near(self, solver: str, seconds: float) -> bool:
        value = self.value(solver, seconds)
        return value < math.inf and gap(value, self.best) <= NEAR

    def matches_peers(self) -> bool:
        ours, theirs = self.value(OWN, EARLY), min(map(self.value, PEERS))
        return ours < math.inf and ours <= theirs + 1e-6 * abs(ours)

    def integral(self, solver: str) -> float:
        is_void = self.best == math.inf or self.runs[solver]["fault"]
        return primal_integral(self.runs[solver], None if is_void else self.sign * self.best, LIMIT)


def over_time(groups: dict[str, list[Race]]) -> str:
    """A cell has the models with a solution, and those within 1 % of the best value."""

    def row(name: str, races: list[Race], solver: str) -> list[str]:
        cells = (
            f"{sum(race.value(solver, at) < math.inf for race in races)}, "
            f"{sum(race.is_near(solver, at) for race in races)}"
            for at in MOMENTS
        )
        integral = fmean(race.integral(solver) for race in races)
        return [f"{name}, {len(races)}" * (solver == OWN), solver, *cells, f"{integral:.2f}"]

    header = ["Models", "Solver", *(f"{at} s" for at in MOMENTS), "Primal integral"]
    return markdown(header, [row(*group, one) for group in groups.items() for one in (OWN, *PEERS)])


def by_model(races: list[Race]) -> str:
    def row(race: Race) -> list[str]:
        values = race.value(OWN, EARLY), race.value(OWN), *map(race.value, PEERS), race.best
        integrals = " ".join(f"{race.integral(solver):.1f}" for solver in (OWN, *PEERS))
        return [race.instance.name, *(f"{race.sign * value:.7g}" for value in values), integrals]

    header = ["Model", f"Ours at {EARLY} s", "Ours", *PEERS, "Best", "Primal integrals"]
    return markdown(header, [*map(row, races)])


def main() -> int:
    options = arguments()
    instances = [one for one in read_index(options.folder) if one.suite in options.suite]
    runner = Runner(options.results, LIMIT, sys.executable, options.reuse)
    outcomes = runner.outcomes([OWN, *PEERS], instances, options.jobs)
    races = [Race(one, {s: runs[one.name] for s, runs in outcomes.items()}) for one in instances]
    if options.long:
        open_races = [r for r in races if r.instance.suite == "fresh" and not r.is_settled]
        patient = Runner(options.results, options.long, sys.executable, reuse_own=True)
        runs = patient.outcomes([OWN], [race.instance for race in open_races], options.jobs)[OWN]
        for race in open_races:
            race.runs["long"] = runs[race.instance.name]
    groups: dict[str, list[Race]] = {}
    for race in races:
        groups.setdefault(race.instance.suite, []).append(race)
    if apart := [race for race in races if race.instance.family in options.apart]:
        groups["apart"] = apart
    print(by_model(races), over_time(groups), sep="\n\n", end="\n\n")
    for name, group in groups.items():
        count = sum(race.matches_peers() for race in group)
        print(f"{name}: after {EARLY} s as good as the peers' best on {count} of {len(group)}")
    return int(any(map(failed, outcomes[OWN].values())))


if __name__ == "__main__":
    sys.exit(main())
