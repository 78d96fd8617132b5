"""Solves a linopy model in place. linopy's list of solvers is closed, so this is a call."""

import sys
from typing import Any

import numpy as np
from linopy.constants import Result as LinopyResult
from linopy.constants import Solution, SolverStatus, Status, TerminationCondition

from mipblocks.formats import as_model
from mipblocks.interfaces.plug_in import solve_with_log
from mipblocks.model import Result

CONDITIONS = {
    "optimal": "optimal",
    "gap_limit": "optimal",  # as other solvers say at the gap that was asked for
    "infeasible": "infeasible",
    "unbounded": "unbounded",
    "time_limit": "time_limit",
    "node_limit": "terminated_by_limit",
    "memory_limit": "resource_interrupt",
    "interrupted": "user_interrupt",
    "numerical_trouble": "imprecise",
}
SOLVED = ("optimal", "gap_limit")


def solve(model: Any, *, log: bool = False, **options: Any) -> Result:
    """As ``model.solve()``: its status, objective, solutions and duals are set.

    ``options`` are keywords of `mipblocks.optimize`. A solve that ends at a limit sets no duals.
    """
    arrays = as_model(model)
    model.reset_solution()
    result = solve_with_log(arrays, options, None, [sys.stdout] if log else [])
    status = SolverStatus.warning if result.x is None else SolverStatus.ok
    condition = TerminationCondition(CONDITIONS[result.status])
    solution = None
    if result.objective is not None:
        solution = Solution(_by_label(model.variables, result.values, _column_units))
        solution.objective = result.objective * getattr(model.objective, "scaling", 1.0)
        if result.status in SOLVED and not arrays.logic:
            duals = _by_label(model.constraints, result.duals, _row_units)
            solution.dual = duals * getattr(model.objective, "scaling", 1.0)
    model.assign_result(LinopyResult(Status(status, condition), solution))
    return result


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
