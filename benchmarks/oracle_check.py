"""Checks pricing against SCIP, on random chains of periods and on blocks of no special form."""

import argparse
import math
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from benchmarks.random_models.habits import shuffled
from benchmarks.random_models.hard_blocks import FAMILIES
from benchmarks.random_models.over_time import over_time
from benchmarks.referees import by_scip
from mipblocks.model import Block, as_model
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.columns import to_dense
from mipblocks.solve.pricing.request import violation
from mipblocks.solve.pricing.terms import Domain, Prices
from mipblocks.solve.run.clock import Clock
from mipblocks.structure import block_of

REQUESTS = 6  # of each block


def random_chain(seed: int) -> Block:
    random = np.random.default_rng(seed)
    planted = over_time(random, blocks=1, periods=random.integers(8, 25)).planted()
    return block_of(shuffled(planted, random), 0)


def hard_block(seed: int) -> Block:
    return block_of(FAMILIES[seed % len(FAMILIES)](np.random.default_rng(seed), 0.6), 0)


def faults(block: Block, pricer: Pricer, seed: int) -> Iterator[str]:
    """Under random prices, bounds and thresholds, with every kind of stop that a request allows."""
    random, size = np.random.default_rng(seed), len(block.lower)
    for _ in range(REQUESTS):
        cost = random.normal(size=size).round(random.choice([0, 3]))
        cost = np.where(np.isinf(block.upper), np.abs(cost), cost)
        is_set = (random.random(size) < random.choice([0, 0.08])) & (block.upper == 1)
        value = random.integers(2, size=size) * np.where(block.integer, 1, 0.5)
        lower, upper = (np.where(is_set, value, bound) for bound in (block.lower, block.upper))
        model = replace(as_model(block), cost=cost, lower=lower, upper=upper)
        if (answer := by_scip(model)).status not in ("optimal", "infeasible"):
            continue
        least = answer.objective if answer.status == "optimal" else math.inf
        near = 1e-5 * (1 + abs(least)) if least < math.inf else 0.0
        threshold = np.nan_to_num(least, posinf=0) + random.choice([-0.5, 0.01, 3, math.inf])
        exact, gap = bool(random.random() < 0.8), random.choice([0, 0, 0.5, math.inf])
        domain = Domain(lower, upper)
        priced = pricer.price(Prices(cost), domain, np.array([threshold]), exact=exact, gap=gap)
        if (bound := priced.bounds[0]) > least + near:
            yield f"the bound {bound} is above the minimum {least}"
        if exact and len(priced.values) != (least < threshold):
            yield f"{len(priced.values)} columns under {threshold}, where the minimum is {least}"
        if exact and not gap and bound < min(least - near, threshold):
            yield f"the bound {bound} is short of the minimum {least}"
        for k, claimed in enumerate(priced.values):
            x = to_dense(priced.columns, k, np.array([0, size]))
            is_inside = np.abs(x - x.clip(lower, upper)).max() < 1e-6 > violation(block, x)
            if not is_inside or (x % 1)[block.integer].any() or abs(cost @ x - claimed) > 1e-6:
                yield f"a column of value {claimed} is no point of the block"
        if least < math.inf and block.integer.any():
            j = random.choice(np.flatnonzero(block.integer))
            raised = by_scip(replace(model, lower=lower + (np.arange(size) == j)))
            forced = pricer.forcing(cost, domain)[1][j]
            if raised.status == "optimal" and forced > raised.objective + near:
                yield f"raising column {j} costs {raised.objective}, and not {forced}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.oracle_check", description=__doc__)
    parser.add_argument("--blocks", type=int, default=1000)
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--hard", action="store_true", help="blocks of no special form")
    options, counts = parser.parse_args(), Counter()
    for seed in range(options.first, options.first + options.blocks):
        block = (hard_block if options.hard else random_chain)(seed)
        counts.update((pricer := Pricer([block], Clock())).kinds)
        for fault in faults(block, pricer, seed):
            counts["WRONG"] += 1
            print(seed, *pricer.kinds, fault, flush=True)
    print(", ".join(f"{count} {what}" for what, count in counts.most_common()))
    return int(counts["WRONG"] > 0)


if __name__ == "__main__":
    sys.exit(main())
