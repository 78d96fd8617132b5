"""The indicators of CPLEX that also, or only, run from the row to the switch."""

from dataclasses import replace
from math import ceil, floor, inf, isinf

from mipblocks.arrays import Bools
from mipblocks.formats.text import UnsupportedError, shown
from mipblocks.logic import Indicator


def converse(item: Indicator, integer: Bools, line: int, written: str) -> Indicator:
    """The indicator which says that the row fails unless the switch is active.

    To fail is a strict inequality, which a MILP can state only of a whole-numbered sum.
    """
    terms = zip(item.columns, item.coefficients, strict=True)
    whole = all(integer[column] and value.is_integer() for column, value in terms)
    if not whole or isinf(item.lower) == isinf(item.upper):
        raise UnsupportedError(
            line,
            f"{written} in {shown(item.name)} needs an inequality of integer columns with whole "
            "coefficients; write one indicator for each value of the switch",
        )
    lower = floor(item.upper) + 1.0 if isinf(item.lower) else -inf
    upper = ceil(item.lower) - 1.0 if isinf(item.upper) else inf
    name = f"{item.name}_converse"
    return replace(item, name=name, active=not item.active, lower=lower, upper=upper)
