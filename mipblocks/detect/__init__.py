"""Find bordered block-diagonal forms of a model, and rank them."""

from mipblocks.detect.explanation import explain
from mipblocks.detect.kinds import row_kinds
from mipblocks.detect.scores import promise
from mipblocks.detect.search import decompose

__all__ = ["decompose", "explain", "promise", "row_kinds"]
