"""The branch-and-price engine: reformulate, search, and fall back when the numbers fail."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import numpy as np

from mipblocks.model import BORDER, Decomposition
from mipblocks.model.decomposition import in_model
from mipblocks.reformulate import reformulate
from mipblocks.simplify.labels import Form, as_written, simplified, symmetric
from mipblocks.simplify.symmetry.breaking import NotSymmetric
from mipblocks.solve.engine import Engine
from mipblocks.solve.master.generation import UnboundedRelaxation
from mipblocks.solve.native.highs_threads import own_highs_scheduler
from mipblocks.solve.native.kernels import compiling_on_demand
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.assignment import compiles_easily
from mipblocks.solve.run.clock import Clock, NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.unbounded import unbounded_or_infeasible
from mipblocks.solve.search.state import OnProgress, Search
from mipblocks.solve.tree.best_bound import Tree
from mipblocks.solve.user_blocks import in_users_terms


class BranchAndPrice(Engine):
    """Of ``decomposition`` only the rows' labels count. ``search`` is the latest one.

    It ends its turn when it ``is_about_to_compile``, since another engine may make that needless.
    """

    name = "branch-and-price"

    def __init__(self, run: Run, decomposition: Decomposition) -> None:
        super().__init__(run)
        self.decomposition = decomposition
        self.search: Search | None = None
        self.is_about_to_compile = False
        self._last_progress = run.clock.elapsed

    @property
    def pricing_seconds(self) -> float:
        """How long the pricing call in hand has taken. Its work is counted only when it ends."""
        clock = self.run.clock
        return clock.elapsed - self._last_progress if clock.activity == "pricing" else 0.0

    def _solve(self) -> str:
        with native_code(self.run.clock, self._before_compiling):
            return self._decide(self.decomposition, self.run)

    def _decide(self, decomposition: Decomposition, run: Run, form: Form | None = None) -> str:
        tracker, earlier_work = run.tracker, self.work

        def on_progress(work: float, bound: float) -> None:
            self._reach(earlier_work + work, bound if tracker is self.run.tracker else -math.inf)
            self._last_progress = run.clock.elapsed

        decomposition = in_model(decomposition, tracker.model)
        form = form or form_for(run)
        try:
            self.search = prepare(decomposition, run, on_progress, form)
            Tree(self.search).run()
            if math.isfinite(tracker.best) and not tracker.is_proved:
                raise NumericalTrouble("the search has ended with a gap")
        except NotSymmetric:
            tracker.note("Starting again with the rows that only seemed to break symmetry.")
            return self._decide(decomposition, run, simplified)
        except UnboundedRelaxation:
            if form is symmetric:  # which may be a relaxation
                return self._decide(decomposition, run, simplified)
            return unbounded_or_infeasible(run, partial(self._decide, decomposition))
        except NumericalTrouble as trouble:
            if form(decomposition).steps:
                tracker.note(f"Starting again with the model as written, because {trouble}.")
                return self._decide(decomposition, run, as_written)
            if not decomposition.blocks:
                raise
            tracker.note(f"Starting again with every row in the master, because {trouble}.")
            no_blocks = np.full_like(decomposition.row_block, BORDER)
            return self._decide(replace(decomposition, row_block=no_blocks), run, as_written)
        return "optimal" if math.isfinite(tracker.best) else "infeasible"

    def _before_compiling(self, announcement: str) -> None:
        self.is_about_to_compile = True
        self._end_turn()
        self.is_about_to_compile = False
        self.run.clock.check()
        self.run.tracker.note(announcement)


@contextmanager
def native_code(clock: Clock, notify: Callable[[str], None] = lambda _: None) -> Iterator[None]:
    """What a thread needs in order to search. ``notify`` hears before kernels are compiled."""
    with own_highs_scheduler(), compiling_on_demand(clock, notify):
        yield


def form_for(run: Run) -> Form:
    if not run.simplifies:
        return as_written
    return simplified if run.settings.reformulation == "convexification" else symmetric


def prepare(
    decomposition: Decomposition,
    run: Run,
    on_progress: OnProgress = lambda *_: None,
    form: Form | None = None,
) -> Search:
    """The search of the run's model, with its rows in these blocks, before its root is solved."""
    tracker, clock, settings, oracle = run.tracker, run.clock, run.settings, run.oracle
    compiled, detected = settings.uses("compiled-pricing"), decomposition.score is not None
    merges = detected and compiled and oracle is None and settings.uses("merging")
    with clock.timing("reformulation"):
        problem = reformulate(
            blocks := in_model(decomposition, tracker.model),
            start=(form or form_for(run))(blocks),
            aggregate=settings.reformulation != "convexification",
            reduce=settings.uses("presolve") and oracle is None,
            merges_while=partial(compiles_easily, clock=clock) if merges else None,
        )
    before, after = problem.merged_blocks
    if after < before:
        tracker.note(f"Merged {before} linked blocks into {after} that compile.")
    with clock.timing("compiling blocks"):
        pricer = Pricer(
            problem.blocks,
            clock,
            compiled=compiled,
            threads=settings.threads,
            seed=settings.seed,
            oracle=oracle and in_users_terms(oracle, problem, tracker.scaled),
            cluster=run.cluster,
        )
    tracker.oracles = Counter(pricer.kinds)
    return Search(problem, pricer, run, on_progress)
