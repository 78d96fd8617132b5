"""What each technique is worth: the same models with it switched off, family by family."""

import argparse
import re
import sys
from functools import partial
from pathlib import Path
from typing import Any

import mipblocks as mb
from benchmarks.instances import Instance, read_index
from benchmarks.runner import Outcome, compile_kernels, fault, resident_pool
from benchmarks.table import families, markdown, summary
from mipblocks.common.settings import TECHNIQUES

CHANGES: dict[str, dict[str, Any]] = {
    "nothing": {},
    **{name: {"without": (name,)} for name in TECHNIQUES},
    "ruin-and-recreate": {"without": ("ruin-and-recreate",)},
    "ipcolgen": {"without": ("ipcolgen",)},
    "original cuts": {"cuts": "master"},
    "master cuts": {"cuts": "original"},
    "cuts": {"cuts": "off"},
    "cuts and enumeration": {"cuts": "off", "without": ("enumeration",)},
}


def solve(limit: float, change: dict[str, Any], instance: Instance) -> Outcome:
    result = mb.optimize(instance.path, method="branch-and-price", time_limit=limit, **change)
    outcome = {key: getattr(result, key) for key in ("status", "seconds", "objective", "bound")}
    outcome["seconds"] -= result.timings["loading"]
    return outcome | {"fault": fault(instance, outcome, dict(result.values) or None)}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.techniques", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--suite", nargs="+", default=["classic"])
    parser.add_argument("--match", default="", help="only models whose name holds this expression")
    parser.add_argument("--only", nargs="+", choices=CHANGES, default=list(CHANGES))
    parser.add_argument("--time-limit", type=float, default=3)
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()

    instances = [
        i
        for i in read_index(options.folder)
        if i.suite in options.suite and re.search(options.match, i.name)
    ]
    groups, rows, faults = families(instances), [], 0
    compile_kernels()
    with resident_pool(options.jobs) as pool:
        for name in options.only:
            outcomes = pool.map(partial(solve, options.time_limit, CHANGES[name]), instances)
            runs = dict(zip(groups["all"], outcomes, strict=True))
            faults += sum(bool(outcome["fault"]) for outcome in runs.values())
            rows.append([name, *(summary(runs, g, options.time_limit) for g in groups.values())])
            print(*rows[-1], f"{faults} wrong so far", sep=" | ", file=sys.stderr)
    print(markdown(["Off", *(f"{name}, {len(names)}" for name, names in groups.items())], rows))
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
