"""Reads routes and schedules from the rows of a whole model: paths through a network.

What is proved is that every solution is a set of such paths. So the paths give valid bounds
whichever rows they replace, and a solution made of them is checked against all rows.
"""

from mipblocks.structure.routes.fleets import Fleet
from mipblocks.structure.routes.network import DEPOT, NO_ITEM, Network, NetworkBlock
from mipblocks.structure.routes.routing import Routing, Trust, routing

__all__ = ["DEPOT", "NO_ITEM", "Fleet", "Network", "NetworkBlock", "Routing", "Trust", "routing"]
