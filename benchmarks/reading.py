"""Time our model reader beside that of HiGHS, and check that both read the same."""

import argparse
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import highspy
import numpy as np

from benchmarks.instances import load, read_index
from mipblocks.formats import read
from mipblocks.model import Model

T = TypeVar("T")


def differences(model: Model, path: Path) -> list[str]:
    """The parts of ``model`` that are not exactly what HiGHS reads."""
    lp, matrix = load(path)
    theirs = {
        "cost": lp.col_cost_,
        "lower": lp.col_lower_,
        "upper": lp.col_upper_,
        "row_lower": lp.row_lower_,
        "row_upper": lp.row_upper_,
        "integer": [int(kind) for kind in lp.integrality_] or [0] * lp.num_col_,
        "offset": lp.offset_,
        "maximize": lp.sense_ == highspy.ObjSense.kMaximize,
        "row_names": lp.row_names_,
        "column_names": lp.col_names_,
    }
    parts = [part for part in theirs if not np.array_equal(getattr(model, part), theirs[part])]
    same = matrix.shape == model.matrix.shape and not (matrix != model.matrix).nnz
    return parts if same else [*parts, "matrix"]


def read_with_highs(path: Path) -> highspy.Highs:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(path))
    return highs


def timed(reader: Callable[[Path], T], path: Path, repeats: int) -> tuple[T, float]:
    """The result, and the least CPU time of several runs."""
    seconds = []
    for _ in range(repeats):
        begin = time.process_time()
        result = reader(path)
        seconds.append(time.process_time() - begin)
    return result, min(seconds)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.reading", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds index.tsv")
    parser.add_argument("--suite", default="large", help="a suite, or all (default: large)")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each reader (default: 3)")
    options = parser.parse_args()
    print("| Model | Nonzeros | mipblocks | HiGHS | Ratio | Differences |\n" + "|---" * 6 + "|")
    agree = True
    for instance in read_index(options.folder):
        if options.suite in (instance.suite, "all"):
            model, ours = timed(read, instance.path, options.repeats)
            theirs = timed(read_with_highs, instance.path, options.repeats)[1]
            parts = differences(model, instance.path)
            agree = agree and not parts
            print(
                f"| {instance.name} | {model.matrix.nnz:,} | {ours:.3f} s | {theirs:.3f} s "
                f"| {ours / theirs:.2f} | {', '.join(parts) or 'none'} |"
            )
    sys.exit(0 if agree else 1)


if __name__ == "__main__":
    main()
