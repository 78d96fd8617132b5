"""What each technique is worth: the same models with it switched off, family by family."""

import argparse
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from benchmarks.instances import read_index
from benchmarks.runner import Runner, compile_kernels
from benchmarks.table import families, markdown, summary
from mipblocks.settings import TECHNIQUES

FLAGS = [
    "",
    *(f"--without {name}" for name in TECHNIQUES),
    "--cuts off",
    "--cuts off --without enumeration",
]


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.techniques", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--suite", default="classic")
    parser.add_argument("--time-limit", type=float, default=5)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--results", type=Path, default=Path(__file__).with_name("results"))
    parser.add_argument("--reuse", action="store_true", help="reuse kept runs")
    options = parser.parse_args()

    instances = [i for i in read_index(options.folder) if i.suite == options.suite]
    runner = Runner(options.results, options.time_limit, sys.executable, options.reuse)
    groups, rows, faults = families(instances), [], 0
    compile_kernels()
    for flags in FLAGS:
        solver = f"mipblocks --method branch-and-price {flags}".strip()
        with ThreadPoolExecutor(options.jobs) as pool:
            outcomes = pool.map(partial(runner.outcome, solver), instances)
        runs = {
            instance.name: outcome for instance, outcome in zip(instances, outcomes, strict=True)
        }
        faults += sum(
            bool(o["fault"]) or o["status"] in ("crashed", "overran") for o in runs.values()
        )
        cells = [summary(runs, names, options.time_limit) for names in groups.values()]
        rows.append([f"`{flags}`" if flags else "default", *cells])
        print(*rows[-1], sep=" | ", file=sys.stderr)
    print(markdown(["Flags", *(f"{name}, {len(names)}" for name, names in groups.items())], rows))
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
