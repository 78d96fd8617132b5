"""Solves a linopy model in place. linopy's list of solvers is closed, so this is a call."""

import sys
from typing import Any

from mipblocks.formats import as_model
from mipblocks.formats.libraries.linopy_answers import assign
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
    has_duals = result.objective is not None and result.status in SOLVED and not arrays.logic
    duals = result.duals if has_duals else None
    assign(model, CONDITIONS[result.status], result.objective, result.values, duals)
    return result
