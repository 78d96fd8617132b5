"""Offers mipblocks as a solver of CVXPY."""

import sys
from typing import Any

import numpy as np
from cvxpy import settings
from cvxpy.error import SolverError
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
from cvxpy.reductions.solvers.utilities import extract_dual_value, get_dual_values, stack_vals

from mipblocks.common.errors import InputError
from mipblocks.interfaces.plug_in import solve_with_log
from mipblocks.interfaces.prices import final_prices
from mipblocks.model import Model, Result

__all__ = ["MIPBLOCKS"]

STATUSES = {
    "optimal": settings.OPTIMAL,
    "gap_limit": settings.OPTIMAL,
    "infeasible": settings.INFEASIBLE,
    "unbounded": settings.UNBOUNDED,
    "numerical_trouble": settings.OPTIMAL_INACCURATE,
}


class MIPBLOCKS(ConicSolver):  # type: ignore[misc]
    """``problem.solve(solver=MIPBLOCKS())`` takes ``verbose``, ``warm_start`` and any keyword of
    `mipblocks.optimize`. Afterwards ``problem.solver_stats.extra_stats`` is the `Result`."""

    MIP_CAPABLE = BOUNDED_VARIABLES = True
    MI_SUPPORTED_CONSTRAINTS = ConicSolver.SUPPORTED_CONSTRAINTS

    def name(self) -> str:
        return "MIPBLOCKS"

    def import_solver(self) -> None:
        """It is here already."""

    def cite(self, data: object) -> str:
        return "@misc{mipblocks, title = {mipblocks: decomposition of mixed-integer programs}}"

    def solve_via_data(
        self,
        data: dict[str, Any],
        warm_start: bool,
        verbose: bool,
        solver_opts: dict[str, Any],
        solver_cache: dict[str, Any] | None = None,
    ) -> Result:
        """A warm start is the variables' values, which a solve leaves behind."""
        hint = stack_vals(data[settings.PARAM_PROB].variables, np.nan) if warm_start else None
        options = {name: value for name, value in solver_opts.items() if name != "use_quad_obj"}
        options |= options.pop("mipblocks_options", {})  # for names that CVXPY takes for its own
        try:
            return solve_with_log(_model(data), options, hint, [sys.stdout] if verbose else [])
        except InputError as error:
            raise SolverError(f"mipblocks: {error}") from error

    def invert(self, result: Result, inverse_data: Any) -> Any:
        status = STATUSES.get(result.status, settings.USER_LIMIT)
        facts = {settings.SOLVE_TIME: result.seconds, settings.EXTRA_STATS: result}
        if result.objective is None:
            return failure_solution(
                status if status in settings.INF_OR_UNB else settings.SOLVER_ERROR, facts
            )
        value = result.objective + inverse_data[settings.OFFSET]
        duals = -np.array(list(final_prices(result)[0].values()))
        rows = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
        by_row = get_dual_values(duals, extract_dual_value, rows) if len(duals) else {}
        return Solution(status, value, {inverse_data[self.VAR_ID]: result.x}, by_row, facts)


def _model(data: dict[str, Any]) -> Model:
    """The equations come first, and the other rows are upper limits."""
    problem, side = data[settings.PARAM_PROB], data[settings.B]
    count = len(data[settings.C])
    lower, upper = (
        np.full(count, far) if data.get(key) is None else np.array(data[key], dtype=float)
        for key, far in ((settings.LOWER_BOUNDS, -np.inf), (settings.UPPER_BOUNDS, np.inf))
    )
    binary, general = (
        np.isin(np.arange(count), [place[0] for place in places])
        for places in (problem.x.boolean_idx, problem.x.integer_idx)
    )
    return Model(
        data[settings.A],
        cost=data[settings.C],
        row_lower=np.where(np.arange(len(side)) < data[settings.DIMS].zero, side, -np.inf),
        row_upper=side,
        lower=np.where(binary, np.maximum(lower, 0), lower),
        upper=np.where(binary, np.minimum(upper, 1), upper),
        integer=binary | general,
        column_names=[name for variable in problem.variables for name in _names(variable)],
    )


def _names(variable: Any) -> list[str]:
    """CVXPY lays its arrays out by columns."""
    places = (place[::-1] for place in np.ndindex(variable.shape[::-1]))
    return [f"{variable.name()}{list(place) if place else ''}".replace(" ", "") for place in places]
