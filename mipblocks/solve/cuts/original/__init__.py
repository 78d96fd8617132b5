"""Cover, clique, mixed-integer rounding and zero-half cuts on the original variables."""

from mipblocks.solve.cuts.original.separator import OriginalCuts

__all__ = ["OriginalCuts"]
