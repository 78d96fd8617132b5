"""Rewrites time-indexed rows, one for each period in which jobs run, as flow through time.

With an idle column in each, the differences of neighbouring rows conserve flow (Veinott and Wagner,
1962).
"""

from dataclasses import replace

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.csgraph import connected_components

from mipblocks.common.arrays import Ints, Sparse, extremes_in_rows
from mipblocks.common.stopping import check_limits
from mipblocks.simplify.habits.cumulative import Slacks, differenced
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.steps import Extended
from mipblocks.simplify.tuning import PERIODS
from mipblocks.structure.products import affordable_product
from mipblocks.structure.routes.rows import counting_rows


def period_rows(nonzeros: Nonzeros) -> Extended | None:
    model = nonzeros.model
    is_limit = counting_rows(model) & (model.row_lower <= 0) & np.isfinite(model.row_upper)
    part = model.matrix[is_limit]
    height = np.bincount(part.indices, minlength=model.n_columns)
    if part.nnz < max(PERIODS.share * model.matrix.nnz, 2 * np.count_nonzero(height), 1):
        return None
    is_short = part.nnz <= PERIODS.shortest * part.shape[0]
    if is_short or (shared := affordable_product(part, part.T)) is None:
        return None
    others = shared - sparse.diags_array(shared.diagonal())
    is_period = others.max(axis=1).toarray().ravel() >= PERIODS.overlap * shared.diagonal()
    rows, shared = np.flatnonzero(is_limit)[is_period], shared[is_period][:, is_period]
    if len(rows) < PERIODS.fewest:
        return None
    machine = connected_components(shared)[1]
    if np.sum(np.bincount(machine) ** 3.0) > PERIODS.work:
        return None
    horizons = []
    for own in (np.flatnonzero(machine == k) for k in range(machine.max() + 1)):
        if not PERIODS.fewest <= len(own) <= PERIODS.most or np.ptp(model.row_upper[rows[own]]):
            return None
        horizons.append(rows[own[_in_time(shared[own][:, own])]])
        if not _is_consecutive(model.matrix[horizons[-1]].T.tocsr()):
            return None
    later, earlier = (np.concatenate([h[cut] for h in horizons]) for cut in (np.s_[1:], np.s_[:-1]))
    rows = np.concatenate(horizons)
    step = differenced(model, later, earlier, Slacks(rows, 1.0, model.row_upper[rows], True))
    return replace(step, undone={"period row": len(rows)})


def _in_time(shared: Sparse) -> Ints:
    """Spectral seriation, which finds consecutive ones (Atkins, Boman and Hendrickson, 1998)."""
    check_limits()
    similarity = shared.toarray()
    laplacian = np.diag(similarity.sum(axis=1)) - similarity
    return np.argsort(linalg.eigh(laplacian, subset_by_index=(1, 1))[1].ravel())


def _is_consecutive(columns: Sparse) -> bool:
    first, last = extremes_in_rows(columns, columns.indices)
    return bool(np.all(last - first < np.maximum(np.diff(columns.indptr), 1)))
