"""Time the picture of a shuffled model with a million nonzeros: `python -m benchmarks.drawing`."""

import argparse
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy import sparse

from mipblocks.model import Decomposition, Model

BLOCKS = 50
PER_COLUMN = 5


def planted(nonzeros: int, seed: int = 0) -> Decomposition:
    """Random blocks under a border, in random order. Each column has one border entry."""
    random = np.random.default_rng(seed)
    columns = nonzeros // PER_COLUMN
    height = columns // (2 * BLOCKS)
    block = random.integers(BLOCKS, size=(columns, 1))
    rows = random.integers(height, size=(columns, PER_COLUMN))
    rows[:, 1:] += height * (block + 1)
    position = random.permutation(height * (BLOCKS + 1))
    places = position[rows.ravel()], np.repeat(np.arange(columns), PER_COLUMN)
    matrix = sparse.coo_array((np.ones(rows.size), places), shape=(len(position), columns))
    return Decomposition(Model(matrix, row_upper=1), np.argsort(position) // height - 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nonzeros", type=int, default=1_000_000)
    nonzeros = parser.parse_args().nonzeros
    started = time.perf_counter()
    from mipblocks.view import plot

    print(f"loading Matplotlib: {time.perf_counter() - started:.2f} s")
    with tempfile.TemporaryDirectory() as folder:
        for kind in ("png", "svg", "pdf"):
            decomposition, path = planted(nonzeros), Path(folder, f"picture.{kind}")
            wall, processor = time.perf_counter(), time.process_time()
            plot(decomposition).savefig(path)
            print(
                f"{kind}: {decomposition.model.matrix.nnz:,} nonzeros in "
                f"{time.perf_counter() - wall:.2f} s ({time.process_time() - processor:.2f} s of "
                f"processor time), {path.stat().st_size / 1024:.0f} KiB"
            )


if __name__ == "__main__":
    main()
