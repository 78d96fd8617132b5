"""What a second thread and a cluster do for pricing. Needs two idle cores.

`threads MODEL...` replays the pricing calls of each model's root on one thread and on two.
`cluster` prices blocks of a known cost here and on two workers.
"""

import argparse
import math
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import mipblocks as mb
from examples.generators import assignment
from mipblocks.common.cluster import connected
from mipblocks.common.settings import Settings
from mipblocks.reformulate import reformulate
from mipblocks.solve.engines.branch_and_price.preparation import prepare
from mipblocks.solve.engines.branch_and_price.root import solve_root
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.terms import Domain, Prices
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.context import Run

MOST_CALLS = 20
BLOCK_MILLISECONDS = (1, 3, 10, 30, 100)


def best_seconds(pricer: Pricer, calls: list[tuple[Prices, Domain]], repeats: int = 3) -> float:
    """The least time for pricing every block exactly in each call."""
    everything, times = np.full(len(pricer.kinds), math.inf), []
    for _ in range(repeats):
        start = time.perf_counter()
        for prices, domain in calls:
            pricer.price(prices, domain, everything)
        times.append(time.perf_counter() - start)
    return min(times)


def root_calls(blocks: mb.Decomposition) -> tuple[list[mb.Block], list[tuple[Prices, Domain]]]:
    search, calls = prepare(blocks, Run.of(blocks.model, Settings())), []
    price = search.pricer.price

    def recording(prices, domain, *arguments, **named):
        calls.append((prices, domain))
        return price(prices, domain, *arguments, **named)

    search.pricer.price = recording
    solve_root(search)
    return search.problem.blocks, calls[:: math.ceil(len(calls) / MOST_CALLS)]


def compare_threads(paths: list[Path], with_scip: bool) -> None:
    print("| Model | Oracle | Blocks/s, one thread | Two threads | Ratio |\n|---|---|--:|--:|--:|")
    for path in paths:
        blocks, calls = root_calls(mb.decompose(path)[0])
        for compiled in (True, False) if with_scip else (True,):
            repeats = 50 if compiled else 3
            pricers = [Pricer(blocks, Clock(), compiled=compiled, threads=n) for n in (1, 2)]
            one, two = (len(blocks) * len(calls) / best_seconds(p, calls, repeats) for p in pricers)
            name, kind = path.name.partition(".")[0], pricers[0].kinds[0]
            print(f"| {name} | {kind} | {one:.0f} | {two:.0f} | {two / one:.2f} |", flush=True)


@dataclass
class Sleeper:
    """Takes time but no core, as work on another machine would."""

    seconds: float

    def minimize(self, cost, lower, upper):
        time.sleep(self.seconds)
        return lower


def compare_cluster() -> None:
    from distributed import LocalCluster

    problem = reformulate(mb.decompose(assignment(agents=10, jobs=50))[0])
    calls = [(Prices(problem.cost), Domain(problem.lower, problem.upper))]

    def milliseconds(cost: float, client: object = None) -> float:
        pricer = Pricer(
            problem.blocks, Clock(), oracle=lambda _: Sleeper(cost / 1000), cluster=client
        )
        return 1000 * best_seconds(pricer, calls, repeats=5)

    local = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster:
        print("| Block (ms) | Round of 10 blocks here (ms) | On two workers |\n|--:|--:|--:|")
        for cost in BLOCK_MILLISECONDS:
            here = milliseconds(cost)
            with connected(cluster.scheduler_address) as client:
                print(f"| {cost} | {here:.0f} | {milliseconds(cost, client):.0f} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["threads", "cluster"])
    parser.add_argument("models", type=Path, nargs="*")
    parser.add_argument(
        "--compiled-only", action="store_true", help="do not try SCIP as the oracle"
    )
    options = parser.parse_args()
    if options.what == "threads":
        compare_threads(options.models, not options.compiled_only)
    else:
        compare_cluster()
