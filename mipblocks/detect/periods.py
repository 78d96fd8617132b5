"""Finds the periods of a planning model: investments reach them all, storage chains them, and a
few rows span the year. It goes by the pattern alone."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from mipblocks.common.arrays import Bools, Ints, Sparse, per_row, renumbered
from mipblocks.common.stopping import check_limits
from mipblocks.detect.separators import Horizon
from mipblocks.detect.tuning import PERIODS
from mipblocks.model import BORDER, LINKING, Decomposition, Model
from mipblocks.structure.graph import bipartite, block_columns, ones

DETECTOR = "periods"


def find_periods(model: Model, rows: float | None = None) -> Decomposition | None:
    """Blocks of about so many ``rows``, not counting those that merely bound a column.

    Investments and the levels at the cuts link them. Year-long rows are in the border.
    """
    matrix = model.matrix
    if not _is_large_and_linear(model):
        return None
    degree = np.bincount(matrix.indices, minlength=model.n_columns)
    is_first = _outliers(degree, PERIODS.least_reach, PERIODS.most_first * model.n_columns)
    if not is_first.any():
        return None
    pattern = _without(ones(matrix.indices, matrix.indptr, model.n_columns), is_first)
    length, hours = np.diff(pattern.indptr), float(np.median(degree[is_first]))
    is_long = _outliers(length, PERIODS.least_long_row, PERIODS.long_rows_an_hour * hours)
    core = pattern[(length > 1) & ~is_long]
    if not core.nnz:
        return None
    horizon = Horizon(core)
    rows = rows or best_rows(horizon.width, core.shape[0])
    is_first |= horizon.cuts(rows)
    column_block = _grouped(_without(core, is_first), rows)
    column_block[is_first] = BORDER
    check_limits()
    row_block = per_row(matrix, np.maximum, column_block[matrix.indices], BORDER)
    found = Decomposition(model, np.where(is_long, BORDER, row_block), DETECTOR, PERIODS.score)
    return found if are_periods(found) else None


def best_rows(width: int, total: int) -> float:
    """A pivot costs more in a longer period, but shorter ones put more levels into the first
    stage, and so take more rounds."""
    wanted = max(PERIODS.rows_per_level * width, PERIODS.least_rows)
    return min(wanted, total / PERIODS.fewest_blocks)


def are_periods(decomposition: Decomposition) -> bool:
    """Several blocks of like size, and a first stage that is small and mostly not binary."""
    model, block = decomposition.model, decomposition.column_block
    if not _is_large_and_linear(model) or not (is_linking := block == LINKING).any():
        return False
    sizes = np.bincount(block[block >= 0], minlength=decomposition.blocks)
    is_binary = model.integer & (model.upper - model.lower <= 1)
    return bool(
        decomposition.blocks * PERIODS.least_nonzeros <= model.matrix.nnz
        and np.mean(block < 0) <= PERIODS.most_first
        and decomposition.border_rows <= PERIODS.most_first * model.n_rows
        and sizes.max() <= PERIODS.largest_block * sizes.sum()
        and is_binary[is_linking].mean() < 0.5
    )


def periods_in_words(decomposition: Decomposition) -> str:
    """Such as "52 periods, tied by 30 investments, 312 levels and 1 budget row"."""
    model, reach = decomposition.model, block_columns(decomposition)
    seen_by = np.bincount(reach.indices, minlength=model.n_columns)
    is_inside = decomposition.row_block != BORDER
    rows = np.bincount(model.matrix[is_inside].indices, minlength=model.n_columns)
    is_investment = (seen_by > 1) & (rows >= PERIODS.least_reach)
    spans = abs(model.matrix[~is_inside]) @ (decomposition.column_block >= 0) > 0
    counts = {
        "investment": is_investment,
        "level": (seen_by > 1) & ~is_investment,
        "budget row": spans,
    }
    ties = [
        f"{n:,} {noun}{'s' * (n != 1)}" for noun, flags in counts.items() if (n := int(flags.sum()))
    ]
    listed = " and ".join(filter(None, [", ".join(ties[:-1]), *ties[-1:]]))
    return f"{decomposition.blocks:,} periods, tied by {listed}"


def _is_large_and_linear(model: Model) -> bool:
    is_large = model.matrix.nnz >= PERIODS.least_in_all
    return bool(is_large and not model.logic and model.integer.mean() <= PERIODS.most_integers)


def _outliers(counts: Ints, least: int, most: float) -> Bools:
    """Those above the lowest wide gap between counts, if they are few enough and large enough."""
    often = np.bincount(counts)
    values = np.flatnonzero(often)
    above = often[values][::-1].cumsum()[::-1]
    is_gap = (values[1:] >= PERIODS.gap * values[:-1]) & (values[1:] >= least) & (above[1:] <= most)
    return np.asarray(counts > (values[is_gap.argmax()] if is_gap.any() else values[-1]))


def _without(pattern: Sparse, columns: Bools) -> Sparse:
    kept = ~columns[pattern.indices]
    indptr = np.append(0, kept.cumsum())[pattern.indptr].astype(pattern.indptr.dtype)
    entries = np.ones(indptr[-1], np.float32), pattern.indices[kept], indptr
    return sparse.csr_array(entries, pattern.shape)


def _grouped(core: Sparse, rows: float) -> Ints:
    """Each column's block. Small components are put together, such as hours without storage.

    A few that are tiny, as the numbers of units behind a capacity, join the first stage.
    """
    height = core.shape[0]
    labels = renumbered(connected_components(bipartite(core), connection="strong")[1])
    size = np.bincount(labels[:height], minlength=labels.max() + 1) + PERIODS.bare_column
    is_tiny = size < PERIODS.tiny_part * np.median(size[labels[:height]])
    is_tiny |= size == PERIODS.bare_column
    if np.count_nonzero(is_tiny[labels[height:]]) > PERIODS.most_first * core.shape[1]:
        is_tiny[:] = False
    is_small = (size < rows / 2) & ~is_tiny
    group = np.where(is_small, len(size) + (size * is_small).cumsum() // rows, np.arange(len(size)))
    return np.where(is_tiny, BORDER, group.astype(np.int64))[labels[height:]]
