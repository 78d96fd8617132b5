"""Finds a first stage, judges it for Benders decomposition, and says what it is."""

from collections.abc import Iterable, Iterator

import numpy as np

from mipblocks.common.arrays import Bools, Floats, distinct_values
from mipblocks.common.caching import remembered
from mipblocks.common.stopping import check_limits
from mipblocks.detect.periods import are_periods, periods_in_words
from mipblocks.detect.tuning import STAGING
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.colours import colour_of, coloured, refine_once
from mipblocks.simplify.copies import without_copies
from mipblocks.structure.graph import degrees
from mipblocks.structure.stages import (
    AT_POINTS,
    IN_CELLS,
    Stages,
    stages_of,
    with_tiny_blocks_first,
)

PLAUSIBLE_STAGES = STAGING.plausible


def find_stages(model: Model) -> Decomposition | None:
    """The first stage that best parts the model, with its rows in the border."""
    chain = without_copies(model)
    best, most = None, 0.0
    for candidates in _first_stages(chain.model):
        for first in candidates:
            check_limits()
            if first.any() and first.mean() <= STAGING.largest:
                stages = with_tiny_blocks_first(Stages(chain.model, first))
                if (merit := _separation(stages)) > most:
                    best, most = stages, merit
        if most >= STAGING.clear:
            break
    if best is None:
        return None
    row_block = np.full(model.n_rows, BORDER)
    row_block[chain.rows] = best.row_block
    return Decomposition(model, row_block, "stages", _promise(best))


@remembered
def stages_in(decomposition: Decomposition) -> Stages | None:
    """Of the model without copies. None if the border ties up the blocks' own columns."""
    plain = without_copies(decomposition.model).carry(decomposition)
    if not plain.linking_columns and plain.blocks > 1:
        return None
    stages, inside = stages_of(plain), plain.column_block >= 0
    is_torn = plain.blocks > 1 and 2 * np.count_nonzero(stages.first & inside) > inside.sum()
    return stages if stages.blocks and len(stages.links[0]) and not is_torn else None


def benders_promise(decomposition: Decomposition) -> float:
    """How likely Benders is to beat a compact solver. It ranks, as `scores.promise` does."""
    stages = stages_in(decomposition)
    return 0.0 if stages is None else _promise(stages)


def stages_in_words(decomposition: Decomposition) -> str | None:
    """Such as "a first stage of 5 columns and 1 row, and 50 scenarios"."""
    if are_periods(decomposition):
        return periods_in_words(decomposition)
    stages, is_stated = stages_in(decomposition), decomposition.detector == "SMPS"
    if stages is None or not (is_stated or _promise(stages) >= PLAUSIBLE_STAGES):
        return None
    columns, rows = (int(np.sum(b == BORDER)) for b in (stages.column_block, stages.row_block))
    first = f"{columns:,} column{'s' * (columns != 1)} and {rows or 'no'} row{'s' * (rows != 1)}"
    # A scenario may fall apart further, and then its parts do not all see the whole first stage.
    block, column = stages.links
    is_whole = is_stated or len(block) == stages.blocks * len(distinct_values(column))
    noun = "scenarios" if is_whole else "second-stage blocks"
    return f"a first stage of {first}, and {decomposition.blocks:,} {noun}"


def _first_stages(model: Model) -> Iterator[Iterable[Bools]]:
    """The columns in most rows; then those with few look-alikes, since scenarios repeat one
    pattern; then the integer ones."""
    degree = degrees(model)[1].astype(np.float64)
    yield _highest(degree)
    pattern = coloured(model.matrix, np.ones(model.matrix.nnz))
    rows, columns = colour_of(np.zeros(model.n_rows)), colour_of(model.integer)
    for _ in range(STAGING.refinements):
        rows, columns = refine_once(pattern, rows, columns)
    _, kind, alike = np.unique(columns, return_inverse=True, return_counts=True)
    yield _highest(degree / alike[kind])
    yield _highest(1 / alike[kind])
    yield [model.integer]


def _highest(key: Floats) -> Iterator[Bools]:
    """The columns above the widest gaps between the key's values, the fewest first."""
    values, counts = np.unique(key[key > 0], return_counts=True)
    above = counts[::-1].cumsum()[::-1][1:]
    gaps = np.where(above <= STAGING.largest * len(key), values[1:] / values[:-1], 0.0)
    for k in np.sort(np.argsort(-gaps, kind="stable")[: STAGING.thresholds])[::-1]:
        if gaps[k]:
            yield key > values[k]


def _separation(stages: Stages) -> float:
    """Many blocks of like size, a small first stage, and linking columns that many blocks share."""
    spread = 1 - stages.shares.max(initial=0)
    if spread < 0.3 or not stages.blocks or not len(column := stages.links[1]):
        return 0.0
    sharing = min(len(column) / len(distinct_values(column)) - 1, 3) / 3
    return float(spread * (1 - stages.first.mean()) ** 2 * sharing)


def _promise(stages: Stages) -> float:
    nonzeros = np.diff(stages.model.matrix.indptr)[stages.row_block >= 0].sum() / stages.blocks
    return _separation(stages) * ease(stages) * float(np.interp(nonzeros, *STAGING.by_size))


def ease(stages: Stages) -> float:
    """How soon a search over this first stage is likely to end, from 0 to 1."""
    (block, column), model = stages.links, stages.model
    binaries = len(np.unique(column[stages.regime[block] == AT_POINTS]))
    # Cells close a gap only slowly where a continuous column makes a block's cost slope.
    in_cells = np.append(stages.regime == IN_CELLS, False)[stages.column_block]
    slopes = np.any(in_cells & ~model.integer) and not model.integer[column].all()
    share = np.interp(binaries, *STAGING.by_binaries)
    share *= np.interp(stages.cell_dimension, *STAGING.by_tenders)
    groups = len(np.unique(stages.support[stages.regime == IN_CELLS]))
    share *= np.interp(groups, *STAGING.by_groups)
    return float(share * (STAGING.with_slopes if slopes else 1.0))
