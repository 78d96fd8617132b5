"""Solve random models under random settings, and compare the answers with other solvers'."""

import argparse
import sys
import time
from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np

import mipblocks
from benchmarks.random_models import FAMILIES, family_of, random_decomposition
from benchmarks.referees import Answer, by_enumeration, by_highs, by_scip, cost_scale
from mipblocks.common import settings
from mipblocks.common.errors import InputError
from mipblocks.model import Model, Result

DECIDED = ("optimal", "infeasible", "unbounded")
# Branching on unbounded integers need not end.
LIMITS = {"node_limit": 300, "time_limit": 5}
PLAIN = {"reformulation": "auto", "branching": "auto", "cuts": "auto", "without": ()}


@dataclass(frozen=True)
class Trial:
    """``fault`` says what is wrong with the result, which is None after a crash or a refusal."""

    result: Result | None
    fault: str | None

    @property
    def fallbacks(self) -> list[str]:
        notes = self.result.notes if self.result else ()
        return [note for note in notes if note.startswith("Starting again")]


def random_settings(seed: int) -> dict[str, Any]:
    """Heuristics and enumeration are often off, or little would be left to the tree."""
    random = np.random.default_rng([seed, 1])
    chance = {"heuristics": 0.5, "enumeration": 0.6, "compiled-pricing": 0.02}
    return {
        "reformulation": str(random.choice(settings.REFORMULATIONS, p=[0.4, 0.2, 0.4])),
        "branching": str(random.choice(settings.BRANCHING_RULES)),
        "cuts": str(random.choice(settings.CUTS)),
        "without": tuple(t for t in settings.TECHNIQUES if random.random() < chance.get(t, 0.15)),
        "seed": seed,
    }


def trial(seed: int, family: str | None = None, **chosen: Any) -> Trial:
    decomposition = random_decomposition(seed, family)
    model = decomposition.model
    options = {"method": "branch-and-price"} | random_settings(seed) | LIMITS | chosen
    try:
        result = mipblocks.optimize(model, decomposition, **options)
    except Exception as error:
        if isinstance(error, InputError) and "does not apply" in str(error):
            return Trial(None, None)
        return Trial(None, f"crashed with {error!r}")
    return Trial(result, own_fault(result) or judged_fault(result))


def own_fault(result: Result) -> str | None:
    """What is wrong with a result in itself."""
    model = result.model
    if result.x is None:
        return "optimal without a solution" if result.status == "optimal" else None
    if violation := model.violation(result.x):
        return violation
    if abs(model.objective(result.x) - result.objective) > _tolerance(model, result.objective):
        return "the solution has another objective value"
    if result.status == "optimal" and not (result.gap is not None and result.gap <= 1e-5):
        return f"optimal with the gap {result.gap}: {result.objective}, {result.bound}"
    return None


def judged_fault(result: Result) -> str | None:
    """Enumeration has the last word. HiGHS errs now and then, so two others may overrule it."""
    model = result.model
    if (exact := by_enumeration(model)).status != "unknown":
        return contradiction(result, exact)
    first = by_highs(model)
    if first.status != "unknown" and not contradiction(result, first):
        return None
    others = [a for a in (by_scip(model), by_highs(model, presolve=False)) if a.status != "unknown"]
    faults = [contradiction(result, answer) for answer in others]
    if faults and not faults[0]:
        return None
    return next(filter(None, [*faults, contradiction(result, first)]), None)


def contradiction(result: Result, answer: Answer, plain: Model | None = None) -> str | None:
    """Whether the result, or any bound or solution on its way, is at odds with the answer.

    The tolerance is that of the ``plain`` model, if the one solved is it in disguise.
    """
    if answer.status == "unknown":
        return None
    if result.status in DECIDED and result.status != answer.status:
        return f"{result.status}, but it is {answer.status} ({answer.objective})"
    bounds = [result.bound, result.root_bound, *(step.bound for step in result.history)]
    bounds = [bound for bound in bounds if bound is not None]
    if answer.status == "infeasible":
        return None if result.x is None else "a solution to an infeasible model"
    if answer.status == "unbounded":
        return f"the bound {bounds[0]} on an unbounded model" if bounds else None
    sign, optimum = -1 if result.model.maximize else 1, answer.objective
    tolerance = _tolerance(plain or result.model, optimum)
    if beyond := [bound for bound in bounds if sign * (bound - optimum) > tolerance]:
        return f"the bound {beyond[0]} is beyond the optimum {optimum}"
    excess = 0 if result.objective is None else sign * (result.objective - optimum)
    if excess < -tolerance or (result.status == "optimal" and excess > tolerance):
        return f"the objective is {result.objective}, but the optimum {optimum}"
    return None


def _tolerance(model: Model, value: float) -> float:
    return 2e-6 * (abs(value - model.offset) + cost_scale(model))


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.differential", description=__doc__)
    parser.add_argument("--models", type=int, default=5000)
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--family", choices=FAMILIES)
    parser.add_argument("--method", help="with default settings, in place of random ones")
    options = parser.parse_args()
    counts: Counter[str] = Counter()
    tried, plain = 0, {"method": options.method} | PLAIN if options.method else {}
    for seed in range(options.first, options.first + options.models):
        outcome = trial(seed, options.family, **plain)
        status = (
            outcome.result.status if outcome.result else "crashed" if outcome.fault else "refused"
        )
        if status == "interrupted":
            break
        remarks = [
            outcome.fault,
            *outcome.fallbacks,
            status not in (*DECIDED, "refused") and status,
        ]
        if any(remarks):
            remark = "; ".join(filter(None, remarks))
            print(
                f"{seed} ({options.family or family_of(seed)}): {remark}",
                plain or random_settings(seed),
                flush=True,
            )
        tried += 1
        counts[status] += 1
        counts["branched"] += bool(outcome.result and outcome.result.nodes > 1)
        counts["fell back"] += bool(outcome.fallbacks)
        counts["disagreements"] += bool(outcome.fault)
    summary = ", ".join(f"{count} {what}" for what, count in sorted(counts.items()))
    print(f"{tried} models in {time.process_time():.0f} s of CPU: {summary}")
    return int(counts["disagreements"] > 0 or tried < options.models)


if __name__ == "__main__":
    sys.exit(main())
