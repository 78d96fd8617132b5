"""Linear programs that grow by columns and are solved again from their last basis."""

from mipblocks.solve.lp.program import Entries, LinearProgram, LpSolution, LpStatus
from mipblocks.solve.lp.solver import Simplex

__all__ = ["Entries", "LinearProgram", "LpSolution", "LpStatus", "Simplex"]
