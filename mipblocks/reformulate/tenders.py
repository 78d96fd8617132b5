"""Gives a column to each sum of the first stage that integer blocks depend on."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import per_row, row_of_entries
from mipblocks.simplify.steps import Extended, appended, derived
from mipblocks.structure.stages import IN_CELLS, Stages


def with_tenders(stages: Stages) -> Extended | None:
    """Boxes of tenders can be exact, where boxes of their terms would have to follow a diagonal.

    None if no row has several terms, or if there would be many more tenders than terms.
    """
    model, (rows, tender, factor) = stages.model, stages.tenders
    terms = np.bincount(stages.links[0], minlength=stages.blocks)[stages.regime == IN_CELLS]
    if stages.technology[rows].nnz == len(rows) or stages.cell_dimension > 2 * terms.max():
        return None
    part = stages.technology[rows]
    part.data /= factor[row_of_entries(part)]
    sums = part[np.unique(tender, return_index=True)[1]]
    if (sums[tender] != part).nnz:
        return None
    count, is_replaced = sums.shape[0], np.isin(np.arange(model.n_rows), rows)
    kept = model.matrix - sparse.diags_array(is_replaced * 1.0) @ stages.technology
    uses = sparse.csr_array((factor, (rows, tender)), shape=(model.n_rows, count))
    is_whole = model.integer[sums.indices] & (sums.data == np.rint(sums.data))
    matrix = sparse.block_array([[kept, uses], [sums, -sparse.eye_array(count)]])
    places = appended(model.n_rows, matrix.shape[0]), appended(model.n_columns, matrix.shape[1])
    first_terms = sums.indices[sums.indptr[:-1]].tolist()
    larger = derived(
        model,
        matrix,
        *places,
        lower=np.append(model.lower, np.full(count, -np.inf)),
        upper=np.append(model.upper, np.full(count, np.inf)),
        integer=np.append(model.integer, per_row(sums, np.logical_and, is_whole, True)),
        column_names=[*model.column_names, *(model.column_names[j] for j in first_terms)],
    )
    return Extended(larger, *places, sums, np.zeros(count))
