"""Pure diving: take a column into the solution, price the residual master, repeat."""

import numpy as np

from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.node import Restriction
from mipblocks.solve.search import Search


def dive(search: Search, relaxation: Relaxation) -> None:
    while not search.solutions.offer_relaxation(relaxation, "diving"):
        points = ~search.pool.columns.is_ray[relaxation.columns]
        ids, weights = relaxation.columns[points], relaxation.weights[points]
        if not len(ids):
            return
        whole = np.floor(weights + 1e-6).astype(np.int64)
        if not whole.any() or (weights - whole).max() > 0.8:
            whole[np.argmax(weights - whole)] += 1
        node = search.propagator.restrict(relaxation.node, Restriction(fixed=ids.repeat(whole)))
        outcome = node and search.relax(node)
        if not isinstance(outcome, Relaxation):
            return
        relaxation = outcome
