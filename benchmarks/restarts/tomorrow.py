"""Times a second solve from the first result against a cold one, after 2 % of the data changes."""

import argparse
import statistics
import sys

import numpy as np

import mipblocks
from benchmarks.restarts.models import FAMILIES, changed

SIZES = {"routing": 70, "packing": 220, "rostering": 9}
SHARE = 0.02


def seconds(result: mipblocks.Result) -> float:
    return result.seconds - result.timings.get("loading", 0.0)


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.restarts.tomorrow", description=__doc__
    )
    parser.add_argument("families", nargs="*", default=list(SIZES))
    parser.add_argument("--size", type=int, help="customers, items or nurses")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--time-limit", type=float, default=30)
    options, faults = parser.parse_args(), 0
    for name in options.families:
        family, ratios = FAMILIES[name], []
        for seed in range(options.seeds):
            tables = family.tables(
                random := np.random.default_rng(seed), options.size or SIZES[name]
            )
            first = mipblocks.optimize(family.model(tables), time_limit=options.time_limit)
            later = changed(tables, SHARE, random)
            # Each gets a model of its own, so that neither profits from what the other has read.
            cold, warm = (
                mipblocks.optimize(family.model(later), start=start, time_limit=options.time_limit)
                for start in (None, first)
            )
            if cold.status == warm.status == "optimal":
                faults += not np.isclose(cold.objective, warm.objective, rtol=2e-6)
            ratios.append(seconds(cold) / seconds(warm))
            runs = (f"{one.status} {one.objective} in {seconds(one):.1f} s" for one in (cold, warm))
            print(f"{name} {seed}: cold {next(runs)}, warm {next(runs)}", flush=True)
        print(f"{name}: {statistics.geometric_mean(ratios):.1f} times as fast")
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
