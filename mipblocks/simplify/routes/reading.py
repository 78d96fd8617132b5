"""Finds a model's routes, in the first of its forms that shows them."""

from dataclasses import dataclass, replace

import numpy as np

from mipblocks.common.arrays import Ints, distinct_values
from mipblocks.common.caching import remembered
from mipblocks.common.failures import optional
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.simplify.labels import in_users_rows
from mipblocks.simplify.linear_form import linear_form
from mipblocks.simplify.routes.alike import with_vehicles_alike
from mipblocks.simplify.routes.forms import network_form, redefined_form
from mipblocks.simplify.routes.priced_loads import priced_loads
from mipblocks.simplify.routes.undirected.directions import directed_form
from mipblocks.simplify.steps import Chain, changed
from mipblocks.simplify.symmetry.vehicles import without_vehicle_order
from mipblocks.structure.routes import Routing, Trust, routing


@dataclass(frozen=True, eq=False)
class Routes:
    """``routing`` is that of the chain's last model. ``row_block`` is in the first one's rows.

    Where the chain sets the vehicles' order aside, the first model is the ``ordered`` one.
    """

    chain: Chain
    routing: Routing
    row_block: Ints
    trust: Trust = Trust.ALL
    ordered: Model | None = None

    def with_order(self) -> "Routes | None":
        """With the rows and bounds that only seemed to put identical vehicles in order."""
        return None if self.ordered is None else _as_ordered(self.ordered)

    def with_less_trust(self) -> "Routes | None":
        """With times and loads that are completed like a rest, or else with all in the master."""
        if self.trust is Trust.NONE:
            return None
        trust = Trust.RESTS if self.routing.dependents.any() else Trust.NONE
        proved = routing(self.chain.model, trust)
        return None if proved is None else replace(self, routing=proved, trust=trust)


@remembered
def routes_of(model: Model) -> Routes | None:
    if not model.integer.any():
        return None
    relaxed = None
    with optional("the search for identical vehicles"):
        relaxed = _without_order(model)
    # Unless vehicles are aggregated, the modeller's order is what keeps the tree small.
    if relaxed and any(np.ptp(fleet.columns[:, 0]) for fleet in relaxed.routing.fleets):
        return relaxed
    with optional("the search for routes"):
        return _as_ordered(model) or relaxed
    return None


def _as_ordered(model: Model) -> Routes | None:
    # A chain must not hold on to the model that it is remembered for.
    return _routes_after(model, Chain.at(changed(model)), model)


def _without_order(model: Model) -> Routes | None:
    """Those of vehicles that are identical but for rows that put them in order."""
    chain = Chain.at(written := changed(model))
    if model.logic:
        if network_form(model) is None:
            return None
        chain = chain.then(linear_form(written))
    if (step := without_vehicle_order(chain.model)) is None:
        return None
    found = _routes_after(model, chain.then(step), step.model)
    return found and replace(found, ordered=written)


def _routes_after(model: Model, start: Chain, last: Model) -> Routes | None:
    """``start`` leads from the model to the ``last``, whose forms are tried one after the other."""
    for form in (network_form, directed_form, redefined_form):
        if (chain := form(last)) and (found := _routes(model, start.then(chain))):
            return found
    return None


def routes_in(decomposition: Decomposition) -> Routes | None:
    """The model's routes, if the blocks are their vehicles."""
    if (found := routes_of(decomposition.model)) is None:
        return None
    own = Decomposition(decomposition.model, found.row_block).column_block
    arcs = np.concatenate([fleet.columns.ravel() for fleet in found.routing.fleets])
    arcs = found.chain.columns[distinct_values(found.routing.origin[arcs])]
    arcs = arcs[(arcs >= 0) & (own[arcs] >= 0)]
    ours, theirs = own[arcs], decomposition.column_block[arcs]
    pairs = np.unique(ours * (decomposition.blocks + 1) + theirs)
    is_same = len(pairs) == len(np.unique(ours)) == len(np.unique(theirs))
    return found if is_same and theirs.min(initial=0) >= 0 else None


def _routes(model: Model, chain: Chain) -> Routes | None:
    if (step := priced_loads(chain.model)) and (levelled := _routes(model, chain.then(step))):
        return levelled
    if (found := routing(chain.model)) is None:
        return None
    labels = in_users_rows(model, chain, Decomposition(chain.model, found.row_block))
    return Routes(*with_vehicles_alike(chain, found), labels) if np.any(labels != BORDER) else None
