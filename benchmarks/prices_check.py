"""Check the prices of random LPs and MIPs for dual feasibility and complementary slackness."""

import argparse
import sys
import time
import warnings
from collections import Counter, defaultdict
from dataclasses import replace

import numpy as np

import mipblocks
from benchmarks.differential import LIMITS, random_settings
from benchmarks.master_referee import RefereeFailure, master_value, priced_out
from benchmarks.random_models import FAMILIES, random_decomposition
from benchmarks.random_models.habits import rewritten
from benchmarks.random_models.special_paths import PATHS
from benchmarks.random_models.units import rescaled
from benchmarks.referees import cost_scale
from mipblocks.common.events import MasterRound
from mipblocks.common.settings import Settings
from mipblocks.model import BORDER, Decomposition, Model, Result
from mipblocks.simplify.steps import NEW, Step
from mipblocks.strategy.answers.border import BorderSearch

KINDS = ("plain", "lp", "habits", "units", *PATHS)
METHODS = ("branch-and-price", "auto", "compact")


def tolerance(model: Model, value: float) -> float:
    return 1e-5 * (abs(value - model.offset) + cost_scale(model))


def solution_fault(result: Result) -> str | None:
    """Of `duals` and `reduced_costs`, against an optimal solution."""
    model, x, sign = result.model, result.x, -1.0 if result.model.maximize else 1.0
    duals, reduced = (np.array(list(v.values())) for v in (result.duals, result.reduced_costs))
    sizes = np.abs(model.cost) + np.abs(duals) @ abs(model.matrix)
    is_plain = np.ones(model.n_columns, dtype=bool)
    is_plain[[j for indicator in model.logic for j in indicator.columns]] = False
    if np.any(is_plain & (np.abs(model.cost - duals @ model.matrix - reduced) > 1e-9 * sizes)):
        return "the reduced costs are not those of the duals"
    lower, upper = (np.where(model.integer, x, bound) for bound in (model.lower, model.upper))
    parts = (
        ("dual", sign * duals, model.matrix @ x, model.row_lower, model.row_upper, 0.0),
        ("reduced cost", sign * reduced, x, lower, upper, 1e-7 * sizes),
    )
    for what, prices, values, least, most, noise in parts:
        pressed = np.where(np.abs(prices) <= noise, values, np.where(prices > 0, least, most))
        if np.isinf(pressed).any():
            return f"a {what} has the wrong sign"
        slack = float(np.abs(prices) @ np.abs(values - pressed))
        if slack > tolerance(model, result.objective) + 1e-12 * sizes @ np.abs(x):
            return f"a {what} is not zero though its limit is slack, by {slack:.3g} in all"
    return None


def border_fault(blocks: Decomposition, duals: np.ndarray, x: np.ndarray) -> str | None:
    """They are feasible and complementary to a master's solution exactly if the model with its
    border priced out has the master's value. ``duals`` has NaN for the blocks' rows."""
    if (priced := priced_out(blocks, duals)) is None:
        return "a dual of the border has the wrong sign"
    sign, bound = -1.0 if blocks.model.maximize else 1.0, master_value(priced, x)
    allowed = tolerance(blocks.model, bound)
    value = master_value(blocks, x, enough=bound + sign * allowed)
    if not abs(value - bound) <= allowed < np.inf:
        return f"the duals of the border prove {bound}, but the master has the value {value}"
    return None


def routes_faults(result: Result, duals: np.ndarray) -> dict[str, str | None]:
    """By what could be checked. The master is ours, since its routes may be a relaxation, and is
    solved again for its columns. Where it has rows of its own, or columns that stand for others,
    a part of the prices has no row to go to.

    Vehicles visit nobody twice, which only the border says. With that, the duals must prove at
    least the master's value. Arcs without vehicles need the border even to make paths.
    """
    search, model = BorderSearch(result.model, Settings(), None), result.model
    search.duals(result.decomposition, result.x, lambda _: None)
    last = (rounds := search.run.tracker.root_rounds)[-1]
    if (priced := priced_out(result.decomposition, duals, keeps_upper_sides=True)) is None:
        return {"signs of routes": "a dual of the border has the wrong sign"}
    problem, found = last._source.terms.problem, {"signs of routes": None}
    if NEW in np.append(problem.chain.rows, NEW)[problem.border_rows]:
        return found
    # A column shows a time or a load as it is, and the master counts it from its resting value.
    prices_levels = (np.abs(np.nan_to_num(duals)) @ abs(model.matrix))[~model.integer].any()
    if not (_redefines_columns(problem.chain) or prices_levels):
        found["columns of routes"] = columns_fault(model, last, duals, rounds)
    if result.decomposition.blocks > 1:
        bound, sign = (
            mipblocks.optimize(priced.model, method="compact").bound,
            1 - 2 * model.maximize,
        )
        is_short = sign * (last.value - bound) > tolerance(model, last.value)
        found["bounds of routes"] = is_short and f"the duals prove {bound}, and not {last.value}"
    return found


def _redefines_columns(step: Step) -> bool:
    return step.redefines_columns or any(map(_redefines_columns, getattr(step, "steps", ())))


def rounds_fault(result: Result) -> str | None:
    """Of the last rounds of a root without cuts or linking columns."""
    last = [one for one in result.rounds if one.value is not None][-3:]
    faults = (columns_fault(result.model, one, by_row(result.model, one.duals)) for one in last)
    return next(filter(None, faults), None)


def columns_fault(model: Model, solved: MasterRound, duals: np.ndarray, others=()) -> str | None:
    """A block's columns in an LP's solution have one reduced cost, and none of ``others`` less."""
    sign, allowed = -1.0 if model.maximize else 1.0, tolerance(model, solved.value)
    prices = dict(zip(model.column_names, np.nan_to_num(duals) @ model.matrix, strict=True))

    def reduced(column) -> float:
        return sign * (column.cost - sum(prices[name] * v for name, v in column.values.items()))

    most: dict[int, float] = defaultdict(lambda: -np.inf)
    for column in (column for column in solved.columns if not column.is_ray):
        most[column.block] = max(most[column.block], reduced(column))
    for column in (column for one in (solved, *others) for column in one.columns):
        if reduced(column) < (0.0 if column.is_ray else most[column.block]) - allowed:
            return f"in round {solved.number}, {column} is cheaper than one in the solution"
    return None


def by_row(model: Model, duals) -> np.ndarray:
    return np.array([duals.get(name, np.nan) for name in model.row_names])


def case(seed: int, kind: str) -> Decomposition:
    random = np.random.default_rng([seed, 31])
    if kind in PATHS:
        return PATHS[kind](random)
    blocks = random_decomposition(seed, str(random.choice(list(FAMILIES))), planted=seed % 3 > 0)
    if kind == "lp":
        return Decomposition(replace(blocks.model, integer=False), blocks.row_block)
    return rewritten(blocks, seed)[0] if kind == "habits" else blocks


def trial(seed: int, kind: str | None = None) -> tuple[list[str], list[str]]:
    """What was checked, and the faults."""
    kind = kind or KINDS[seed % len(KINDS)]
    usual = blocks = case(seed, kind)
    if kind == "units":
        other = rescaled(usual, usual.model, np.random.default_rng([seed, 32]), constants=False)
        blocks = other.decomposition
    method = "benders" if kind == "benders" else METHODS[seed // len(KINDS) % len(METHODS)]
    options = {"method": method} | LIMITS
    if method == "branch-and-price" and kind not in PATHS:
        options |= random_settings(seed) | {"cuts": "off", "branching": "auto"}
    try:
        result = mipblocks.optimize(blocks.model, None if kind == "routes" else blocks, **options)
    except mipblocks.InputError:  # the method does not apply
        return [], []
    if result.status != "optimal":
        return [], []
    found = {f"solutions by {result.method}": solution_fault(result)}
    used, duals = result.decomposition or blocks, by_row(blocks.model, result.border_duals)
    if "labelling" in result.oracles:
        found |= routes_faults(result, duals)
    elif kind != "routes":
        x = result.x
        if set(result.border_duals) != set(
            np.array(used.model.row_names)[used.row_block == BORDER]
        ):
            return [], ["the duals of the border are of other rows"]
        if kind == "units":
            duals, x = duals * other.row_factors / other.factor, x * other.units
        model = replace(usual.model, integer=False) if result.method == "benders" else usual.model
        found["borders"] = border_fault(Decomposition(model, used.row_block), duals, x)
        if options.get("cuts") == "off" and result.rounds and not used.linking_columns:
            found["rounds"] = rounds_fault(result)
    return list(found), [fault for fault in found.values() if fault]


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.prices_check", description=__doc__)
    parser.add_argument("--models", type=int, default=3000)
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--kind", choices=KINDS)
    options, counts = parser.parse_args(), Counter()
    warnings.simplefilter("error", RuntimeWarning)
    for seed in range(options.first, options.first + options.models):
        try:
            checked, faults = trial(seed, options.kind)
        except RefereeFailure:
            checked, faults = ["not judged"], []
        except Exception as error:
            checked, faults = [], [f"crashed with {error!r}"]
        counts.update(checked, faults=bool(faults))
        if faults:
            print(seed, options.kind or KINDS[seed % len(KINDS)], *faults, sep=": ", flush=True)
    summary = ", ".join(f"{count} {what}" for what, count in sorted(counts.items()))
    print(f"{options.models} models in {time.process_time():.0f} s of CPU: {summary}")
    return int(counts["faults"] > 0)


if __name__ == "__main__":
    sys.exit(main())
