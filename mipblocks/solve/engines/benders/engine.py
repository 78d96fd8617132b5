"""The engine that solves a two-stage model by Benders decomposition."""

import math
from functools import partial

import numpy as np

from mipblocks.common.errors import InputError
from mipblocks.model import Block, Decomposition, Model
from mipblocks.model.decomposition import in_model
from mipblocks.reformulate.two_stage import two_stage
from mipblocks.simplify.copies import without_copies
from mipblocks.solve.engines.benders.recourse import Recourse
from mipblocks.solve.engines.benders.tree import BendersTree
from mipblocks.solve.engines.compiled import CompiledEngine
from mipblocks.solve.engines.engine import Unsuited
from mipblocks.solve.pricing.rays import Rays
from mipblocks.solve.pricing.request import Request
from mipblocks.solve.run.clock import Clock, NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.objective import Objective
from mipblocks.solve.run.unbounded import unbounded_or_infeasible
from mipblocks.solve.tree import Monitor
from mipblocks.solve.tree.saving import explore_and_save
from mipblocks.structure.stages import stages_of


class Benders(CompiledEngine):
    """The first stage is what links its blocks, or stands in their border."""

    title = "Benders decomposition"

    def _decide(self, decomposition: Decomposition, run: Run) -> str:
        tracker = run.tracker
        with run.clock.timing("reformulation"):
            chain = without_copies(tracker.model)
            stages = stages_of(chain.carry(in_model(decomposition, tracker.model)))
            try:
                problem = two_stage(chain, stages, groups_cuts=run.settings.uses("grouped-cuts"))
            except InputError as error:
                raise Unsuited(str(error)) from None
            is_bounded = np.isfinite([problem.lower, problem.upper]).all()
            is_bounded &= np.isfinite([problem.first.lower, problem.first.upper]).all()
            has_ray = not is_bounded and _has_improving_ray(chain.model, run.clock)
        if has_ray:
            return unbounded_or_infeasible(run, partial(self._decide, decomposition))
        objective = Objective(problem, tracker)
        with run.clock.timing("compiling blocks"):
            recourse = Recourse(problem, objective, run)
        tree = BendersTree(recourse, Monitor(run, objective, self._progress_in(run)))
        explore_and_save(tree, "benders", decomposition)
        if math.isfinite(tracker.best) and not tracker.is_proved:
            raise NumericalTrouble("the search has ended with a gap")
        return "optimal" if math.isfinite(tracker.best) else "infeasible"


def _has_improving_ray(model: Model, clock: Clock) -> bool:
    """Without one, no block is unbounded, and the master's cuts in the end bound it too."""
    sides, bounds = (model.row_lower, model.row_upper), (model.lower, model.upper)
    whole = Block(model.matrix, *sides, *bounds, model.integer, np.empty(0, np.int64), ())
    cost = -model.cost if model.maximize else model.cost
    return Rays(whole).find(Request(cost, *bounds), clock) is not None
