"""Takes the blocks that are one item's lot sizing with setups."""

from mipblocks.model import Block
from mipblocks.solve.pricing.contract import Fallback, Fit, OracleKind
from mipblocks.solve.pricing.oracles.lot_sizing.levels import SupplyLevels
from mipblocks.solve.pricing.oracles.lot_sizing.wagner_whitin import wagner_whitin
from mipblocks.structure import Description, LotSizing


class LotSizingOracle(OracleKind):
    """The kernel ignores capacities. Where they bind, a table over the supply takes over."""

    name = "path"
    gives_forcing_costs = True
    kernel = staticmethod(wagner_whitin)

    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        if not isinstance(description, LotSizing) or not description.is_combinatorial:
            return None
        unit = description.common_unit()
        return Fit(
            compiled=description if description.is_roomy() else None,
            oracle=SupplyLevels(description, unit, fallback()) if unit else fallback(),
        )
