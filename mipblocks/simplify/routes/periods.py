"""Time-indexed rows, one for each period in which jobs run, as flow from period to period.

With an idle column in each, the differences of neighbouring rows conserve flow (Veinott and Wagner,
1962).
"""

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.csgraph import connected_components

from mipblocks.common.arrays import Ints, Sparse, per_row
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.simplify.habits.cumulative import Differenced
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.steps import appended
from mipblocks.simplify.tuning import PERIODS
from mipblocks.structure.products import affordable_product
from mipblocks.structure.routes.rows import counting_rows


def period_rows(nonzeros: Nonzeros) -> Differenced | None:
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
    return _differenced(model, horizons)


def _in_time(shared: Sparse) -> Ints:
    """Spectral seriation, which finds consecutive ones (Atkins, Boman and Hendrickson, 1998)."""
    check_limits()
    similarity = shared.toarray()
    laplacian = np.diag(similarity.sum(axis=1)) - similarity
    return np.argsort(linalg.eigh(laplacian, subset_by_index=(1, 1))[1].ravel())


def _is_consecutive(columns: Sparse) -> bool:
    first, last = (per_row(columns, end, columns.indices, 0) for end in (np.minimum, np.maximum))
    return bool(np.all(last - first < np.maximum(np.diff(columns.indptr), 1)))


def _differenced(model: Model, horizons: list[Ints]) -> Differenced:
    rows, (m, n) = np.concatenate(horizons), model.matrix.shape
    count, machines = len(rows), model.row_upper[rows]
    idle = sparse.csr_array((np.ones(count), (rows, np.arange(count))), (m, count))
    later, earlier = (np.concatenate([h[cut] for h in horizons]) for cut in (np.s_[1:], np.s_[:-1]))
    before = sparse.csr_array((np.ones(len(later)), (later, earlier)), (m, m))
    wide = sparse.hstack([model.matrix, idle], format="csr")
    row_lower, row_upper = model.row_lower.copy(), model.row_upper.copy()
    row_lower[rows] = machines
    row_lower[later] = row_upper[later] = 0.0
    flow = Model(
        wide - before @ wide,
        cost=np.pad(model.cost, (0, count)),
        row_lower=row_lower,
        row_upper=row_upper,
        lower=np.pad(model.lower, (0, count)),
        upper=np.append(model.upper, machines),
        integer=np.pad(model.integer, (0, count), constant_values=True),
        offset=model.offset,
        maximize=model.maximize,
    )
    places = np.arange(m), appended(n, n + count)
    return Differenced(flow, *places, -model.matrix[rows], -machines, undone={"period row": count})
