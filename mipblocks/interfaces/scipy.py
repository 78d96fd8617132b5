"""Offers `scipy.optimize.milp`, solved by mipblocks."""

import warnings
from collections.abc import Mapping
from typing import Any

from numpy.typing import ArrayLike
from scipy.optimize import OptimizeResult

from mipblocks.api import optimize
from mipblocks.formats import from_scipy
from mipblocks.interfaces.options import KEYWORDS, as_keywords
from mipblocks.model import Result

OUTCOMES = {
    "optimal": (0, "Optimization terminated successfully."),
    "gap_limit": (0, "Optimization terminated successfully, within the gap asked for."),
    "time_limit": (1, "Time limit reached."),
    "node_limit": (1, "Node limit reached."),
    "memory_limit": (1, "Memory limit reached."),
    "infeasible": (2, "The problem is infeasible."),
    "unbounded": (3, "The problem is unbounded."),
    "interrupted": (4, "Interrupted."),
    "numerical_trouble": (4, "Stopped by numerical trouble."),
}


def milp(
    c: ArrayLike,
    *,
    integrality: ArrayLike | None = None,
    bounds: Any = None,
    constraints: Any = None,
    options: Mapping[str, Any] | None = None,
) -> OptimizeResult:
    """`scipy.optimize.milp`, with its arguments and its result, solved by `optimize`.

    ``options`` takes SciPy's ``time_limit``, ``node_limit``, ``mip_rel_gap``, ``presolve`` and
    ``disp``, and any keyword of `optimize`.

    >>> answer = milp([-3, -4], integrality=1, constraints=([[2, 3]], 0, 7))
    >>> answer.success, answer.fun, answer.x.tolist()
    (True, -10.0, [2.0, 1.0])
    """
    model = from_scipy(c, integrality, bounds, constraints)
    return _as_scipy_result(optimize(model, **_known_keywords(options or {})))


def _known_keywords(options: Mapping[str, Any]) -> dict[str, Any]:
    """As in SciPy, unknown options only get a warning."""
    chosen = as_keywords(options)
    if chosen.pop("disp", False):
        from mipblocks.cli.progress import plain_lines

        chosen.setdefault("listener", plain_lines())
    if unknown := sorted(set(chosen).difference(KEYWORDS)):
        warnings.warn(f"unknown options ignored: {', '.join(unknown)}", RuntimeWarning, 3)
    return {name: value for name, value in chosen.items() if name in KEYWORDS}


def _as_scipy_result(result: Result) -> OptimizeResult:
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
