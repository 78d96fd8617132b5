"""Run mipblocks and its peers on a folder of models: `python -m benchmarks --help`."""

import argparse
import re
import sys
from pathlib import Path

from benchmarks.instances import disguised, read_index
from benchmarks.performance_profile import draw_profile
from benchmarks.runner import PEERS, Runner, failed
from benchmarks.table import (
    family_table,
    model_table,
    verdict_table,
    with_best_peer,
    with_better_gcg,
)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="holds index.tsv, with columns file, suite, family and optimum")
    add("--suite", nargs="+", help="only these suites")
    add("--match", default="", help="only models whose name holds this regular expression")
    add(
        "--solver",
        nargs="+",
        default=["mipblocks --method branch-and-price", *PEERS],
        help=f"{', '.join(PEERS)}, or 'mipblocks FLAGS' ({{dec}} stands for the model's .dec)",
    )
    add("--time-limit", type=float, default=60)
    add("--shuffled", action="store_true", help="use shuffled, nameless copies")
    add("--jobs", type=int, default=1, help="runs at a time")
    add("--gcg-python", default=sys.executable, help="a Python that has pygcgopt")
    add("--results", type=Path, default=Path(__file__).with_name("results"))
    add("--reuse", action="store_true", help="reuse kept runs of mipblocks too, not only of peers")
    add("--whole-process", action="store_true", help="count starting Python and loading libraries")
    add("--profile", type=Path, metavar="PICTURE", help="draw a performance profile")
    return parser.parse_args()


def main() -> int:
    options = arguments()
    instances = [
        instance
        for instance in read_index(options.folder)
        if re.search(options.match, instance.name)
        and (not options.suite or instance.suite in options.suite)
    ]
    if not instances:
        sys.exit("no model matches")
    if options.shuffled:
        instances = [disguised(instance, options.results / "shuffled") for instance in instances]
    runner = Runner(options.results, options.time_limit, options.gcg_python, options.reuse)
    outcomes = runner.outcomes(options.solver, instances, options.jobs)
    if options.whole_process:
        for runs in outcomes.values():
            for run in runs.values():
                run["seconds"] = run.get("process_seconds", run["seconds"])
    outcomes = with_better_gcg(outcomes, options.time_limit)
    print(model_table(instances, outcomes), end="\n\n")
    compared = with_best_peer(outcomes, options.time_limit)
    print(family_table(instances, compared, options.time_limit))
    for solver in [s for s in outcomes if s not in PEERS and outcomes.keys() & PEERS]:
        print(f"\n{verdict_table(instances, outcomes, solver)}")
    own = [o for solver in outcomes if solver not in PEERS for o in outcomes[solver].values()]
    if own:
        print(f"\nPeak memory of mipblocks: {max(o.get('megabytes', 0) for o in own):.0f} MB")
    if options.profile:
        draw_profile(outcomes, options.time_limit, options.profile)
    return int(any(map(failed, own)))


if __name__ == "__main__":
    sys.exit(main())
