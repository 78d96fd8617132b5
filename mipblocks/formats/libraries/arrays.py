"""Makes a model from the arguments of `scipy.optimize.milp`."""

from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from mipblocks.common.errors import InputError
from mipblocks.common.stopping import check_limits, checked
from mipblocks.formats.draft import with_semi_continuous
from mipblocks.model import Model


def from_scipy(
    c: ArrayLike, integrality: ArrayLike | None = None, bounds: Any = None, constraints: Any = None
) -> Model:
    """The model that `scipy.optimize.milp` would solve.

    ``integrality`` is 0 (continuous), 1 (integer), 2 (semi-continuous) or 3 (semi-integer).

    >>> from_scipy([-1, -2], integrality=1, constraints=([[1, 1]], -np.inf, 3))
    <Model: 1 rows, 2 columns (2 integer), 2 nonzeros>
    """
    from scipy.optimize import Bounds  # takes longer to import than a model takes to read

    try:
        cost = np.atleast_1d(np.asarray(c, dtype=np.float64))
    except (TypeError, ValueError):
        raise InputError("c must be a dense array of numbers") from None
    if cost.ndim != 1 or not cost.size:
        raise InputError("c must have one dimension and at least one number")
    try:
        kinds = np.broadcast_to(0 if integrality is None else integrality, cost.shape)
    except ValueError:
        raise InputError(f"integrality must be one number or {cost.size} numbers") from None
    if not np.isin(kinds, (0, 1, 2, 3)).all():
        raise InputError("integrality must hold only 0, 1, 2 and 3")
    if not isinstance(bounds, Bounds):
        try:
            bounds = Bounds(*((0, np.inf) if bounds is None else bounds))
        except (TypeError, ValueError):
            raise InputError("bounds must be a Bounds or a pair (lb, ub)") from None
    parts = _constraints(constraints)
    if any(part.A.shape[1] != cost.size for part in parts):
        raise InputError(f"each constraint matrix must have {cost.size} columns, as c has")
    matrices = [sparse.csr_array((0, cost.size))]
    for part in parts:
        check_limits()
        matrices.append(sparse.csr_array(part.A))
    model = Model(
        sparse.vstack(matrices),
        cost=cost,
        row_lower=np.concatenate([[], *(part.lb for part in parts)]),
        row_upper=np.concatenate([[], *(part.ub for part in parts)]),
        lower=bounds.lb,
        upper=bounds.ub,
        integer=kinds % 2,
    )
    return with_semi_continuous(model, kinds >= 2)


def _constraints(given: Any) -> list[Any]:
    from scipy.optimize import LinearConstraint

    if given is None or isinstance(given, LinearConstraint):
        return [] if given is None else [given]
    try:
        given = list(given)
        if len(given) == 3:  # one (A, lb, ub), unless it turns out to be three constraints
            with suppress(TypeError, ValueError):
                return [LinearConstraint(*given)]
        return [
            c if isinstance(c, LinearConstraint) else LinearConstraint(*c) for c in checked(given)
        ]
    except (TypeError, ValueError):
        wanted = "a LinearConstraint, a tuple (A, lb, ub) of matching shapes, or a list of those"
        raise InputError(f"constraints must be {wanted}") from None
