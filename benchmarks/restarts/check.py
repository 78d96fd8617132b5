"""Solve random models in pieces through a checkpoint, and again from the result after a change of
their data. Each answer must be that of a plain solve by SCIP."""

import argparse
import sys
import tempfile
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np

import mipblocks
from benchmarks.random_models import FAMILIES, random_decomposition
from benchmarks.restarts.models import changed, routing, routing_tables
from benchmarks.twists import random_twist
from mipblocks import Model, Result
from mipblocks.detect import stages_in

BRANCHING = {"without": ("enumeration", "heuristics"), "time_limit": 3}  # so that trees grow
MOST_PIECES = 12


def disturbed(model: Model, random: np.random.Generator) -> Model:
    """Some costs, sides and coefficients change. All of one size change alike, so that blocks may
    stay identical; and the columns come in another order."""

    def moved(values: np.ndarray, least: float) -> np.ndarray:
        sizes = np.unique(np.abs(values[np.isfinite(values) & (np.abs(values) > least)]))
        is_moved = np.isin(np.abs(values), sizes[random.random(len(sizes)) < 0.15])
        is_moved &= random.random(len(values)) < random.choice([0.5, 1, 1])
        return values * np.where(is_moved, random.choice([0.75, 1.25]), 1)

    matrix, order = model.matrix.copy(), random.permutation(model.n_columns)
    matrix.data = moved(matrix.data, 1)
    is_open = np.isinf(model.row_lower)
    parts = {"cost": moved(model.cost, 0), "lower": model.lower, "upper": model.upper}
    return replace(
        model,
        matrix=matrix[:, order],
        row_upper=np.where(is_open, moved(model.row_upper, 1), model.row_upper),
        integer=model.integer[order],
        column_names=[model.column_names[j] for j in order],
        **{name: values[order] for name, values in parts.items()},
    )


def difference(result: Result, wanted: Result) -> str | None:
    if wanted.status not in ("optimal", "infeasible", "unbounded") or "limit" in result.status:
        return None
    if result.status != wanted.status:
        return f"{result.status}, not {wanted.status}"
    size = np.abs(wanted.model.cost).max(initial=0) + abs(wanted.objective or 0)
    is_off = abs((result.objective or 0) - (wanted.objective or 0)) > 1e-5 * size
    return f"{result.objective}, not {wanted.objective}" if is_off else None


def in_pieces(model: Model, blocks: object, method: str) -> tuple[Result, int]:
    with tempfile.TemporaryDirectory() as folder:
        options = BRANCHING | {"method": method, "checkpoint": Path(folder, "state")}
        for piece in range(MOST_PIECES):
            result = mipblocks.optimize(model, blocks, node_limit=1 + piece, **options)
            if result.status != "node_limit":
                return result, piece
        return mipblocks.optimize(model, blocks, **options), MOST_PIECES


def trial(seed: int) -> tuple[list[str], Counter]:
    """The faults, and a count of what was tried."""
    random, kinds = np.random.default_rng(seed), [*FAMILIES, "routes", "twist"]
    kind, blocks, method = kinds[seed % len(kinds)], None, "branch-and-price"
    if kind == "routes":
        tables = routing_tables(random, 10)
        model, later = (routing(one, 60) for one in (tables, changed(tables, 0.2, random)))
    else:
        blocks = None if kind == "twist" else random_decomposition(seed, kind, planted=True)
        model = random_twist(seed, 6) if blocks is None else blocks.model
        later = disturbed(model, random)
        if kind == "two-stages" and stages_in(blocks):
            method = "benders"
    plain = [mipblocks.optimize(one, method="compact", time_limit=3) for one in (model, later)]
    pieced, resumptions = in_pieces(model, blocks, method)
    first = mipblocks.optimize(model, blocks, method=method, time_limit=3)
    second = mipblocks.optimize(later, start=first, method=method, time_limit=3)
    found = {"resumed": difference(pieced, plain[0]), "second": difference(second, plain[1])}
    reuses = sum("cuts again" in note for note in second.notes)
    faults = [f"seed {seed}, {kind}, {what}: {fault}" for what, fault in found.items() if fault]
    return faults, Counter(models=1, resumptions=resumptions, reuses=reuses, faults=len(faults))


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.restarts.check", description=__doc__
    )
    parser.add_argument("--models", type=int, default=1000)
    parser.add_argument("--first-seed", type=int, default=0)
    options, total = parser.parse_args(), Counter()
    for seed in range(options.first_seed, options.first_seed + options.models):
        faults, counts = trial(seed)
        total.update(counts)
        for fault in faults:
            print(fault, flush=True)
    print(", ".join(f"{count} {what}" for what, count in total.items()))
    return int(total["faults"] > 0)


if __name__ == "__main__":
    sys.exit(main())
