"""The options and the result of `scipy.optimize.milp`."""

import warnings
from collections.abc import Collection, Mapping
from typing import Any

from scipy.optimize import OptimizeResult

from mipblocks.model import Result

OUTCOMES = {
    "optimal": (0, "Optimization terminated successfully."),
    "gap_limit": (0, "Optimization terminated successfully, within the gap asked for."),
    "time_limit": (1, "Time limit reached."),
    "node_limit": (1, "Node limit reached."),
    "infeasible": (2, "The problem is infeasible."),
    "unbounded": (3, "The problem is unbounded."),
    "interrupted": (4, "Interrupted."),
    "numerical_trouble": (4, "Stopped by numerical trouble."),
}


def as_keywords(options: Mapping[str, Any], known: Collection[str]) -> dict[str, Any]:
    """Keywords for `optimize`, which has the ``known`` ones. As in SciPy, others get a warning."""
    chosen = {name: value for name, value in options.items() if value is not None}
    if "mip_rel_gap" in chosen:
        chosen["gap"] = chosen.pop("mip_rel_gap")
    if not chosen.pop("presolve", True):
        chosen["without"] = (*chosen.get("without", ()), "presolve")
    if chosen.pop("disp", False):
        from mipblocks.cli.progress import plain_lines

        chosen.setdefault("listener", plain_lines())
    if unknown := sorted(set(chosen).difference(known)):
        warnings.warn(f"unknown options ignored: {', '.join(unknown)}", RuntimeWarning, 3)
    return {name: value for name, value in chosen.items() if name in known}


def as_scipy_result(result: Result) -> OptimizeResult:
    status, message = OUTCOMES[result.status]
    return OptimizeResult(
        status=status,
        success=status == 0,
        message=message,
        x=result.x,
        fun=result.objective,
        mip_node_count=result.nodes,
        mip_dual_bound=result.bound,
        mip_gap=result.gap,
    )
