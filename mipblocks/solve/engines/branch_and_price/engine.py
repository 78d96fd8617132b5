"""The branch-and-price engine: reformulate, search, and fall back when the numbers fail."""

import math
import time
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from mipblocks.model import BORDER, Decomposition
from mipblocks.model.decomposition import in_model
from mipblocks.reformulate.paths import NotImplied
from mipblocks.simplify.labels import as_written, simplified, symmetric
from mipblocks.simplify.symmetry.breaking import NotSymmetric
from mipblocks.solve.engines.branch_and_price.preparation import Reading, prepare, reading_for
from mipblocks.solve.engines.branch_and_price.root import block_cuts
from mipblocks.solve.engines.branch_and_price.short_roots import best_of, short_root
from mipblocks.solve.engines.branch_and_price.tuning import SHORT_ROOTS
from mipblocks.solve.engines.compiled import CompiledEngine
from mipblocks.solve.engines.engine import UNSUITED, BlockCut
from mipblocks.solve.master.generation import UnboundedRelaxation
from mipblocks.solve.reuse.tree import LastingTree
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.unbounded import unbounded_or_infeasible
from mipblocks.solve.search.state import Search
from mipblocks.solve.tree import SearchSpace
from mipblocks.solve.tree.saving import explore_and_save
from mipblocks.view.words import shape


class BranchAndPrice(CompiledEngine):
    """``search`` is the latest one."""

    title = "branch-and-price"
    search: Search | None = None
    _gained_nothing = _has_lent_cuts = False

    @property
    def root_gain(self) -> float:
        if not (search := self.search) or search.root_value is None or not search.lp_bound:
            return math.inf
        return (search.root_value - search.lp_bound) / abs(search.lp_bound)

    @property
    def gains_nothing(self) -> bool:
        return search.gains_nothing if (search := self.search) else self._gained_nothing

    @property
    def uncounted_seconds(self) -> float:
        """A pricing call's work is counted only when it ends."""
        if (search := self.search) is None or self.is_compiling:
            return 0.0
        return max(time.perf_counter() - max(search.pricer.busy_since, self._reached), 0.0)

    def cuts_for(self, bound: float) -> list[BlockCut]:
        """Once. They are dense, and only slow a solver unless they close half of its gap."""
        root, best = self.run.tracker.root_bound, self.run.tracker.best
        gap = best - bound if math.isfinite(best) else 0.1 * abs(root)
        would_pay = math.isfinite(bound) and root - bound > gap / 2
        if self.blocks is None or self._has_lent_cuts or not would_pay:
            return []
        self._has_lent_cuts, callers = True, replace(self.run, clock=self.run.clock.for_engine())
        return block_cuts(self.blocks, callers, self.work / 4)

    def _release(self) -> None:
        self._gained_nothing, self.search = self.gains_nothing, None
        if self.status != UNSUITED:  # or the next engine takes it over
            self.run.reformulations.clear()

    def _needed_later(self) -> list[str]:
        return ["lp.dense.simplex"] * self.run.settings.uses("dense-simplex")

    def _chosen(self, blocks: Decomposition) -> Decomposition:
        if not self.rivals:
            return blocks
        run, candidates, roots = self.run, (blocks, *self.rivals), []
        for one in candidates:
            with run.clock.limited_to(SHORT_ROOTS.seconds):
                roots.append(short_root(one, run, SHORT_ROOTS.work))
            run.clock.check()
            self._progress_in(run)(roots[-1].work, -math.inf)
        self.blocks = candidates[best := best_of(roots)]
        if best:
            run.tracker.note(
                f"Took other blocks, which did better in a short root: {shape(self.blocks)}."
            )
        return self.blocks

    def _search(self, blocks: Decomposition, run: Run, reading: Reading) -> None:
        self.search = prepare(blocks, run, self._progress_in(run), reading)
        self._explore(LastingTree(self.search))
        if run.tracker.best > self.search.problem.ceiling:
            raise NumericalTrouble("a column that seemed priced out may be needed")

    def _explore(self, tree: SearchSpace[Any]) -> None:
        """A later solve may take over the blocks, as they are compiled."""
        carryover = tree.monitor.tracker.carryover
        assert self.search is not None
        carryover.blocks, carryover.compiled = self.blocks, self.search.pricer.lasting
        explore_and_save(tree, "branch-and-price", self.blocks)

    def _decide(self, blocks: Decomposition, run: Run, reading: Reading | None = None) -> str:
        tracker, blocks = run.tracker, in_model(blocks, run.tracker.model)
        form, routes = reading = reading or reading_for(blocks, run)
        try:
            self._search(blocks, run, reading)
            if math.isfinite(tracker.best) and not tracker.is_proved:
                raise NumericalTrouble("the search has ended with a gap")
        except NotSymmetric:
            tracker.note("Starting again with the rows that only seemed to break symmetry.")
            return self._decide(blocks, run, Reading(simplified, routes and routes.with_order()))
        except NotImplied:
            tracker.note("Starting again with the rows that the routes only seemed to imply.")
            return self._decide(blocks, run, Reading(form, routes and routes.with_less_trust()))
        except UnboundedRelaxation:
            if form is symmetric or routes:  # which may be relaxations
                return self._decide(blocks, run, Reading(simplified))
            return unbounded_or_infeasible(run, partial(self._decide, blocks))
        except NumericalTrouble as trouble:
            if routes or form(blocks).steps:
                tracker.note(f"Starting again with the model as written, because {trouble}.")
                return self._decide(blocks, run, Reading(as_written))
            if not blocks.blocks:
                raise
            tracker.note(f"Starting again with every row in the master, because {trouble}.")
            no_blocks = replace(blocks, row_block=np.full_like(blocks.row_block, BORDER))
            return self._decide(no_blocks, run, Reading(as_written))
        return "optimal" if math.isfinite(tracker.best) else "infeasible"
