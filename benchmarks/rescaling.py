"""Solve random models in other units by each method, and count the false claims.

The referees see only the plain model, whose numbers they can be trusted with.
"""

import argparse
import sys
import time
from collections import Counter
from dataclasses import dataclass

import numpy as np

import mipblocks
from benchmarks.differential import DECIDED, LIMITS, random_settings
from benchmarks.random_models import random_decomposition
from benchmarks.random_models.big_m import BIG_M_FAMILIES, with_needless_ms, with_switches
from benchmarks.random_models.units import Rescaled, rescaled
from benchmarks.referees import Answer, by_enumeration, by_highs, by_scip, cost_scale
from mipblocks.common.errors import InputError
from mipblocks.model import Result

FAMILIES = (*["mixed"] * 5, "items", "chain", "patterns", *BIG_M_FAMILIES)


@dataclass(frozen=True)
class Trial:
    status: str
    fault: str | None
    notes: tuple[str, ...] = ()


METHODS = ("auto", "branch-and-price", "compact")  # those that take any model


def case(seed: int, family: str | None = None) -> Rescaled:
    random, family = np.random.default_rng([seed, 2]), family or FAMILIES[seed % len(FAMILIES)]
    if family in BIG_M_FAMILIES:
        return rescaled(*with_needless_ms(family, random), random)
    decomposition = random_decomposition(seed, family)
    if random.random() < 0.4:
        return rescaled(*with_switches(decomposition, random), random)
    return rescaled(decomposition, decomposition.model, random)


def method_of(seed: int) -> str:
    return METHODS[seed % len(METHODS)]


def solved(problem: Rescaled, seed: int, method: str) -> Result:
    options = random_settings(seed) if method == "branch-and-price" and seed % 2 else {}
    decomposition = problem.decomposition
    return mipblocks.optimize(
        decomposition.model, decomposition, method=method, **options, **LIMITS
    )


def trial(seed: int, method: str) -> Trial:
    problem = case(seed, "two-stages" if method == "benders" else None)
    try:
        result = solved(problem, seed, method)
    except Exception as error:
        if isinstance(error, InputError) and "does not apply" in str(error):
            return Trial("refused", None)
        return Trial("crashed", f"crashed with {error!r}")
    return Trial(result.status, judged(problem, result), result.notes)


def judged(problem: Rescaled, result: Result) -> str | None:
    """Enumeration has the last word. Otherwise a claim is false if no solver agrees with it."""
    if (exact := by_enumeration(problem.plain)).status != "unknown":
        return false_claim(problem, result, exact)
    faults = []
    for referee in (by_highs, by_scip):
        if (answer := referee(problem.plain)).status != "unknown":
            faults.append(false_claim(problem, result, answer))
            if not faults[-1]:
                return None
    return faults[0] if faults else None


def false_claim(problem: Rescaled, result: Result, answer: Answer) -> str | None:
    plain, model = problem.plain, result.model
    if result.status in DECIDED and result.status != answer.status:
        return f"{result.status}, but it is {answer.status} ({answer.objective})"
    if result.x is not None and (excess := _excess(problem, result.x * problem.units)) > 1e-4:
        return f"in plain units, the solution misses a row by {excess:.3g} of its size"
    bounds = [result.bound, result.root_bound, *(step.bound for step in result.history)]
    bounds = [bound for bound in bounds if bound is not None]
    if answer.status != "optimal":
        return (
            f"the bound {bounds[0]} is unbounded"
            if bounds and answer.status == "unbounded"
            else None
        )
    sign, optimum = -1 if plain.maximize else 1, answer.objective
    # The rescaled costs were rounded when they were written.
    written = 1e-14 * np.abs(model.cost[model.integer]).sum() / problem.factor
    tolerance = 2e-6 * (abs(optimum - plain.offset) + cost_scale(plain)) + 5 * written
    shown = problem.factor * optimum + problem.constant
    digits = 1e-15 * (abs(problem.constant) + abs(model.offset))
    for bound in bounds:
        if sign * (bound - shown) > problem.factor * tolerance + digits:
            return f"the bound {bound} is beyond the optimum {shown}"
    if result.x is None:
        return None
    value = plain.objective(result.x * problem.units)
    if (
        abs(problem.factor * value + problem.constant - result.objective)
        > problem.factor * tolerance + digits
    ):
        return f"the objective {result.objective} is not that of the solution"
    excess = sign * (value - optimum)
    if excess < -10 * tolerance or (result.status == "optimal" and excess > tolerance):
        return f"the plain objective is {value}, but the optimum {optimum}"
    return None


def _excess(problem: Rescaled, x: np.ndarray) -> float:
    """The most by which a row is missed, relative to its size without a big M."""
    model = problem.unscaled
    activity, size = model.matrix @ x, abs(problem.plain.matrix) @ (1 + np.abs(x))
    excess = np.maximum(model.row_lower - activity, activity - model.row_upper)
    return float((excess / np.maximum(size, 1e-9)).max(initial=0))


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.rescaling", description=__doc__)
    parser.add_argument("--models", type=int, default=20_000)
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--method", choices=[*METHODS, "benders"], help="by default, each in turn")
    options = parser.parse_args()
    counts: Counter[str] = Counter()
    for seed in range(options.first, options.first + options.models):
        method = options.method or method_of(seed)
        outcome = trial(seed, method)
        if outcome.status == "interrupted":
            return 1
        if outcome.fault or outcome.status not in DECIDED:
            remark = f"FALSE: {outcome.fault}" if outcome.fault else outcome.status
            print(f"{seed} ({method}): {remark}", *outcome.notes[-1:], flush=True)
        counts[outcome.status] += 1
        counts["false claims"] += bool(outcome.fault)
    summary = ", ".join(f"{count} {what}" for what, count in sorted(counts.items()))
    print(f"{options.models} models in {time.process_time():.0f} s of CPU: {summary}")
    return int(counts["false claims"] > 0)


if __name__ == "__main__":
    sys.exit(main())
