"""Has SCIP confirm conflicts, and times them beside SCIP's and HiGHS's own.

    python -m benchmarks.conflicts --models 200
    python -m benchmarks.conflicts roster_infeasible.lp.gz

A conflict is judged from its names alone: with just those rows, bounds and logic the model must be
infeasible, and without any one of them feasible.
"""

import argparse
import statistics
import sys
import time
from collections import Counter, defaultdict
from dataclasses import replace

import highspy
import numpy as np

import mipblocks as mb
from benchmarks.random_models.infeasible import infeasible_decomposition
from mipblocks.model.logic import Indicator
from mipblocks.model.mip import only_rows
from mipblocks.solve.external.quiet import quiet_scip
from mipblocks.solve.external.scip_model import build
from mipblocks.solve.lp.compact import highs_with

REFEREE_SECONDS = 2
ELASTIC_AND_IRREDUCIBLE = 6  # HiGHS's iis_strategy


def members_of(found: mb.Conflict) -> list[tuple[str, str]]:
    named = [("row", name) for name in found.rows] + [("logic", name) for name in found.logic]
    return named + [(bound.side, bound.column) for bound in found.bounds]


def scip_status(model: mb.Model, members: set[tuple[str, str]]) -> str:
    def held(kind, names):
        return np.array([(kind, name) in members for name in names], dtype=bool)

    switch = np.zeros(model.n_columns, dtype=bool)
    switch[[item.switch for item in model.logic if isinstance(item, Indicator)]] = True
    part = only_rows(
        model,
        held("row", model.row_names),
        cost=0,
        lower=np.where(
            held("lower", model.column_names), model.lower, np.where(switch, 0, -np.inf)
        ),
        upper=np.where(held("upper", model.column_names), model.upper, np.where(switch, 1, np.inf)),
        logic=tuple(item for item in model.logic if ("logic", item.name) in members),
    )
    scip, _ = build(part)
    scip.setParam("limits/time", REFEREE_SECONDS)
    try:
        scip.optimize()
    except Exception:  # it refuses some ordered sets
        return "error"
    return scip.getStatus()


def verdict(model: mb.Model, found: mb.Conflict) -> str:
    """Over integers that have lost their bounds, SCIP may not end either."""
    members, is_rows_only = set(members_of(found)), "Every row is needed" in found.message
    if not (found.is_minimal or is_rows_only):
        return "not minimal"
    integers = set(np.array(model.column_names)[model.integer]) if is_rows_only else set()
    tried = [one for one in members if one[0] in ("row", "logic") or one[1] not in integers]
    words = "confirmed but for bounds of integers" if is_rows_only else "confirmed"
    for dropped, expected in [(None, "infeasible"), *((one, "optimal") for one in tried)]:
        status = scip_status(model, members - {dropped})
        if status in ("timelimit", "error"):
            return "left undecided by SCIP"
        if status != expected:
            return f"WRONG: without {dropped}, SCIP calls it {status}"
    return words


def by_mipblocks(model: mb.Model, seconds: float) -> tuple[mb.Conflict, float]:
    """It finds the blocks by itself."""
    start = time.perf_counter()
    return mb.conflict(model, time_limit=seconds), time.perf_counter() - start


def by_scip(model: mb.Model, seconds: float) -> tuple[int | None, float]:
    """The rows of a set that it calls irreducible, and its seconds."""
    scip, _ = build(replace(model, cost=0))
    scip.setParams({"iis/time": seconds, "limits/time": seconds, "iis/silent": True})
    scip.setParam("iis/removebounds", True)
    start = time.perf_counter()
    try:
        iis = scip.generateIIS()
    except Exception:  # it fails on ordered sets
        return None, 0.0
    rows = iis.getSubscip().getNConss() if iis.isSubscipIrreducible() else None
    return rows, time.perf_counter() - start


def by_highs(model: mb.Model, seconds: float) -> tuple[int | None, float]:
    if model.logic:
        return None, 0.0
    highs = highs_with(replace(model, cost=0))
    options = {"iis_strategy": ELASTIC_AND_IRREDUCIBLE, "iis_time_limit": seconds, "threads": 1}
    for name, value in (options | {"time_limit": seconds}).items():
        highs.setOptionValue(name, value)
    start = time.perf_counter()
    status, iis = highs.getIis()
    is_found = status == highspy.HighsStatus.kOk and iis.valid_
    is_found &= len(iis.row_index_) + len(iis.col_index_) > 0
    return len(iis.row_index_) if is_found else None, time.perf_counter() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="*", help="infeasible models, in place of random ones")
    parser.add_argument("--models", type=int, default=200)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--time-limit", type=float, default=20)
    parser.add_argument("--no-peers", action="store_true")
    given = parser.parse_args()
    by_mipblocks(mb.Model([[2, 2]], row_lower=1, row_upper=1, integer=True), 60)  # loads libraries
    peers, runs, verdicts = {"SCIP": by_scip, "HiGHS": by_highs}, defaultdict(list), Counter()
    for name in given.files or range(given.first, given.first + given.models):
        model = mb.read(name) if given.files else infeasible_decomposition(name).model
        found, seconds = by_mipblocks(model, given.time_limit)
        rows = len(found.rows) + len(found.logic)
        runs["mipblocks"].append((rows if found.is_minimal else None, seconds))
        verdicts[words := verdict(model, found)] += 1
        if words != "confirmed":
            print(f"{name}: {words}", flush=True)
        for peer, find in {}.items() if given.no_peers else peers.items():
            runs[peer].append(find(model, given.time_limit))
    print(", ".join(f"{count} {words}" for words, count in verdicts.most_common()), end="\n\n")
    print("| | Sets found | Total s | Median s | Longest s | Mean rows | Our s on the same |")
    for solver, all_runs in runs.items():
        done = [k for k, (rows, _) in enumerate(all_runs) if rows is not None]
        seconds = [all_runs[k][1] for k in done] or [np.nan]
        times = (f"{f(seconds):.3f}" for f in (sum, statistics.median, max))
        rows = statistics.fmean([all_runs[k][0] for k in done] or [np.nan])
        ours = sum(runs["mipblocks"][k][1] for k in done)
        print(f"| {solver} | {len(done)} | {' | '.join(times)} | {rows:.1f} | {ours:.3f} |")
    return int(any("WRONG" in words for words in verdicts))


if __name__ == "__main__":
    with quiet_scip():
        sys.exit(main())
