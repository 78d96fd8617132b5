"""Find bordered block-diagonal forms of a model, and rank them."""

from mipblocks.detect.kinds import row_kinds
from mipblocks.detect.search import decompose, explain, promise

__all__ = ["decompose", "explain", "promise", "row_kinds"]
