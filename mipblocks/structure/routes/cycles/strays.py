"""Rules out the arcs into a vehicle's start and out of its end, where no row counts them.

Modellers who write ``for i in nodes for j in nodes`` leave that to the times: the path that must
lead from the start to the end would close a cycle with any path back.
"""

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, extremes_in_rows, row_of_entries
from mipblocks.model import Model
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.cycles.needless import Needless
from mipblocks.structure.routes.cycles.subtours import LEAST_STEP
from mipblocks.structure.routes.implications import implications
from mipblocks.structure.routes.network import DEPOT
from mipblocks.structure.routes.potentials import NONE, DepotLinks, depot_links
from mipblocks.structure.routes.rows import as_upper_limits, commonest, counting_rows, is_binary
from mipblocks.structure.routes.visits import visits_of
from mipblocks.structure.tuning import ROUTES


def strays(model: Model, arcs: Arcs) -> Needless | None:
    """A loop at the depot would stand in for the path. If it is priced out, it sets the ceiling."""
    departures = _departure_rows(model, arcs)
    if departures is None:
        return None
    counted = model.matrix[departures]
    cost = -model.cost if model.maximize else model.cost
    is_arc = np.bincount(arcs.column, minlength=model.n_columns) > 0
    is_dear = is_binary(model) & (model.lower == 0) & ~is_arc
    is_dear &= cost > ROUTES.priced_out * np.abs(cost[is_arc]).max()
    owner = np.full(model.n_columns, NONE)
    owner[counted.indices] = row_of_entries(counted)
    direct = np.flatnonzero((owner != NONE) & ~is_arc & ~is_dear)
    depots = np.full(len(direct), DEPOT)
    added = direct, depots, depots, owner[direct]
    parts = map(np.append, (arcs.column, arcs.tail, arcs.head, arcs.vehicle), added)
    wide = Arcs(*parts, arcs.n_nodes, arcs.conserving)  # type: ignore[call-arg, arg-type]
    visits = visits_of(model, wide)
    is_auxiliary = ~is_arc & (owner == NONE) & ~visits.stand_in
    is_stray = np.zeros(model.n_columns, dtype=bool)
    for links in depot_links(model, wide, implications(model, wide, visits, is_auxiliary)):
        is_stray[wide.column[_against(wide, links, owner[wide.column] != NONE)]] = True
    if not is_stray.any():
        return None
    is_idle = is_binary(model) & (model.lower == 0) & ~is_arc & (cost >= 0)
    is_idle &= (as_upper_limits(model, np.ones(model.n_rows, dtype=bool))[0] < 0).sum(axis=0) == 0
    ceiling = _least_value(model, cost) + cost[is_dear].min() if is_dear.any() else np.inf
    no_rows = np.zeros(model.n_rows, dtype=bool)
    return Needless(is_stray | is_dear | is_idle, no_rows, ceiling) if ceiling > -np.inf else None


def _departure_rows(model: Model, arcs: Arcs) -> Ints | None:
    """For each vehicle, an equation that takes one of its departures, but lacks some."""
    rows = np.flatnonzero(counting_rows(model) & (model.row_lower == 1) & (model.row_upper == 1))
    part = model.matrix[rows][:, arcs.column]
    leaves = np.where(arcs.tail == DEPOT, arcs.vehicle, NONE)
    first, last = extremes_in_rows(part, leaves[part.indices], NONE)
    count = np.bincount(leaves + 1, minlength=arcs.n_vehicles + 1)[1:]
    fits = (first == last) & (first != NONE) & (np.diff(part.indptr) < count[first])
    found = np.full(arcs.n_vehicles, NONE)
    by_length = np.argsort(np.diff(part.indptr)[fits], kind="stable")
    found[first[fits][by_length]] = rows[fits][by_length]
    is_disjoint = np.bincount(model.matrix[found].indices).max(initial=0) <= 1
    return found if found.min() != NONE and is_disjoint else None


def _against(arcs: Arcs, links: DepotLinks, is_counted: Bools) -> Bools:
    """The arcs out of the end or into the start, of the vehicles for which one level proves it."""
    vehicle, count, step = arcs.vehicle, arcs.n_vehicles, links.step
    leaves, returns = arcs.tail == DEPOT, arcs.head == DEPOT
    known = is_counted & (links.at_tail != NONE)
    start = commonest(vehicle[known], links.at_tail[known], count)[vehicle]
    known = returns & (links.at_head != NONE) & (links.at_head != start)
    end = commonest(vehicle[known], links.at_head[known], count)[vehicle]
    is_sound = (start != NONE) & (end != NONE) & (step >= 0)
    is_sound &= ~is_counted | (links.at_tail == start)
    for is_there, column in ((leaves, links.at_tail), (returns, links.at_head)):
        is_sound &= ~is_there | (column == start) | (column == end)
    is_sound &= (
        (step >= LEAST_STEP)
        | ~returns
        | (leaves & (links.at_head == end))
        | _all_leave_slowly(arcs, step)
    )
    is_proved = np.bincount(vehicle, ~is_sound & ~links.is_dead, count) == 0
    is_stray = (leaves & (links.at_tail == end)) | (returns & (links.at_head == start))
    return np.asarray(is_stray & is_proved[vehicle])


def _all_leave_slowly(arcs: Arcs, step: Floats) -> Bools:
    """The returns of vehicles whose every way to a first stop takes time."""
    is_instant = (arcs.tail == DEPOT) & (arcs.head != DEPOT) & (step < LEAST_STEP)
    is_slow = np.bincount(arcs.vehicle, is_instant, arcs.n_vehicles) == 0
    return np.asarray(is_slow[arcs.vehicle] & (arcs.tail != DEPOT))


def _least_value(model: Model, cost: Floats) -> float:
    used = cost != 0
    ends = np.where(cost > 0, model.lower, model.upper)[used]
    return float(cost[used] @ ends) + (-model.offset if model.maximize else model.offset)
