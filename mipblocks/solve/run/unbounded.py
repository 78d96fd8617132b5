"""A model whose relaxation is unbounded is itself unbounded exactly when it has a solution."""

from collections.abc import Callable
from dataclasses import replace

from mipblocks.common.stopping import Stopped
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.tracker import Tracker


def unbounded_or_infeasible(run: Run, solve: Callable[[Run], str]) -> str:
    """Decide by solving the model without its objective."""
    if run.tracker.x is not None:
        return "unbounded"
    flat = Tracker(run.tracker.scaled.without_objective(), run.clock)
    try:
        solve(replace(run, tracker=flat))
    except Stopped:
        if flat.x is None:
            raise
    finally:
        run.tracker.nodes += flat.nodes
    return "infeasible" if flat.x is None else "unbounded"
