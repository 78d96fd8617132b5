"""Lists the pricing algorithms. A block goes to the first that takes it."""

from mipblocks.solve.pricing.contract import OracleKind
from mipblocks.solve.pricing.oracles.chain.oracle import ChainOracle
from mipblocks.solve.pricing.oracles.diagram.oracle import DiagramOracle
from mipblocks.solve.pricing.oracles.general.oracle import ScipOracle, SmallMipOracle
from mipblocks.solve.pricing.oracles.knapsack.oracle import KnapsackOracle
from mipblocks.solve.pricing.oracles.labelling.oracle import LabellingOracle
from mipblocks.solve.pricing.oracles.lot_sizing.oracle import LotSizingOracle
from mipblocks.solve.pricing.oracles.lp import LpOracle
from mipblocks.solve.pricing.oracles.mixed_knapsack import MixedKnapsackOracle
from mipblocks.solve.pricing.oracles.stable_set.oracle import StableSetOracle
from mipblocks.solve.pricing.oracles.user import UserOracle

ORACLES: tuple[type[OracleKind], ...] = (
    UserOracle,
    LabellingOracle,
    KnapsackOracle,
    DiagramOracle,
    StableSetOracle,
    LotSizingOracle,
    MixedKnapsackOracle,
    ChainOracle,
    SmallMipOracle,
    LpOracle,
    ScipOracle,
)
