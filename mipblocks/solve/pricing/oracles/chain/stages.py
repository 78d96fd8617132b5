"""Decides where the periods of a chain end. Any choice is right, and a good one is small."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from mipblocks.common.arrays import Ints, extremes_in_rows
from mipblocks.model import Block
from mipblocks.solve.pricing.oracles.tuning import CHAIN
from mipblocks.structure.chain import ChainCell, PeriodChain

Stage = ChainCell | list[int]


def stages_of(block: Block, chain: PeriodChain) -> list[Stage]:
    """The cells, and between them the integers of each period."""
    matrix = chain.without_rest(block.matrix)
    first, last = extremes_in_rows(matrix, chain.step[matrix.indices])
    by_column = matrix.T.tocsr()
    # The steps that each column's rows begin and end at: the earliest and the latest of each.
    _, latest_begin = extremes_in_rows(by_column, first[by_column.indices])
    earliest_end, latest_end = extremes_in_rows(by_column, last[by_column.indices])
    cells = {int(chain.step[cell.columns[0]]): cell for cell in chain.cells}
    columns = dict(zip(chain.step.tolist(), range(len(chain.step)), strict=True))
    begins = set(_narrows(first, last, len(columns)))
    for end in cells:
        # As a period of their own, all values of a cell's own integers share one value function.
        step = end
        while step and step - 1 not in cells:
            if not earliest_end[columns[step - 1]] == latest_end[columns[step - 1]] == end:
                break
            step -= 1
        begins |= {step, end, end + 1}
    stages: list[Stage] = []
    ends = sorted(begins | {0, len(columns)})
    for begin, end in pairwise(ends):
        if begin in cells:
            stages.append(cells[begin])
            continue
        # A slack of rows from earlier periods would only multiply this one's states.
        period = np.array([columns[step] for step in range(begin, end)])
        is_wide = (chain.upper - chain.lower)[period] > CHAIN.narrow_integer
        is_apart = is_wide & (latest_begin[period] < begin)
        stages += filter(None, [period[~is_apart].tolist(), *period[is_apart, None].tolist()])
    return stages


def _narrows(first: Ints, last: Ints, steps: int) -> Iterator[int]:
    """The steps before which far fewer rows are open than usual, totals aside."""
    counted = last - first <= steps / 2
    opened, closed = (np.bincount(end[counted], minlength=steps) for end in (first, last))
    width = np.cumsum(opened - closed)
    usual = np.median(width)
    valleys = np.flatnonzero(np.diff(np.r_[False, width < 2 * CHAIN.narrow * usual, False]))
    for begin, end in valleys.reshape(-1, 2).tolist():
        if width[lowest := begin + int(width[begin:end].argmin())] <= CHAIN.narrow * usual:
            yield lowest + 1
