"""Brings undirected edges and two-commodity flows into the form of arcs with a load on each."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from mipblocks.common.arrays import largest_in_rows, least_in_rows, sum_in_rows
from mipblocks.common.stopping import check_limits
from mipblocks.model import Model
from mipblocks.simplify.habits.nonzeros import Nonzeros
from mipblocks.simplify.habits.rows import parallel_rows, standard_rows
from mipblocks.simplify.routes.forms import with_bounds, with_plain_nodes
from mipblocks.simplify.routes.undirected.amounts import net_amounts, spare_room
from mipblocks.simplify.routes.undirected.commodity import Commodity, commodity_on
from mipblocks.simplify.routes.undirected.edges import edges_of
from mipblocks.simplify.routes.undirected.fleet_sizes import fleet_sizes
from mipblocks.simplify.routes.undirected.levels import loads_on_arcs
from mipblocks.simplify.routes.undirected.orientation import oriented
from mipblocks.simplify.standard_form import Habit
from mipblocks.simplify.steps import Chain, changed
from mipblocks.structure.routes.arcs import FEWEST_NODES, Arcs, readings
from mipblocks.structure.tuning import ROUTES

Links = TypeVar("Links", bound=Arcs)


def directed_form(model: Model) -> Chain | None:
    """The steps after which the nodes of such a model show; None for any other."""
    if model.logic or not _may_need_directions(model):
        return None
    plain = Chain.at(copy := changed(model)).then(with_bounds(copy))
    plain = _after(plain, standard_rows, parallel_rows)
    chain = _after(plain, spare_room)
    if (directed := _with_arcs(_after(chain, net_amounts))) is None and chain is plain:
        return None
    return _with_own_loads(directed or chain)


def _with_arcs(chain: Chain) -> Chain | None:
    chain, edges, flow = _read(chain, edges_of)
    return chain.then(oriented(chain.model, edges, flow)) if edges else None


def _with_own_loads(chain: Chain) -> Chain | None:
    """For arcs, of which each may still share its amount with the one back."""
    if (plain := with_plain_nodes(chain)) is None:
        return None
    plain, _, flow = _read(plain, lambda model: next(readings(model), None))
    if flow is None or np.array_equal(flow.amounts.first, flow.amounts.last):
        return plain
    step = loads_on_arcs(plain.model, flow)
    return with_plain_nodes(plain.then(step)) if step else None


def _read(
    chain: Chain, links_of: Callable[[Model], Links | None]
) -> tuple[Chain, Links | None, Commodity | None]:
    """The links and their commodity, after any fleet sizes that it implies are written down."""
    links = links_of(chain.model)
    flow = commodity_on(chain.model, links) if links else None
    if flow and (step := fleet_sizes(chain.model, flow)):
        chain = _after(chain.then(step), parallel_rows)
        links = links_of(chain.model)
        flow = commodity_on(chain.model, links) if links else None
    return chain, links, flow


def _may_need_directions(model: Model) -> bool:
    """Whether many integers are in degree rows or limit two amounts, in any scale."""
    matrix, size, length = model.matrix, np.abs(model.matrix.data), np.diff(model.matrix.indptr)
    unit, is_equation = least_in_rows(matrix, size), model.row_lower == model.row_upper
    ones = sum_in_rows(matrix, size == unit.repeat(length))
    is_double = largest_in_rows(matrix, size) == 2 * unit
    is_degree = (np.abs(model.row_upper) == 2 * unit) | (is_double & (ones + 1 == length))
    is_couple = (model.row_upper == 0) & np.isin(length, (3, 4)) & (ones < length)
    rows = is_equation & (is_degree | is_couple)
    is_met = np.bincount(matrix.indices[rows.repeat(length)], minlength=model.n_columns) > 0
    share = np.mean(is_met[model.integer])
    return bool(np.count_nonzero(rows) >= FEWEST_NODES and share >= ROUTES.least_arcs)


def _after(chain: Chain, *habits: Habit) -> Chain:
    for habit in habits:
        check_limits()
        if (step := habit(Nonzeros(chain.model))) is not None:
            chain = chain.then(step)
    return chain
