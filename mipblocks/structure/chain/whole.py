"""Finds the continuous columns of a block that some best point has whole, whatever the costs.

Modellers leave flags such as "starts now" continuous. As integers they need no value function.
"""

from collections import defaultdict

import numpy as np
from scipy.sparse.csgraph import connected_components

from mipblocks.common.arrays import Bools, Floats, Sparse, is_whole, largest_in_rows, row_of_entries
from mipblocks.model import Block
from mipblocks.structure.tuning import CHAINS


def implied_integers(block: Block, reach: Floats) -> Bools:
    """Those of each connected set of continuous columns that has a totally unimodular matrix and
    whole sides, once the integers are fixed. ``reach`` is how far each column can move."""
    columns = np.flatnonzero(~block.integer)
    is_fit = reach[columns] <= CHAINS.most_values
    for bound in block.lower[columns], block.upper[columns]:
        is_fit &= np.isinf(bound) | (bound == np.rint(bound))
    implied = np.zeros(len(block.lower), np.bool_)
    if not is_fit.any():
        return implied
    matrix, own = block.matrix, block.matrix[:, columns]
    unit, row = largest_in_rows(own, np.abs(own.data)), row_of_entries(matrix)
    unit[unit == 0] = 1.0
    is_odd = np.bincount(row, ~is_whole(matrix.data / unit[row]), len(unit)) > 0
    for side in block.row_lower, block.row_upper:
        is_odd |= ~is_whole(np.where(np.isinf(side), 0.0, side) / unit)
    is_fit[own.indices[is_odd[row_of_entries(own)]]] = False
    _, part = connected_components(abs(own).T @ abs(own), directed=False)
    is_fit &= ~np.isin(part, part[~is_fit])
    kept = np.flatnonzero(is_fit)
    core = kept[_core(own[:, kept])]
    implied[columns[is_fit & ~np.isin(part, part[core])]] = True
    return implied


def _core(signs: Sparse) -> list[int]:
    """The columns that are left when rows and columns with one entry, and those that repeat
    another up to sign, are taken away. None of these steps changes total unimodularity."""
    entries = signs.tocoo()
    triples = set(
        zip(entries.row.tolist(), entries.col.tolist(), (entries.data > 0).tolist(), strict=True)
    )
    while True:
        before = len(triples)
        for _ in "rows", "columns":
            lines = defaultdict(list)
            for line, other, is_positive in sorted(triples):
                lines[line].append((other, is_positive))
            distinct = {
                tuple((other, is_positive == terms[0][1]) for other, is_positive in terms): line
                for line, terms in lines.items()
                if len(terms) > 1
            }
            triples = {
                (other, line, sign) for line in distinct.values() for other, sign in lines[line]
            }
        if len(triples) == before:
            return sorted({column for _, column, _ in triples})
