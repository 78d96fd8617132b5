"""Markdown tables of benchmark outcomes."""

import math
from collections import defaultdict
from collections.abc import Iterable

from benchmarks.instances import Instance, is_maximised
from benchmarks.runner import PEERS, Outcome, Outcomes


def solved(outcome: Outcome) -> bool:
    return outcome["status"] in ("optimal", "infeasible") and not outcome["fault"]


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


def gap(outcome: Outcome) -> float:
    ends = outcome.get("objective"), outcome.get("bound")
    return math.inf if None in ends else abs(ends[0] - ends[1]) / max(*map(abs, ends), 1e-9)


def verdict(own: Outcome, peers: list[Outcome], *, maximize: bool) -> str:
    """Win, level or loss against the best of the peers, as docs/performance.md defines them."""
    if times := [peer["seconds"] for peer in peers if solved(peer)]:
        ours, theirs = own["seconds"] if solved(own) else math.inf, min(times)
        return _word(ours <= min(theirs / 2, theirs - 0.5), ours > max(1.5 * theirs, theirs + 1))
    if solved(own):
        return "win"

    def value(outcome: Outcome) -> float:
        is_missing = outcome.get("objective") is None or outcome["fault"]
        return math.inf if is_missing else (-1 if maximize else 1) * outcome["objective"]

    ours, theirs = value(own), min(map(value, peers))
    if math.inf in (ours, theirs) or abs(ours - theirs) > 0.01 * max(abs(ours), abs(theirs)):
        return _word(ours < theirs, ours > theirs)
    ours, theirs = gap(own), min(map(gap, peers))
    return _word(theirs > max(2 * ours, 1e-3), ours > max(2 * theirs, 1e-3))


def _word(wins: bool, loses: bool) -> str:
    return "win" if wins else "loss" if loses else "level"


def verdict_table(instances: list[Instance], outcomes: Outcomes, solver: str) -> str:
    """The counts for each suite, with the names of the losses."""
    suites: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for one in instances:
        peers = [outcomes[p][one.name] for p in PEERS if one.name in outcomes.get(p, ())]
        word = verdict(outcomes[solver][one.name], peers, maximize=is_maximised(one))
        suites[one.suite][word].append(one.name.rpartition("/")[2])
    rows = [
        [suite, *(str(len(by[word])) for word in ("win", "level", "loss")), ", ".join(by["loss"])]
        for suite, by in suites.items()
    ]
    return markdown([solver, "Wins", "Level", "Losses", "Lost"], rows)
