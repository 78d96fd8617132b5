"""Keeps the cycles that the rows allow, as columns of the master.

A whole flow is paths without a repeated node, and cycles. So each arc that may be on a cycle gets a
twin for that part of its flow, and the twins conserve flow among themselves.
"""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Ints, distinct_values, indicator_of
from mipblocks.model import Model
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.visits import Visits


def with_cycles(model: Model, arcs: Arcs, visits: Visits, on_cycle: Bools) -> tuple[Model, Ints]:
    """The twins and their rows come last. Also the column of the model that each one is part of."""
    own, tail, head = (part[on_cycle] for part in (arcs.column, arcs.tail, arcs.head))
    origin = np.append(np.arange(model.n_columns), own)
    twins = sparse.diags_array(1.0 - arcs.conserving) @ model.matrix[:, own]
    balances = (indicator_of(head, arcs.n_nodes) - indicator_of(tail, arcs.n_nodes)).T.tocsr()
    balances = balances[distinct_values(tail)]
    allowed = np.minimum(visits.allowed[tail], visits.allowed[head])
    bounded = np.flatnonzero((model.lower[own] > 0) | (model.upper[own] < allowed))
    sums = indicator_of(own[bounded], model.n_columns), indicator_of(bounded, len(own))
    lower, zeros = model.lower[origin], np.zeros(balances.shape[0])
    lower[own] = lower[model.n_columns :] = 0.0
    wide = Model(
        sparse.block_array([[model.matrix, twins], [None, balances], sums], format="csr"),
        cost=model.cost[origin],
        row_lower=np.concatenate([model.row_lower, zeros, model.lower[own[bounded]]]),
        row_upper=np.concatenate([model.row_upper, zeros, model.upper[own[bounded]]]),
        lower=lower,
        upper=model.upper[origin],
        integer=model.integer[origin],
        maximize=model.maximize,
    )
    return wide, origin
