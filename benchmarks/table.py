"""Markdown tables of benchmark outcomes."""

import math
from collections.abc import Iterable

from benchmarks.instances import Instance
from benchmarks.runner import PEERS, Outcome, Outcomes


def solved(outcome: Outcome) -> bool:
    return outcome["status"] == "optimal" and not outcome["fault"]


def charged_seconds(outcome: Outcome, limit: float) -> float:
    return min(outcome["seconds"], limit) if solved(outcome) else limit


def shifted_geometric_mean(seconds: Iterable[float]) -> float:
    logs = [math.log1p(value) for value in seconds]
    return math.expm1(sum(logs) / len(logs))


def with_better_gcg(outcomes: Outcomes, limit: float) -> Outcomes:
    """Replace GCG's two runs by the better one for each model."""
    if not {"gcg", "gcg-dec"} <= outcomes.keys():
        return outcomes
    better = {
        name: min(own, outcomes["gcg-dec"].get(name, own), key=lambda o: charged_seconds(o, limit))
        for name, own in outcomes["gcg"].items()
    }
    return {solver: runs for solver, runs in outcomes.items() if solver != "gcg-dec"} | {
        "gcg": better
    }


def with_best_peer(outcomes: Outcomes, limit: float) -> Outcomes:
    """Add the fastest of several peers for each model."""
    peers = [runs for solver, runs in outcomes.items() if solver in PEERS]
    names = dict.fromkeys(name for runs in peers for name in runs)
    best = {
        name: min(
            (runs[name] for runs in peers if name in runs), key=lambda o: charged_seconds(o, limit)
        )
        for name in names
    }
    return outcomes | {"best peer": best} if len(peers) > 1 else outcomes


def markdown(header: list[str], rows: list[list[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def model_table(instances: list[Instance], outcomes: Outcomes) -> str:
    def cell(outcome: Outcome | None) -> str:
        if outcome is None:
            return ""
        if outcome["fault"]:
            return f"WRONG: {outcome['fault']}"
        if solved(outcome):
            return f"{outcome['seconds']:.1f}"
        ends = [outcome.get("objective"), outcome.get("bound")]
        return f"{outcome['status']} ({' / '.join('-' if v is None else f'{v:.7g}' for v in ends)})"

    rows = [[i.name, *(cell(runs.get(i.name)) for runs in outcomes.values())] for i in instances]
    return markdown(["Model", *outcomes], rows)


def families(instances: list[Instance]) -> dict[str, list[str]]:
    """The names of all models, then of each family's. Several suites are kept apart."""
    suites = dict.fromkeys(instance.suite for instance in instances)
    groups = {"all": [instance.name for instance in instances]}
    for suite in suites:
        for instance in (instance for instance in instances if instance.suite == suite):
            keys = [suite, f"{suite}: {instance.family}"] if len(suites) > 1 else [instance.family]
            for key in keys:
                groups.setdefault(key, []).append(instance.name)
    return groups


def summary(runs: dict[str, Outcome], names: list[str], limit: float) -> str:
    """Models solved, then the shifted geometric mean in seconds."""
    if any(name not in runs for name in names):
        return ""
    mean = shifted_geometric_mean(charged_seconds(runs[name], limit) for name in names)
    return f"{sum(solved(runs[name]) for name in names)}, {mean:.2f}"


def family_table(instances: list[Instance], outcomes: Outcomes, limit: float) -> str:
    rows = [
        [f"{group}, {len(names)}", *(summary(runs, names, limit) for runs in outcomes.values())]
        for group, names in families(instances).items()
    ]
    return markdown(["Models", *outcomes], rows)


def loss_table(own: dict[str, Outcome], best_peer: dict[str, Outcome], limit: float) -> str:
    """The models that take us a second longer than the best peer, and half as long again."""
    times = {
        name: (charged_seconds(run, limit), charged_seconds(best_peer[name], limit))
        for name, run in own.items()
        if name in best_peer
    }
    losses = [
        name for name, (ours, theirs) in times.items() if ours > max(theirs + 1, 1.5 * theirs)
    ]
    return markdown(
        ["Losses", "mipblocks", "best peer"], [[n, *(f"{s:.1f}" for s in times[n])] for n in losses]
    )
