"""Solve random planning models by periods, and check value, bound and duals against HiGHS."""

import argparse
import sys
from collections import Counter

import numpy as np

import mipblocks
from benchmarks.random_models.planning import drawn_features, planning
from examples.generators import shuffled
from mipblocks.model import Model, Result
from mipblocks.solve.external.peers import by_highs


def dual_fault(model: Model, x: np.ndarray, duals: np.ndarray, gap: float) -> str | None:
    """Whether they are a dual solution of the LP with the integers held, within the gap of x."""
    sign = -1.0 if model.maximize else 1.0
    lower, upper = (np.where(model.integer, x, bound) for bound in (model.lower, model.upper))
    duals, value = sign * duals, sign * model.offset
    reduced = sign * model.cost - duals @ model.matrix
    sizes = np.abs(model.cost) + np.abs(duals) @ abs(model.matrix)
    parts = (duals, model.row_lower, model.row_upper, 0.0), (reduced, lower, upper, sizes)
    for multipliers, least, most, size in parts:
        ends = np.where(multipliers > 0, least, most)
        if np.any((np.abs(multipliers) > 1e-6 * (1 + size)) & np.isinf(ends)):
            return "a multiplier presses on an infinite bound"
        value += multipliers[np.isfinite(ends)] @ ends[np.isfinite(ends)]
    off = (sign * model.objective(x) - value) / max(abs(model.objective(x)), 1.0)
    return None if -2e-6 <= off <= 2 * gap + 2e-6 else f"the duals' value is off by {off:.1e}"


def fault(model: Model, result: Result, gap: float, seconds: float) -> str | None:
    peer, sign = by_highs(model, seconds), -1.0 if model.maximize else 1.0
    if peer.x is not None and model.violation(peer.x) is None:
        value = model.objective(peer.x)
        if result.status == "infeasible":
            return "called infeasible"
        if result.bound is not None and sign * (result.bound - value) > 2e-6 * abs(value):
            return f"the bound {result.bound} is beyond HiGHS's solution {value}"
    if result.x is None:
        return None
    if broken := model.violation(result.x):
        return broken
    if result.status not in ("optimal", "gap_limit"):
        return None
    return dual_fault(model, result.x, np.array(list(result.duals.values())), gap)


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.planning_check", description=__doc__
    )
    parser.add_argument("--models", type=int, default=300)
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--time-limit", type=float, default=10)
    options, counts = parser.parse_args(), Counter()
    for seed in range(options.first, options.first + options.models):
        features, gap = drawn_features(seed), 1e-4 * (seed % 2)
        model = shuffled(planning(features, seed=seed), seed)
        without = ["barrier"] * (seed % 5 == 0)
        limits = {"gap": gap, "time_limit": options.time_limit}
        result = mipblocks.optimize(model, without=without, **limits)
        wrong = fault(model, result, gap, options.time_limit / 2)
        counts.update(["models", "WRONG" if wrong else result.status])
        outcome = f"WRONG: {wrong}" if wrong else f"{result.status} {result.seconds:.1f} s"
        print(
            seed,
            *features,
            *without,
            outcome,
            *(note for note in result.notes if "periods took" in note or "without Benders" in note),
            flush=True,
        )
    print(", ".join(f"{count} {what}" for what, count in counts.most_common()))
    return int(counts["WRONG"] > 0)


if __name__ == "__main__":
    sys.exit(main())
