"""Finding the best points of each block: the oracles, and the `Pricer` that chooses among them."""

from mipblocks.solve.pricing.columns import coefficients
from mipblocks.solve.pricing.diagram_build import diagram_size
from mipblocks.solve.pricing.pricer import Pricer
from mipblocks.solve.pricing.user import Oracle

__all__ = ["Oracle", "Pricer", "coefficients", "diagram_size"]
