"""The conditions that ``Model(logic=...)`` takes, and their linear form."""

from mipblocks.model.logic import Condition, Indicator, SemiContinuous, Sos
from mipblocks.simplify.linear_form import linearize

__all__ = ["Condition", "Indicator", "SemiContinuous", "Sos", "linearize"]
