"""A model whose relaxation is unbounded is itself unbounded exactly when it has a solution."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from mipblocks.model import Model
from mipblocks.solve.run.clock import Stopped
from mipblocks.solve.run.tracker import Tracker


def unbounded_or_infeasible(
    tracker: Tracker, model: Model, solve: Callable[[Model, Tracker], str]
) -> str:
    """Decide by solving the model without its objective."""
    if tracker.x is not None:
        return "unbounded"
    flat = replace(model, cost=np.zeros(model.n_columns), offset=0.0)
    fresh = Tracker(tracker.scaled.without_objective(), tracker.clock)
    try:
        solve(flat, fresh)
    except Stopped:
        if fresh.x is None:
            raise
    finally:
        tracker.nodes += fresh.nodes
    return "infeasible" if fresh.x is None else "unbounded"
