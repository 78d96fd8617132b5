"""Find bordered block-diagonal forms of a model, and rank them."""

from mipblocks.detect.explanation import explain, simplifications, typical_block
from mipblocks.detect.pipeline import decompose
from mipblocks.detect.scores import promise
from mipblocks.structure.row_kinds import row_kinds

__all__ = ["decompose", "explain", "promise", "row_kinds", "simplifications", "typical_block"]
