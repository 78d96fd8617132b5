"""The branch-and-price engine: reformulate, search, and fall back when the numbers fail."""

import math
from collections import Counter
from collections.abc import Callable

import numpy as np

from mipblocks.common.settings import Settings
from mipblocks.model import BORDER, Block, Decomposition
from mipblocks.reformulate import reformulate
from mipblocks.reformulate.merging import merge_linked_blocks
from mipblocks.solve.master.generation import UnboundedRelaxation
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.oracles.user.as_written import in_users_terms
from mipblocks.solve.pricing.oracles.user.oracle import Oracle
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.tracker import Tracker
from mipblocks.solve.run.unbounded import unbounded_or_infeasible
from mipblocks.solve.search.state import Search
from mipblocks.solve.tree.best_bound import Tree

OracleFactory = Callable[[Block], Oracle | None]


def prepare(
    decomposition: Decomposition,
    tracker: Tracker,
    settings: Settings,
    oracle: OracleFactory | None = None,
) -> Search:
    clock = tracker.clock
    detected = decomposition.score is not None
    if (
        detected
        and oracle is None
        and settings.uses("merging")
        and settings.uses("compiled-pricing")
    ):
        with clock.timing("compiling blocks"):
            before, decomposition = decomposition.blocks, merge_linked_blocks(decomposition, clock)
        if decomposition.blocks < before:
            tracker.note(f"Merged {before} linked blocks into {decomposition.blocks} that compile.")
    with clock.timing("reformulation"):
        problem = reformulate(
            decomposition,
            aggregate=settings.reformulation != "convexification",
            # A user's oracle expects the block as the user wrote it.
            reduce=settings.uses("presolve") and oracle is None,
        )
    if oracle is not None:
        oracle = in_users_terms(oracle, problem, tracker.scaled)
    with clock.timing("compiling blocks"):
        compiled = settings.uses("compiled-pricing")
        options = {"threads": settings.threads, "seed": settings.seed}
        pricer = Pricer(problem.blocks, clock, compiled=compiled, oracle=oracle, **options)
    tracker.oracles = Counter(pricer.kinds)
    tracker.search = Search(problem, pricer, tracker, settings)
    return tracker.search


def branch_and_price(
    decomposition: Decomposition,
    tracker: Tracker,
    settings: Settings,
    oracle: OracleFactory | None = None,
) -> str:
    """The final status. Raises `Stopped` at a limit."""
    model = decomposition.model
    try:
        Tree(prepare(decomposition, tracker, settings, oracle)).run()
    except UnboundedRelaxation:
        return unbounded_or_infeasible(
            tracker,
            model,
            lambda flat, fresh: branch_and_price(
                Decomposition(flat, decomposition.row_block), fresh, settings, oracle
            ),
        )
    except NumericalTrouble as trouble:
        if not decomposition.blocks:
            raise
        tracker.note(f"Starting again with every row in the master, because {trouble}.")
        undecomposed = Decomposition(model, np.full(model.n_rows, BORDER))
        return branch_and_price(undecomposed, tracker, settings)
    if math.isfinite(tracker.best) and not tracker.is_proved:
        raise NumericalTrouble("the search has ended with a gap")
    return "optimal" if math.isfinite(tracker.best) else "infeasible"
