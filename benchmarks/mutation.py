"""Change one to three things in a model that a special mechanism takes, and check the answer."""

import argparse
import math
import sys
import time
from collections import Counter
from typing import Any, NamedTuple

import numpy as np

import mipblocks
from benchmarks.differential import DECIDED, Trial, contradiction, own_fault
from benchmarks.random_models.habits import changed, shuffled
from benchmarks.random_models.mutations import CHANGES, DISGUISES, eight_digits
from benchmarks.random_models.special_paths import PATHS
from benchmarks.referees import Answer, by_enumeration, by_highs, by_scip, cost_scale
from mipblocks.model import Decomposition, Model

LIMITS = {"node_limit": 300, "time_limit": 3}


class Mutant(NamedTuple):
    """``plain`` has the optimum of the model to solve, in numbers that the referees can bear.
    ``rounded`` is that model with its digits cut, if they were."""

    path: str
    mutations: list[str]
    planted: Decomposition
    plain: Model
    rounded: Model | None
    options: dict[str, Any]


def mutant(seed: int, path: str | None = None) -> Mutant:
    random, path = np.random.default_rng([seed, 24]), path or list(PATHS)[seed % len(PATHS)]
    planted, kinds = PATHS[path](random), (*CHANGES, *DISGUISES)
    if random.random() < 0.2:
        planted = changed(planted, cost=-planted.model.cost, maximize=True)
    drawn = [kinds[k] for k in np.sort(random.integers(len(kinds), size=random.integers(1, 4)))]
    drawn = [one for k, one in enumerate(drawn) if one in CHANGES or one not in drawn[:k]]
    plain, rounded = planted.model, None
    for mutation in drawn:
        planted = mutation(planted, random)
        plain = planted.model if mutation in CHANGES else plain
        rounded = planted.model if mutation is eight_digits else rounded
    own = "benders" if path == "benders" else "branch-and-price"
    options = {"method": str(random.choice([own, "auto", "compact"], p=[0.7, 0.2, 0.1]))}
    if options["method"] == own and random.random() < 0.5:  # or little is left to the tree
        chances = {"heuristics": 0.7, "enumeration": 0.7, "compiled-pricing": 0.1}
        options["without"] = [name for name, p in chances.items() if random.random() < p]
    names = [mutation.__name__ for mutation in drawn]
    return Mutant(path, names, shuffled(planted, random), plain, rounded, options)


def trial(case: Mutant) -> tuple[Trial, Answer]:
    """Also what the referees say, which is unknown where they differ."""
    expected, planted = agreed_answer(case.plain), case.planted
    given = planted if planted.blocks and not planted.linking_columns else None
    try:
        result = mipblocks.optimize(planted.model, given, **case.options, **LIMITS)
    except Exception as error:
        is_refusal = isinstance(error, mipblocks.InputError) and "does not apply" in str(error)
        return Trial(None, None if is_refusal else f"crashed with {error!r}"), expected
    fault = own_fault(result) or contradiction(result, expected, case.plain)
    if fault and not own_fault(result) and _is_in_dispute(case, expected):
        return Trial(result, None), Answer("unknown")
    return Trial(result, fault), expected


def agreed_answer(model: Model) -> Answer:
    if (exact := by_enumeration(model)).status != "unknown":
        return exact
    first = by_highs(model)
    return first if _agree(first, by_scip(model), model) else Answer("unknown")


def _is_in_dispute(case: Mutant, expected: Answer) -> bool:
    """Rounded digits can leave the optimum infeasible by about a tolerance. The referees must then
    still find it."""
    if case.rounded is None:
        return False
    answers = by_highs(case.rounded), by_scip(case.rounded)
    return not all(_agree(expected, answer, case.plain) for answer in answers)


def _agree(first: Answer, second: Answer, model: Model) -> bool:
    if first.status != "optimal" or second.status != "optimal":
        return first.status == second.status
    near = 1e-6 * cost_scale(model)
    return math.isclose(first.objective, second.objective, rel_tol=1e-6, abs_tol=near)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.mutation", description=__doc__)
    parser.add_argument("--models", type=int, default=20_000)
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--path", choices=PATHS, help="only this mechanism")
    options, counts = parser.parse_args(), Counter()
    for seed in range(options.first, options.first + options.models):
        outcome, expected = trial(case := mutant(seed, options.path))
        status = outcome.result.status if outcome.result else "refused"
        if status == "interrupted":
            break
        counts.update(["models", "WRONG" if outcome.fault else status])
        counts["not judged"] += expected.status == "unknown"
        if outcome.fault or status not in (*DECIDED, "refused"):
            remark = f"WRONG: {outcome.fault}" if outcome.fault else f"{status} for {expected}"
            print(seed, case.path, *case.mutations, case.options, remark, flush=True)
    summary = ", ".join(f"{count} {what}" for what, count in counts.most_common())
    print(f"{summary}, in {time.process_time():.0f} s of CPU")
    return int(counts["WRONG"] > 0 or counts["models"] < options.models)


if __name__ == "__main__":
    sys.exit(main())
