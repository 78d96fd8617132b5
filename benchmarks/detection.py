"""Measure detection: `python -m benchmarks.detection FOLDER textbook|white|speed|scaling`."""

import argparse
import csv
import multiprocessing
import re
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from scipy import sparse

from benchmarks.instances import Instance, read_index
from mipblocks.detect import decompose
from mipblocks.formats import read, read_decomposition
from mipblocks.model import Decomposition, Model

ROUNDING = 0.0005  # GCG's figures have three decimals


def textbook(instances: list[Instance], options: argparse.Namespace) -> bool:
    """Is the first candidate the one in the .dec, as given and shuffled, at either effort?"""
    chosen = [instance for instance in instances if instance.suite in ("classic", "hard")]
    hits, slowest = 0, 0.0
    for instance in chosen:
        given = read_decomposition(instance.dec, read(instance.path))
        verdicts = []
        for known in (given, shuffled(given)):
            seconds, quick = timed(known.model, effort="quick")
            slowest = max(slowest, seconds * (instance.suite == "classic"))
            full = decompose(known.model)
            verdicts.append(bool(full and quick) and matches(full[0], known))
            verdicts.append(bool(full and quick) and same_blocks(full[0], quick[0]))
        hits += all(verdicts)
        print(f"{instance.name:34} {'yes' if all(verdicts) else 'NO':3} quick {seconds:.3f} s")
    print(f"textbook first on {hits} of {len(chosen)}; slowest quick classic {slowest:.3f} s")
    return hits == len(chosen)


def white(instances: list[Instance], options: argparse.Namespace) -> bool:
    """Our whitest candidate beside GCG's."""
    with (options.peers or options.folder.parent / "peers.tsv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["peer"] == "gcg-detect"]
    peer = {options.folder / row["file"]: float(row["white"] or 0) for row in rows}
    leads = []
    for instance in (instance for instance in instances if instance.suite == "miplib"):
        found = decompose(read(instance.path), score="white")
        ours, theirs = found[0].white if found else 0.0, peer[instance.path]
        leads.append(ours - theirs)
        print(f"{instance.name:34} {ours:.3f}  GCG {theirs:.3f}  {ours - theirs:+.3f}")
    level, ahead = sum(d >= -ROUNDING for d in leads), sum(d >= 0.02 for d in leads)
    print(f"of {len(leads)}: at least as white on {level}, whiter by 0.02 on {ahead}")
    return level >= 0.9 * len(leads) and ahead >= len(leads) / 3


def speed(instances: list[Instance], options: argparse.Namespace) -> bool:
    """Default detection on each model, against the time that its size allows."""
    shares = []
    for instance in instances:
        model = read(instance.path)
        start = time.perf_counter()
        decompose(model)
        seconds = time.perf_counter() - start
        shares.append(seconds / seconds_allowed(model))
        print(
            f"{instance.name:42} {model.matrix.nnz:9} nonzeros {seconds:6.2f} s {shares[-1]:5.0%}"
        )
    within, median = sum(share <= 1 for share in shares), np.median(shares)
    print(f"{within} of {len(shares)} in time; median {median:.0%}, most {max(shares):.0%} of it")
    return within == len(shares)


def seconds_allowed(model: Model) -> float:
    return 1 + int(model.matrix.nnz) / 200_000


def scaling(instances: list[Instance], options: argparse.Namespace) -> bool:
    """Time and memory for each nonzero should hardly grow with the size of a generated model."""
    rates = []
    for millions in options.millions:
        nonzeros, seconds, megabytes = apart(planted, int(millions * 1e6))
        rates.append(np.array([seconds, megabytes]) / nonzeros)
        print(f"{nonzeros:9} nonzeros {seconds:6.1f} s {megabytes:5.0f} MB")
    return bool(np.all(rates[-1] <= 2 * rates[0]))


def planted(nonzeros: int) -> Model:
    """Shuffled random blocks of 50 rows and 100 mixed columns, under a border of long rows."""
    random, blocks = np.random.default_rng(0), nonzeros // 600
    row = np.repeat(np.arange(50 * blocks), 10)
    column = row // 50 * 100 + random.integers(100, size=len(row))
    row = np.append(row, 50 * blocks + random.integers(blocks, size=100 * blocks))
    column = np.append(column, np.arange(100 * blocks))
    rows, columns = random.permutation(51 * blocks), random.permutation(100 * blocks)
    entries = random.integers(1, 20, size=len(row)), (rows[row], columns[column])
    return Model(sparse.csr_array(entries), row_upper=50, upper=1, integer=columns % 2)


def shuffled(known: Decomposition) -> Decomposition:
    """The same decomposition of a copy in random order and without names."""
    model, random = known.model, np.random.default_rng(1)
    rows, columns = random.permutation(model.n_rows), random.permutation(model.n_columns)
    copy = Model(
        model.matrix[rows][:, columns],
        **{side: getattr(model, side)[rows] for side in ("row_lower", "row_upper")},
        **{data: getattr(model, data)[columns] for data in ("cost", "lower", "upper", "integer")},
        maximize=model.maximize,
    )
    return Decomposition(copy, known.row_block[rows])


def matches(found: Decomposition, known: Decomposition) -> bool:
    """A staircase may be cut elsewhere or fall apart; any other decomposition must be the same."""
    if known.linking_columns and not known.border_rows:
        return found.border_rows == 0 and found.detector.startswith(("staircase", "components"))
    return same_blocks(found, known)


def same_blocks(first: Decomposition, second: Decomposition) -> bool:
    inside = first.row_block >= 0
    pairs = np.unique(first.row_block[inside] * second.blocks + second.row_block[inside])
    same_border = np.array_equal(inside, second.row_block >= 0)
    return same_border and len(pairs) == first.blocks == second.blocks


def timed(model: Model, effort: str = "full") -> tuple[float, list[Decomposition]]:
    start = time.process_time()
    found = decompose(model, effort=effort)
    return time.process_time() - start, found


def apart(make: Callable[..., Model], argument: object) -> tuple[int, float, float]:
    """The nonzeros, CPU seconds and peak megabytes of a fresh process that detects one model."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_measure, make, argument).result()


def _measure(make: Callable[..., Model], argument: object) -> tuple[int, float, float]:
    model = make(argument)
    seconds = timed(model)[0]
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return model.matrix.nnz, seconds, peak / (2**20 if sys.platform == "darwin" else 2**10)


def main() -> int:
    figures = {figure.__name__: figure for figure in (textbook, white, speed, scaling)}
    parser = argparse.ArgumentParser(prog="python -m benchmarks.detection", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="holds index.tsv")
    add("figures", nargs="+", choices=figures)
    add("--match", default="", help="only models whose name holds this regular expression")
    add("--peers", type=Path, help="GCG's results; by default peers.tsv beside the folder")
    add("--millions", type=float, nargs="+", default=[1, 3, 10], help="nonzeros, for scaling")
    options = parser.parse_args()
    instances = [one for one in read_index(options.folder) if re.search(options.match, one.name)]
    if not instances:
        sys.exit("no model matches")
    missed = [name for name in options.figures if not figures[name](instances, options)]
    print(f"missed: {', '.join(missed)}" if missed else "all targets met")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
