"""Run branch-and-price on every model and decomposition at hand, and list what went wrong."""

import argparse
import re
import shlex
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.instances import Instance, read_index
from benchmarks.runner import Outcome, Runner

Case = tuple[Instance, Path | None]

SOLVER = "mipblocks --method branch-and-price"
DECOMPOSITIONS = (".dec", ".blk", ".block")


class TimedRunner(Runner):
    """The limit must hold as a user sees it, so the seconds include the start of the process."""

    def _run(self, solver: str, instance: Instance, scratch: Path) -> Outcome:
        start = time.perf_counter()
        return super()._run(solver, instance, scratch) | {"seconds": time.perf_counter() - start}


def cases(folder: Path) -> Iterator[Case]:
    """The indexed models, left to detection, and then the models with their authors' blocks."""
    indexed = read_index(folder / "models")
    yield from ((instance, None) for instance in indexed)
    optima = {Path(instance.name).name: instance.optimum for instance in indexed}
    files = sorted((folder / "decompositions").glob("*/*"))
    blocks = {_stem(file): file for file in files if _suffix(file) in DECOMPOSITIONS}
    for file in files:
        if _suffix(file) in (".mps", ".lp") and (stem := _stem(file)) in blocks:
            name = f"{stem.parent.name}/{stem.name}"
            yield (
                Instance(name, file, "pairs", stem.parent.name, optima.get(stem.name)),
                blocks[stem],
            )


def _suffix(file: Path) -> str:
    return Path(file.name.removesuffix(".gz")).suffix


def _stem(file: Path) -> Path:
    return file.with_name(file.name.removesuffix(".gz")).with_suffix("")


def complaint(outcome: Outcome, limit: float) -> str | None:
    if outcome["status"] in ("crashed", "overran"):
        return outcome["status"]
    if outcome["seconds"] > limit + max(2, 0.05 * limit):
        return outcome["fault"] or "overran"
    return outcome["fault"]


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.sweep", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="holds models/index.tsv and decompositions/")
    add("--time-limit", type=float, default=20)
    add("--suite", nargs="+", help="only these suites; the given decompositions are 'pairs'")
    add("--match", default="", help="only models whose name holds this regular expression")
    add("--jobs", type=int, default=1, help="runs at a time")
    add("--results", type=Path, default=Path(__file__).with_name("results") / "sweep")
    options = parser.parse_args()
    chosen = [
        (instance, blocks)
        for instance, blocks in cases(options.folder)
        if re.search(options.match, instance.name)
        and (not options.suite or instance.suite in options.suite)
    ]
    if not chosen:
        sys.exit("no model matches")
    runner = TimedRunner(options.results, options.time_limit, sys.executable)

    def run(case: Case) -> str | None:
        instance, blocks = case
        flags = "" if blocks is None else f" --dec {shlex.quote(str(blocks))}"
        outcome = runner.outcome(SOLVER + flags, instance)
        wrong = complaint(outcome, options.time_limit)
        line = f"{instance.name}: {outcome['status']} {outcome['seconds']:.1f} s"
        print(line, wrong or "", file=sys.stderr)
        return wrong and f"{instance.name}: {wrong}"

    with ThreadPoolExecutor(options.jobs) as pool:
        complaints = list(filter(None, pool.map(run, chosen)))
    print(*complaints, f"{len(complaints)} of {len(chosen)} runs went wrong", sep="\n")
    return int(bool(complaints))


if __name__ == "__main__":
    sys.exit(main())
