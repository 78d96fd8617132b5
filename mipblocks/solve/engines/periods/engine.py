"""The engine for planning models: investments, and periods that storage and budgets tie."""

import math
from collections import Counter
from contextlib import suppress

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.model import Decomposition
from mipblocks.model.decomposition import in_model
from mipblocks.reformulate.periods import staircase
from mipblocks.simplify.steps import changed
from mipblocks.solve.engines.compiled import CompiledEngine
from mipblocks.solve.engines.engine import Unsuited
from mipblocks.solve.engines.periods.crew import Solvers
from mipblocks.solve.engines.periods.level.period_lp import Reply, Trial
from mipblocks.solve.engines.periods.relaxation import LpProgress, StaircaseLp
from mipblocks.solve.engines.periods.tree import InvestmentTree, held
from mipblocks.solve.engines.periods.tuning import INTEGER_PHASE
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.objective import Objective
from mipblocks.solve.tree import Monitor
from mipblocks.solve.tree.saving import explore_and_save


class PeriodsEngine(CompiledEngine):
    """First the LP relaxation, by the barrier method and as far as needed by levels. Then a tree
    over integer investments; or, where the periods have integer columns too, good solutions."""

    title = "Benders decomposition by periods"

    def _decide(self, decomposition: Decomposition, run: Run) -> str:
        tracker, model = run.tracker, run.tracker.model
        with run.clock.timing("reformulation"):
            problem = staircase(in_model(decomposition, model))
        if np.any(problem.single_terms.lower > problem.single_terms.upper):
            raise Unsuited("a column's bounds cross")
        monitor = self._monitor = Monitor(run, Objective(problem, tracker), self._progress_in(run))
        monitor.check_before_node()
        tracker.oracles = Counter(lp=len(problem.periods))
        relaxation, first, is_lp = (
            StaircaseLp(problem, run, monitor),
            problem.first,
            not model.integer.any(),
        )
        gap = run.settings.gap if is_lp else min(run.settings.gap, INTEGER_PHASE.relaxed_gap)
        root = LpProgress((first.lower, first.upper), gap, is_lp, is_lp, on_bound=self._publish)
        try:
            if not (relaxation.by_barrier(root) or relaxation.by_levels(root, root.near)):
                raise NumericalTrouble("the level method makes no headway")
            if root.bound < math.inf and not is_lp:
                self._second_phase(decomposition, relaxation, root)
        finally:
            if (
                is_lp
                and root.certificate
                and root.certificate.is_dual
                and relaxation.is_settled(root)
            ):
                tracker.duals = root.certificate.duals(problem)
            self._note_effort(relaxation)
        if tracker.best == math.inf:
            return "infeasible"
        if not tracker.is_proved and tracker.gap > run.settings.gap:
            raise NumericalTrouble("the search has ended with a gap")
        return "optimal" if tracker.is_proved else "gap_limit"

    def _second_phase(
        self, blocks: Decomposition, relaxation: StaircaseLp, root: LpProgress
    ) -> None:
        has_integer_periods = any(period.integer.any() for period in relaxation.problem.periods)
        if relaxation.is_beaten(root.bound):
            return
        x = self._rounded(relaxation, root, checked=not has_integer_periods)
        if not has_integer_periods:
            tree = InvestmentTree(relaxation, root, self._monitor)
            return explore_and_save(tree, "benders", blocks)
        for _ in range(INTEGER_PHASE.sweeps):
            if x is not None and not relaxation.is_beaten(root.bound):
                x = self._commit(blocks, relaxation, x)
        if not relaxation.is_beaten(root.bound):
            raise NumericalTrouble("the periods have integer columns, and their LPs leave a gap")

    def _rounded(
        self, relaxation: StaircaseLp, root: LpProgress, *, checked: bool
    ) -> Floats | None:
        """A good first stage near the relaxation's, with its integer columns whole."""
        if root.x is None or not (is_integer := relaxation.problem.first.integer).any():
            return root.x
        for threshold in INTEGER_PHASE.roundings:
            x = np.where(is_integer, np.floor(root.x + 1 - threshold), root.x)
            lp = held(relaxation, np.clip(x, *root.bounds), root.bounds, checked=checked)
            if relaxation.barrier:
                relaxation.by_barrier(lp)
            else:
                lp.gap = INTEGER_PHASE.rounded_gap
                relaxation.by_levels(lp, x)
            if lp.x is not None:
                return lp.x
        return None

    def _commit(self, blocks: Decomposition, relaxation: StaircaseLp, x: Floats) -> Floats | None:
        """Solve the periods as MIPs, hold all integer columns, and plan the others afresh. The
        new first stage, if that has given a better solution."""
        run, problem, model = self.run, relaxation.problem, self.run.tracker.model
        seconds = INTEGER_PHASE.block_share * run.clock.remaining / len(problem.periods)
        price, before = INTEGER_PHASE.block_price * relaxation.level.price, run.tracker.best
        replies = relaxation.crew.each(_whole_solution, x, price, seconds * run.settings.threads)
        relaxation.crew.work += sum(reply.work for reply in replies)
        if len(ys := [reply.y for reply in replies if reply.y is not None]) < len(replies):
            return None
        run.tracker.offer(whole := problem.restore(x, ys), "benders")
        lower, upper = (
            np.where(model.integer, whole.round(), b) for b in (model.lower, model.upper)
        )
        fixed = staircase(in_model(blocks, changed(model, lower=lower, upper=upper)))
        rest = StaircaseLp(fixed, run, self._monitor)
        lp = held(rest, x, (fixed.first.lower, fixed.first.upper))
        with suppress(NumericalTrouble):
            _ = rest.by_barrier(lp) if rest.barrier else rest.by_levels(lp, x)
        return lp.x if run.tracker.best < before else None

    def _publish(self, root: LpProgress) -> None:
        if math.isfinite(root.bound):
            bound = self._monitor.objective.outer(root.bound)
            self._monitor.raise_root_bound(bound)
            self._monitor.raise_bound(bound)
            self.run.tracker.report(force=True)

    def _note_effort(self, relaxation: StaircaseLp) -> None:
        steps, rounds = relaxation.barrier and relaxation.barrier.steps, relaxation.level.rounds
        done = [
            f"{count:,} {what}"
            for count, what in ((steps, "barrier steps"), (rounds, "rounds of the level method"))
            if count
        ]
        if done:
            self.run.tracker.note(f"The periods took {' and '.join(done)}.")


def _whole_solution(solvers: Solvers, x: Floats, price: float, seconds: float) -> Reply:
    return solvers.lp.whole_solution(Trial(x, price), seconds, solvers.clock)
