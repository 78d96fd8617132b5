"""Takes the blocks that no special oracle does: small ones in a kernel, and all by a ladder."""

from functools import partial

from mipblocks.common.arrays import Ints
from mipblocks.model import Block
from mipblocks.solve.pricing.contract import Fallback, Fit, Kernel, OracleKind
from mipblocks.solve.pricing.oracles.general.ladder import Ladder
from mipblocks.solve.pricing.oracles.general.scip import ScipBlock
from mipblocks.solve.pricing.oracles.general.small_mip import finite_bounds, search, small_blocks
from mipblocks.solve.pricing.oracles.tuning import QUICK
from mipblocks.solve.small_mip.programs import is_small
from mipblocks.structure import Description


class SmallMipOracle(OracleKind):
    """Most such blocks take less time than local search would. The others are handed over."""

    name = "small-mip"
    solves_lps = True

    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        if not (self.setup.compiles and is_small(block)):
            return None
        return Fit(compiled=block, oracle=fallback(), bounds=finite_bounds(block))

    def kernel(self, members: dict[int, Block], first: Ints) -> Kernel:
        return Kernel(partial(search, *small_blocks(members, QUICK.patience)))


class ScipOracle(OracleKind):
    name = "scip"

    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        return Fit(oracle=(Ladder if self.setup.compiles else ScipBlock)(block, self.setup.seed))
