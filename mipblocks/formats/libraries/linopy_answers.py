"""Puts an answer into a linopy model, as one of its own solvers would."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from linopy.constants import Result, Solution, SolverStatus, Status, TerminationCondition


def assign(
    model: Any,
    condition: str,
    objective: float | None,
    values: Mapping[Any, float],
    duals: Mapping[Any, float] | None = None,
) -> None:
    """``condition`` is in linopy's words. There is no solution without an ``objective``."""
    solution, scaling = None, getattr(model.objective, "scaling", 1.0)
    if objective is not None:
        solution = Solution(_by_label(model.variables, values, _column_units))
        solution.objective = objective * scaling
        if duals is not None:
            solution.dual = _by_label(model.constraints, duals, _row_units) * scaling
    status = SolverStatus.warning if solution is None else SolverStatus.ok
    model.assign_result(Result(Status(status, TerminationCondition(condition)), solution))


def _by_label(container: Any, values: Any, units: Any) -> Any:
    """As a solver would report them, since linopy takes its own scaling out again."""
    arrays = [array for _, array in container.items()]
    flat = np.full(max((array.range[1] for array in arrays), default=0), np.nan)
    for array in arrays:
        flat[slice(*array.range)] = np.ravel(np.asarray(values[array]) * units(array))
    return flat


def _column_units(variable: Any) -> Any:
    return np.asarray(getattr(variable, "solver_scaling", 1.0))


def _row_units(constraint: Any) -> Any:
    return 1 / np.asarray(getattr(constraint, "scaling", 1.0))
