"""The engine that runs CP-SAT on the model as it is, if OR-Tools is installed."""

import math
from dataclasses import replace
from importlib.util import find_spec
from itertools import count

from scipy import sparse

from mipblocks.common.host.child_process import ChildProcess, OutOfTime
from mipblocks.common.host.child_python import NoPython
from mipblocks.common.stopping import Stopped
from mipblocks.model import Decomposition, Model
from mipblocks.solve.engines.engine import Engine, Unsuited
from mipblocks.solve.engines.tuning import CP_SAT
from mipblocks.solve.external import cp_sat_call
from mipblocks.solve.external.trust import exactly_for_cp_sat
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.polish import offer_polished

# The other engines solve LPs, so it leaves those out. Interleaving makes a run repeat.
PARAMETERS = """
    interleave_search: true  subsolvers: ["no_lp", "quick_restart_no_lp", "core"]
    ignore_subsolvers: ["feasibility_pump"]  absolute_gap_limit: 0  catch_sigint_signal: false
    mip_presolve_level: 0  max_presolve_iterations: 1  cp_model_probing_level: 1  symmetry_level: 1
"""


class CpSatEngine(Engine):
    """It cannot pause, so it makes ever longer runs, each from the incumbent.

    It puts continuous columns on a grid. So unless it holds the model exactly, only its solutions
    count.
    """

    title, uses_threads = "CP-SAT", True
    parting_seconds = 0.5

    def __init__(self, run: Run, blocks: Decomposition | None = None) -> None:
        super().__init__(run, blocks)
        tracker = run.tracker
        cost = tracker.sign * tracker.model.cost
        self._model, self._unit = replace(tracker.model, cost=cost, maximize=False), 1.0
        exact = None if tracker.scaled.widened.any() else exactly_for_cp_sat(self._model)
        if exact is not None:
            self._model, self._unit = exact
        self._is_exact = exact is not None

    @classmethod
    def suits(cls, run: Run) -> bool:
        model = run.tracker.model
        is_small = model.matrix.nnz <= CP_SAT.most_nonzeros
        is_plain = model.integer.any() and not model.logic and run.settings.node_limit is None
        return bool(is_plain and is_small and find_spec("ortools"))

    def _solve(self) -> str:
        tracker, child = self.run.tracker, ChildProcess(apart_only=True)
        effort = CP_SAT.first_effort
        try:
            with self.run.clock.timing("compact"):
                for attempt in count():
                    effort = min(CP_SAT.growth * effort, CP_SAT.most_effort) if attempt else effort
                    status, bound = self._attempt(child, attempt, effort)
                    if self._is_exact and status == "INFEASIBLE" and tracker.x is None:
                        return "infeasible"
                    if tracker.is_proved:
                        break
                    if status not in ("FEASIBLE", "NOT_SOLVED"):  # another run would be no better
                        raise Unsuited
                    self._reach(self.work + CP_SAT.work_per_effort * effort, bound)
        except NoPython:
            raise Unsuited from None
        finally:
            child.close()
        return "optimal"

    def _attempt(self, child: ChildProcess, attempt: int, effort: float) -> tuple[str, float]:
        """Its status, and its bound if that counts."""
        tracker, clock, settings = self.run.tracker, self.run.clock, self.run.settings
        seconds = CP_SAT.patience * CP_SAT.work_per_effort * effort / 1e6
        seconds = min(seconds, clock.remaining - CP_SAT.last_seconds)
        if seconds < CP_SAT.last_seconds:
            raise Unsuited
        limits = f"""max_deterministic_time: {effort * self.threads} max_time_in_seconds: {seconds}
            num_workers: {self.threads} random_seed: {(settings.seed + attempt) % 2**31}"""
        arrays = *_arrays(self._model), tracker.x, PARAMETERS + limits
        try:
            status, x, bound = child.call(clock.remaining, cp_sat_call.solve, *arrays)
        except OutOfTime:
            raise Stopped("time_limit") from None
        if x is not None:
            offer_polished(tracker, x, "compact")
        bound = self._unit * bound + tracker.sign * tracker.model.offset
        if not self._is_exact or tracker.refutes(bound):
            return status, -math.inf
        tracker.raise_bound(bound)
        return status, bound


def _arrays(model: Model) -> tuple[object, ...]:
    sides, bounds = (model.row_lower, model.row_upper), (model.lower, model.upper)
    return sparse.csr_matrix(model.matrix), model.cost, *sides, *bounds, model.integer
