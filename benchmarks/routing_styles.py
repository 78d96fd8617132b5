"""Solve small routing models in random styles, and compare with a compact solver."""

import argparse
import sys
from collections import Counter
from dataclasses import replace

import numpy as np

import mipblocks
from benchmarks.random_models.habits import shuffled
from benchmarks.random_models.routes.routing import Style, random_style, routing_model
from benchmarks.referees import by_highs
from mipblocks.model import Decomposition, Result
from mipblocks.simplify.linear_form import linearize


def trial(style: Style, seed: int, customers: int = 5) -> tuple[Result, str | None]:
    """The result on a shuffled copy, and what is wrong with it. The referee gets a modest M."""
    model = routing_model(style, seed, customers)
    plain = linearize(routing_model(replace(style, big_m=400), seed, customers))
    copy = shuffled(Decomposition(model, [-1] * model.n_rows), np.random.default_rng(seed)).model
    result = mipblocks.optimize(copy, method="branch-and-price", node_limit=200, time_limit=10)
    expected = by_highs(plain)
    if result.status not in (expected.status, "node_limit", "time_limit"):
        return result, f"{result.status}, but it is {expected.status}"
    ends = [-np.inf if result.bound is None else result.bound, result.objective]
    if expected.status == "optimal" and not (
        ends[0] - 1e-3 <= expected.objective <= (np.inf if ends[1] is None else ends[1] + 1e-3)
    ):
        return result, f"{expected.objective} is not within {ends}"
    return result, None


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.routing_styles", description=__doc__
    )
    parser.add_argument("--models", type=int, default=1000)
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    options, counts = parser.parse_args(), Counter()
    for seed in range(options.first, options.first + options.models):
        result, fault = trial(style := random_style(seed), seed, 5 + seed % 2)
        is_read = "labelling" in result.oracles
        restarts = sum(note.startswith("Starting again") for note in result.notes)
        counts.update(read=is_read, restarted=restarts > 0, wrong=bool(fault))
        if fault or restarts or not is_read:
            remark = f"WRONG: {fault}" if fault else "restarted" if restarts else "not read"
            print(seed, remark, *vars(style).values(), result.status, sep="; ", flush=True)
    print(f"{options.models} models:", ", ".join(f"{n} {what}" for what, n in counts.items()))
    return int(counts["wrong"] > 0)


if __name__ == "__main__":
    sys.exit(main())
