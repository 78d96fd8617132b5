"""Takes from the master the rows that only tell vehicles apart: those of depots and of links."""

import numpy as np

from mipblocks.simplify.routes.depots import by_depot
from mipblocks.simplify.routes.forms import with_bounds
from mipblocks.simplify.routes.links import summed_links
from mipblocks.simplify.steps import Chain
from mipblocks.structure.routes import Fleet, Routing, routing
from mipblocks.structure.routes.arcs import Arcs, readings
from mipblocks.structure.routes.network import DEPOT
from mipblocks.structure.routes.visits import visits_of


def with_vehicles_alike(chain: Chain, found: Routing) -> tuple[Chain, Routing]:
    """A longer chain and its routes, or those given.

    Both steps need a proof that paths are enough: a cycle has no depot, and switches nothing on.
    """
    if _keeps_cycles(found, chain):
        return chain, found
    if len(found.fleets) == 1 and not _has_parallel_departures(found.fleets[0]):
        return chain, found
    longer, arcs = chain, next(readings(chain.model), None)
    if arcs is None or not _has_the_depots(arcs, found):
        return chain, found
    visits = visits_of(chain.model, arcs)
    if (copied := by_depot(chain.model, arcs, visits)) is not None:
        longer, arcs = chain.then(copied), copied.arcs
        visits = visits_of(copied.model, arcs)
    if (summed := summed_links(longer.model, arcs, visits)) is not None:
        longer = longer.then(summed)
    if longer is chain:
        return chain, found
    longer = longer.then(with_bounds(longer.model))  # a copy carries nothing to other depots
    better = routing(longer.model)
    return (chain, found) if better is None or _keeps_cycles(better, longer) else (longer, better)


def _keeps_cycles(found: Routing, chain: Chain) -> bool:
    """Whether the master has columns for them, or some were only priced out."""
    return found.master.n_columns > chain.model.n_columns or found.ceiling < np.inf


def _has_parallel_departures(fleet: Fleet) -> bool:
    first_stops = fleet.network.head[fleet.network.tail == 0]
    return len(np.unique(first_stops)) < len(first_stops)


def _has_the_depots(arcs: Arcs, found: Routing) -> bool:
    """Whether that proof is one for these arcs, and not for another reading of the model."""
    starts = [f.columns[:, np.flatnonzero(f.network.tail == 0)].ravel() for f in found.fleets]
    return bool(np.isin(np.concatenate(starts), arcs.column[arcs.tail == DEPOT]).all())
