"""The general mixed oracle against SCIP, on the pricing calls of each model's root.

A model counts if its given or best detected decomposition has small blocks that no special oracle
takes. A few of those are priced again by both, call after call, so that both start warm.
"""

import argparse
import math
import re
import statistics
import time
from contextlib import suppress
from pathlib import Path

import numpy as np

import mipblocks as mb
from benchmarks.instances import Instance, read_index
from benchmarks.runner import compile_kernels
from benchmarks.table import markdown
from mipblocks.common.settings import Settings
from mipblocks.common.stopping import Stopped
from mipblocks.detect import decompose
from mipblocks.formats import as_decomposition
from mipblocks.solve.engines.branch_and_price.preparation import prepare
from mipblocks.solve.engines.branch_and_price.root import solve_root, work_limit
from mipblocks.solve.engines.compiled import native_code
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.terms import Domain, Prices
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.context import Run

MOST_COLUMNS, MOST_BLOCKS, MOST_CALLS = 200, 4, 15
ROOT_WORK, REPLAY_SECONDS = 1e6, 4

Call = tuple[Prices, Domain, np.ndarray]


def root_calls(instance: Instance) -> tuple[list[mb.Block], list[Call]]:
    model = mb.read(instance.path)
    if instance.dec.exists():
        found = [as_decomposition(instance.dec, model)]
    else:
        found = decompose(model, effort="quick", time_limit=3)
    if not found:
        return [], []
    run = Run.of(model, Settings(time_limit=4))
    with native_code(run.clock):
        search = prepare(found[0], run, work_limit(ROOT_WORK))
        problem, price, calls = search.problem, search.pricer.price, []
        small = [
            b
            for b, block in enumerate(problem.blocks)
            if search.pricer.kinds[b] == "small-mip" and len(block.lower) <= MOST_COLUMNS
        ]
        if not (chosen := small[:: math.ceil(len(small) / MOST_BLOCKS) or 1]):
            return [], []
        own = np.flatnonzero(np.isin(problem.block_of, chosen))

        def recording(prices: Prices, domain: Domain, thresholds: np.ndarray, **named):
            if (thresholds[chosen] > -math.inf).any():
                part = Domain(domain.lower[own], domain.upper[own])
                calls.append((Prices(prices.linear[own]), part, thresholds[chosen]))
            return price(prices, domain, thresholds, **named)

        search.pricer.price = recording
        solve_root(search)
    return [problem.blocks[b] for b in chosen], calls[:MOST_CALLS]


def replay(blocks: list[mb.Block], calls: list[Call]) -> np.ndarray:
    """Microseconds for a block and a call, ours and SCIP's, over the calls that end in time."""
    clock, seconds, asked = Clock(REPLAY_SECONDS), np.zeros(2), 0
    pricers = [Pricer(blocks, clock, compiled=compiled) for compiled in (True, False)]
    with suppress(Stopped):
        for call in calls:
            times, bounds = [time.perf_counter()], []
            for pricer in pricers:
                bounds.append(np.minimum(pricer.price(*call).bounds, call[2]))
                times.append(time.perf_counter())
            assert np.allclose(*bounds, rtol=1e-6, atol=1e-5)
            seconds, asked = seconds + np.diff(times), asked + int((call[2] > -math.inf).sum())
    return 1e6 * seconds / asked if asked else np.empty(0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--suite", nargs="+", default=["wide", "miplib"])
    parser.add_argument("--match", default="")
    compile_kernels()
    options, rows, ratios = parser.parse_args(), [], []
    for instance in read_index(options.folder):
        if instance.suite not in options.suite or not re.search(options.match, instance.name):
            continue
        try:
            blocks, calls = root_calls(instance)
        except Stopped:
            continue
        if calls and len(times := replay(blocks, calls)):
            ours, theirs = times
            ratios.append(theirs / ours)
            size = "{} x {}".format(*max(block.matrix.shape for block in blocks))
            rows.append([instance.name, size, *(f"{x:,.0f}" for x in (ours, theirs, ratios[-1]))])
            print(*rows[-1], flush=True)
    print(markdown(["Model", "Block", "Ours, µs", "SCIP, µs", "Ratio"], rows))
    print(f"\nGeometric mean of the ratios: {statistics.geometric_mean(ratios):.0f}")


if __name__ == "__main__":
    main()
