"""Gives prices to the libraries that want them with the solution, and cannot ask later."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from mipblocks.common.errors import InputError
from mipblocks.model import Result


def final_prices(result: Result) -> tuple[Mapping[Any, float], Mapping[Any, float]]:
    """The duals and the reduced costs. Both are empty after a limit, which their LP would overrun,
    and where that LP fails, which must not cost the user the solution."""
    if result.status in ("optimal", "gap_limit"):
        with suppress(InputError):
            return result.duals, result.reduced_costs
    return {}, {}
