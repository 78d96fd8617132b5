"""Plans a PyPSA network in place."""

from collections.abc import Callable
from typing import Any

from mipblocks.common.errors import InputError
from mipblocks.interfaces import linopy
from mipblocks.model import Result


def solve(
    network: Any,
    model: Any = None,
    *,
    extra_functionality: Callable[[Any, Any], None] | None = None,
    assign_all_duals: bool = False,
    **options: Any,
) -> Result:
    """As ``network.optimize()``: capacities, dispatch and marginal prices go into the network.

    ``model`` is what ``network.optimize.create_model`` has returned, if you called it with
    arguments or added to it. ``options`` are those of `mipblocks.interfaces.linopy.solve`.
    """
    if model is None:
        has_years = len(network.investment_periods) > 0
        model = network.optimize.create_model(
            multi_investment_periods=has_years, include_objective_constant=False
        )
    elif model is not network.model:
        raise InputError("the model is not the one that the network has last created")
    if extra_functionality is not None:
        extra_functionality(network, network.snapshots)
    result = linopy.solve(model, **options)
    if result.x is not None:
        network.optimize.assign_solution()
        network.optimize.assign_duals(assign_all_duals)
        network.optimize.post_processing()
    return result
