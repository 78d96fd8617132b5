"""The branch-and-price engine: reformulate, search, and fall back when the numbers fail."""

import math
from collections import Counter
from dataclasses import replace
from functools import partial

import numpy as np

from mipblocks.model import BORDER, Decomposition
from mipblocks.model.decomposition import in_model
from mipblocks.reformulate import Reformulation, reformulate
from mipblocks.reformulate.paths import NotImplied, in_paths
from mipblocks.simplify.labels import Form, as_written, simplified, symmetric
from mipblocks.simplify.routes import Routes, routes_in
from mipblocks.simplify.symmetry.breaking import NotSymmetric
from mipblocks.solve.engines.branch_and_price.tree import MasterTree
from mipblocks.solve.engines.compiled import CompiledEngine
from mipblocks.solve.engines.switches.blocks import switched_blocks
from mipblocks.solve.engines.switches.tree import SwitchTree
from mipblocks.solve.master.generation import UnboundedRelaxation
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.assignment import compiles_easily
from mipblocks.solve.pricing.user_blocks import in_users_terms
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.unbounded import unbounded_or_infeasible
from mipblocks.solve.search.state import Search
from mipblocks.solve.tree import OnProgress, explore


class BranchAndPrice(CompiledEngine):
    """``search`` is the latest one."""

    name, title = "branch-and-price", "branch-and-price"

    def __init__(self, run: Run, decomposition: Decomposition) -> None:
        super().__init__(run, decomposition)
        self.search: Search | None = None
        self._last_progress = self._seconds_at_work

    @property
    def pricing_seconds(self) -> float:
        """How long the pricing call in hand has taken. Its work is counted only when it ends."""
        is_pricing = self.run.clock.activity == "pricing"
        return self._seconds_at_work - self._last_progress if is_pricing else 0.0

    @property
    def _seconds_at_work(self) -> float:
        return self.run.clock.elapsed - self.run.clock.timings.get("kernels", 0.0)

    def _release(self) -> None:
        if self.trouble:
            self.search = None

    def _needed_later(self) -> list[str]:
        return ["lp.dense.simplex"] * self.run.settings.uses("dense-simplex")

    def _decide(
        self, decomposition: Decomposition, run: Run, form: Form | Routes | None = None
    ) -> str:
        tracker, earlier_work = run.tracker, self.work

        def on_progress(work: float, bound: float) -> None:
            self._reach(earlier_work + work, bound if tracker is self.run.tracker else -math.inf)
            self._last_progress = self._seconds_at_work

        decomposition = in_model(decomposition, tracker.model)
        form = form or form_for(decomposition, run)
        try:
            self.search = prepare(decomposition, run, on_progress, form)
            designs = switched_blocks(self.search) if _leaves_the_tree_to_us(run) else None
            if designs is None:
                explore(MasterTree(self.search))
            else:
                explore(SwitchTree(self.search, designs))
            if math.isfinite(tracker.best) and not tracker.is_proved:
                raise NumericalTrouble("the search has ended with a gap")
        except NotSymmetric:
            tracker.note("Starting again with the rows that only seemed to break symmetry.")
            return self._decide(decomposition, run, simplified)
        except NotImplied:
            assert isinstance(form, Routes)
            tracker.note("Starting again with the rows that the routes only seemed to imply.")
            return self._decide(decomposition, run, form.without_trust() or symmetric)
        except UnboundedRelaxation:
            if form is symmetric or isinstance(form, Routes):  # which may be relaxations
                return self._decide(decomposition, run, simplified)
            return unbounded_or_infeasible(run, partial(self._decide, decomposition))
        except NumericalTrouble as trouble:
            if isinstance(form, Routes) or form(decomposition).steps:
                tracker.note(f"Starting again with the model as written, because {trouble}.")
                return self._decide(decomposition, run, as_written)
            if not decomposition.blocks:
                raise
            tracker.note(f"Starting again with every row in the master, because {trouble}.")
            no_blocks = np.full_like(decomposition.row_block, BORDER)
            return self._decide(replace(decomposition, row_block=no_blocks), run, as_written)
        return "optimal" if math.isfinite(tracker.best) else "infeasible"


def _leaves_the_tree_to_us(run: Run) -> bool:
    """Whether the user has asked for nothing that only the usual tree honours."""
    s, needed = run.settings, ("switch-tree", "compiled-pricing")
    is_plain = {s.branching, s.cuts} == {"auto"} and s.heuristic is None and run.oracle is None
    return is_plain and all(map(s.uses, needed))


def form_for(decomposition: Decomposition, run: Run) -> Form | Routes:
    return (run.reads_routes and routes_in(decomposition)) or block_form(run)


def block_form(run: Run) -> Form:
    if not run.simplifies:
        return as_written
    return simplified if run.settings.reformulation == "convexification" else symmetric


def prepare(
    decomposition: Decomposition,
    run: Run,
    on_progress: OnProgress = lambda *_: None,
    form: Form | Routes | None = None,
) -> Search:
    """The search of the run's model, with its rows in these blocks, before its root is solved."""
    tracker, clock, settings, oracle = run.tracker, run.clock, run.settings, run.oracle
    with clock.timing("reformulation"):
        blocks = in_model(decomposition, tracker.model)
        form = form or form_for(blocks, run)
        problem = in_paths(form) if isinstance(form, Routes) else _in_blocks(blocks, run, form)
    before, after = problem.merged_blocks
    if after < before:
        tracker.note(f"Merged {before} linked blocks into {after} that compile.")
    with clock.timing("compiling blocks"):
        pricer = Pricer(
            problem.blocks,
            clock,
            compiled=settings.uses("compiled-pricing"),
            threads=settings.threads,
            seed=settings.seed,
            oracle=oracle and in_users_terms(oracle, problem, tracker.scaled),
            cluster=run.cluster,
            prices_once=not problem.matrix.shape[0],
        )
    tracker.oracles = Counter(pricer.kinds)
    return Search(problem, pricer, run, on_progress)


def _in_blocks(blocks: Decomposition, run: Run, form: Form) -> Reformulation:
    uses, is_ours = run.settings.uses, run.oracle is None
    merges = blocks.score is not None and is_ours and uses("compiled-pricing") and uses("merging")
    return reformulate(
        blocks,
        start=form(blocks),
        aggregate=run.settings.reformulation != "convexification",
        reduce=uses("presolve") and is_ours,
        merges_while=partial(compiles_easily, clock=run.clock) if merges else None,
    )
