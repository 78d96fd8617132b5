"""Offers mipblocks as a solver of PuLP 3 and 4."""

import sys
from contextlib import ExitStack
from dataclasses import replace
from itertools import chain, repeat
from typing import Any

import numpy as np
import pulp

from mipblocks.common.errors import InputError
from mipblocks.formats import as_model
from mipblocks.interfaces.options import as_number, ignore_absolute_gap
from mipblocks.interfaces.plug_in import solve_with_log
from mipblocks.interfaces.prices import final_prices
from mipblocks.model import Result

__all__ = ["MIPBLOCKS"]

LIMITS = {"timeLimit": "time_limit", "gapRel": "gap", "maxNodes": "node_limit"}
MEGABYTE = 2**20
IGNORED = ("keepFiles", "path", "timeMode")  # there is no file or program, and only one clock
STATUSES = {  # of PuLP 4
    "optimal": "Optimal",
    "infeasible": "Infeasible",
    "unbounded": "Unbounded",
    "time_limit": "TimeLimit",
    "node_limit": "NodeLimit",
    "memory_limit": "MemoryLimit",
    "gap_limit": "GapLimit",
    "interrupted": "Interrupted",
    "numerical_trouble": "NumericalError",
}


class MIPBLOCKS(pulp.LpSolver):  # type: ignore[misc]
    """Takes PuLP's ``mip``, ``msg``, ``timeLimit``, ``gapRel``, ``maxNodes``, ``maxMemory``,
    ``threads``, ``presolve``, ``cuts``, ``warmStart`` and ``logPath``, and any keyword of
    `mipblocks.optimize`.

    After a solve, the problem's ``solverModel`` is the `Result`.
    """

    name = "MIPBLOCKS"

    def available(self) -> bool:
        return True

    def copy(self) -> "MIPBLOCKS":
        return MIPBLOCKS(self.mip, self.msg, self.options, self.timeLimit, **self.optionsDict)

    def actualSolve(self, lp: Any, **_: Any) -> Any:
        clocks = pulp.apis.core.clocks() if _is_pulp_4() else None
        try:
            lp.solverModel = result = self._solve(lp)
        except InputError as error:
            raise pulp.PulpSolverError(f"mipblocks: {error}") from error
        if not _is_pulp_4():
            lp.assignStatus(*(statuses := _statuses_of_pulp_3(result)))
            return statuses[0]
        status = pulp.LpSolveStatus[STATUSES[result.status]]
        return self.buildStats(
            lp, status, result.x is not None, start=clocks, best_bound=result.bound
        )

    def _solve(self, lp: Any) -> Result:
        options = self._options()
        model, variables = as_model(lp), lp.variables()
        if not self.mip:
            model = replace(model, integer=np.zeros_like(model.integer))
        hint = np.full(model.n_columns, np.nan)
        if options.pop("warmStart", False):
            hint[: len(variables)] = np.array([x.varValue for x in variables], dtype=float)
        with ExitStack() as stack:
            streams = [sys.stdout] if self.msg else []
            if path := options.pop("logPath", None):
                streams.append(stack.enter_context(open(path, "w", encoding="utf-8")))
            result = solve_with_log(model, options, hint, streams)
        _assign(lp, variables, result)
        return result

    def _options(self) -> dict[str, Any]:
        if self.options:
            raise InputError("options are given as keywords, and not as a list")
        given = {"timeLimit": self.timeLimit, **self.optionsDict}
        options = {name: value for name, value in given.items() if name not in IGNORED}
        for theirs, ours in LIMITS.items():
            if (limit := options.pop(theirs, None)) is not None:
                options.setdefault(ours, as_number(theirs, limit))
        if (megabytes := options.pop("maxMemory", None)) is not None:
            options.setdefault("max_memory", as_number("maxMemory", megabytes) * MEGABYTE // 1)
        ignore_absolute_gap("gapAbs", options.pop("gapAbs", None))
        return options


def _is_pulp_4() -> bool:
    return hasattr(pulp.LpSolver, "buildStats")


def _assign(lp: Any, variables: list[Any], result: Result) -> None:
    """The columns begin with the problem's variables, in their order."""
    values = [None] * len(variables) if result.x is None else result.x.tolist()
    for variable, value in zip(variables, values, strict=False):
        variable.varValue = value
    if result.x is not None:
        activities = (result.model.matrix @ result.x).tolist()
        lp.assignConsSlack(dict(zip(result.model.row_names, activities, strict=True)), True)
    duals, reduced_costs = final_prices(result)
    lp.assignConsPi({name: duals.get(name) for name in result.model.row_names})
    for variable, cost in zip(variables, chain(reduced_costs.values(), repeat(None)), strict=False):
        variable.dj = cost


def _statuses_of_pulp_3(result: Result) -> tuple[int, int]:
    """As with its other solvers, any solution makes the first optimal, and the second tells."""
    if result.status == "infeasible":
        return pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible
    if result.status == "unbounded":
        return pulp.LpStatusUnbounded, pulp.LpSolutionUnbounded
    if result.x is None:
        return pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound
    is_final = result.status in ("optimal", "gap_limit")
    quality = pulp.LpSolutionOptimal if is_final else pulp.LpSolutionIntegerFeasible
    return pulp.LpStatusOptimal, quality


pulp.apis._all_solvers.append(MIPBLOCKS)  # for pulp.getSolver and pulp.listSolvers
