"""Gives a column to each sum of the first stage that integer blocks depend on."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Sparse, per_row, row_of_entries
from mipblocks.model import Model
from mipblocks.simplify.steps import Step, appended
from mipblocks.structure.stages import IN_CELLS, Stages


@dataclass(frozen=True, eq=False)
class Tenders(Step):
    """The new columns come last, and equal ``sums @ x``. ``first`` marks the whole first stage."""

    sums: Sparse
    first: Bools

    def apply(self, x: Floats) -> Floats:
        return np.append(x, self.sums @ x)

    def restore(self, x: Floats) -> Floats:
        return x[: self.sums.shape[1]]


def with_tenders(stages: Stages) -> Tenders | None:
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
    larger = Model(
        sparse.block_array([[kept, uses], [sums, -sparse.eye_array(count)]]),
        cost=np.pad(model.cost, (0, count)),
        row_lower=np.pad(model.row_lower, (0, count)),
        row_upper=np.pad(model.row_upper, (0, count)),
        lower=np.pad(model.lower, (0, count), constant_values=-np.inf),
        upper=np.pad(model.upper, (0, count), constant_values=np.inf),
        integer=np.append(model.integer, per_row(sums, np.logical_and, is_whole, True)),
        offset=model.offset,
        maximize=model.maximize,
        column_names=[
            *model.column_names,
            *(model.column_names[j] for j in sums.indices[sums.indptr[:-1]]),
        ],
    )
    old_rows, old_columns = map(appended, model.matrix.shape, larger.matrix.shape)
    return Tenders(
        larger, old_rows, old_columns, sums, np.pad(stages.first, (0, count), constant_values=True)
    )
