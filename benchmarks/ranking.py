"""Is the modeller's decomposition ranked first, and would the score hold on a family it never saw?

Another first choice is solved beside the modeller's, each by the method that it is meant for. For
each family in turn, an exponent for each of the score's factors is fitted to the other families,
and tried on that one.
"""

import argparse
import math
import sys
import time
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np

import mipblocks
from benchmarks.detection import matches, seconds_allowed, shuffled
from benchmarks.instances import read_index
from benchmarks.table import markdown
from mipblocks.detect import scores, stages_in_words
from mipblocks.detect.traits import plain_traits
from mipblocks.formats import read_decomposition
from mipblocks.model import BORDER, Decomposition
from mipblocks.simplify.labels import simplified
from mipblocks.simplify.routes import routes_in
from mipblocks.structure.graph import components, cut_of

# The plainest come first, and so win ties.
EXPONENTS = np.array(sorted(product((1, 0.5, 2), repeat=8), key=lambda e: np.abs(np.log(e)).sum()))


@dataclass(frozen=True)
class Pool:
    """For each candidate of one model, the logarithms of its factors, and whether it is right."""

    family: str
    factors: np.ndarray
    is_right: np.ndarray
    is_first_as_good: bool

    def hits(self) -> np.ndarray:
        """For each set of exponents."""
        return self.is_right[np.round(self.factors @ EXPONENTS.T, 9).argmax(axis=0)]


def is_textbook(found: Decomposition, known: Decomposition) -> bool:
    """In the form that is solved, and with blocks split where they fall apart by themselves."""
    if routes_in(known):
        return routes_in(found) is not None
    if matches(found, known):
        return True
    ours, theirs = (simplified(known).carry(one) for one in (found, known))
    in_blocks = abs(theirs.model.matrix) @ (theirs.column_block >= 0) > 0
    cuts = [cut_of(one) for one in (ours, theirs)]
    for cut in cuts:  # where the first stage's own rows stand makes no difference
        cut[: len(in_blocks)] |= ~in_blocks
    parts = components(theirs.model, cuts[1])[: len(in_blocks)]
    return np.array_equal(*cuts) and ours.blocks >= min(
        theirs.blocks, len(set(parts[theirs.row_block != BORDER]))
    )


def effort(decomposition: Decomposition, limit: float) -> tuple[float, float]:
    """The gap that is left; and then the seconds of a proof, or how weak the bound is."""
    method = "benders" if stages_in_words(decomposition) else "branch-and-price"
    result = mipblocks.optimize(decomposition.model, decomposition, method=method, time_limit=limit)
    if result.status == "optimal":
        return 0.0, round(result.seconds - result.timings.get("loading", 0), 1)
    if result.gap is not None:
        return round(result.gap, 4) or 1e-4, 0.0
    bound = (
        math.inf if result.bound is None else result.bound * (1 if result.model.maximize else -1)
    )
    return math.inf, float(f"{bound:.4g}")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.ranking", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds index.tsv")
    parser.add_argument("--suite", nargs="+", default=["fresh", "wide"])
    parser.add_argument("--shuffled", action="store_true", help="use shuffled, nameless copies")
    parser.add_argument("--time-limit", type=float, default=30, help="for another first choice")
    options, pools = parser.parse_args(), []
    for instance in read_index(options.folder):
        if instance.suite not in options.suite or not instance.dec.exists():
            continue
        known = read_decomposition(instance.dec, mipblocks.read(instance.path))
        known = shuffled(known) if options.shuffled else known
        start = time.perf_counter()
        found = mipblocks.decompose(known.model)
        seconds, allowed = time.perf_counter() - start, seconds_allowed(known.model)
        factors = np.log([list(scores.factors(plain_traits(one)).values()) for one in found])
        is_right, is_as_good = np.array([is_textbook(one, known) for one in found]), False
        if not is_right[0]:
            ours, theirs = (effort(one, options.time_limit) for one in (found[0], known))
            is_as_good = ours <= theirs
            print(f"{instance.name}: {found[0]}, {ours} against {theirs}", flush=True)
        if seconds > allowed:
            print(f"{instance.name}: detection took {seconds:.2f} s of {allowed:.2f}", flush=True)
        pools.append(Pool(f"{instance.suite}: {instance.family}", factors, is_right, is_as_good))
    rows = []
    for family in dict.fromkeys(pool.family for pool in pools):
        own, others = (
            [p for p in pools if (p.family == family) == is_own] for is_own in (True, False)
        )
        fitted = np.argmax(sum(pool.hits() * 1 for pool in others))
        counts = len(own), sum(p.is_right[0] for p in own), sum(p.is_first_as_good for p in own)
        rows.append([family, *counts, sum(p.hits()[fitted] for p in own)])
    rows.append(["all", *np.sum([row[1:] for row in rows], axis=0)])
    header = [
        "Family",
        "Models",
        "Modeller's first",
        "Another, as good",
        "First with fitted exponents",
    ]
    print(markdown(header, [list(map(str, row)) for row in rows]))
    return 0


if __name__ == "__main__":
    sys.exit(main())
