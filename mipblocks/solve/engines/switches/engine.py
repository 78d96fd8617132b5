"""The engine that searches the switch tree."""

from mipblocks.model import Decomposition
from mipblocks.solve.engines.branch_and_price.engine import BranchAndPrice
from mipblocks.solve.engines.branch_and_price.preparation import Reading, prepare, reformulated
from mipblocks.solve.engines.engine import Unsuited
from mipblocks.solve.engines.switches.blocks import switched_blocks
from mipblocks.solve.engines.switches.tree import SwitchTree
from mipblocks.solve.run.context import Run


class SwitchSearch(BranchAndPrice):
    """It works on the reformulation of branch-and-price, and reports under that name."""

    @classmethod
    def suits(cls, run: Run) -> bool:
        """Unless the user has asked for something that only the tree with a master honours."""
        s = run.settings
        is_plain = {s.branching, s.cuts} == {"auto"} and s.heuristic is None and run.oracle is None
        return is_plain and s.uses("compiled-pricing")

    def _chosen(self, blocks: Decomposition) -> Decomposition:
        """A root with a master says nothing of this tree, and is left to the next engine."""
        return blocks

    def _search(self, blocks: Decomposition, run: Run, reading: Reading) -> None:
        if (switched := switched_blocks(reformulated(blocks, run, reading))) is None:
            raise Unsuited
        self.search = prepare(blocks, run, self._progress_in(run), reading)
        self._explore(SwitchTree(self.search, switched))
