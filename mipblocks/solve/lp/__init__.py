"""Linear programs that grow by columns and are solved again from their last basis."""

from mipblocks.solve.lp.program import Entries, Program, Solution, Verdict
from mipblocks.solve.lp.solver import Simplex

__all__ = ["Entries", "Program", "Simplex", "Solution", "Verdict"]
