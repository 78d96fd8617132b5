"""Reformulates a model into paths, where no block of its matrix need be a route."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, row_of_entries, totals
from mipblocks.common.stopping import check_limits
from mipblocks.model import Decomposition, Model
from mipblocks.model.propagation import UpperLimits
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.reformulate.reformulation import Reformulation
from mipblocks.simplify.implied import objective_step
from mipblocks.simplify.routes import Routes
from mipblocks.simplify.scaling.costs import cost_unit
from mipblocks.structure.routes import Network, NetworkBlock
from mipblocks.structure.routes.rows import as_upper_limits

FAR = 1e9  # stands for a missing bound
SETTLED = 1e-11  # a relative rise that no longer counts


class DependentColumns:
    """The times, loads and positions that go with a set of paths.

    With the arcs fixed, each of their rows pushes one column up by another. So propagation ends
    at the earliest times and the running loads. Whether those meet all rows is for the caller.
    """

    def __init__(self, model: Model, is_dependent: Bools) -> None:
        self._columns = np.flatnonzero(is_dependent)
        matrix, self._side = as_upper_limits(model, abs(model.matrix) @ is_dependent > 0)
        self._given = matrix @ sparse.diags_array(1.0 - is_dependent)
        self._terms = matrix[:, self._columns]
        self._lower, self._upper = model.lower[is_dependent], model.upper[is_dependent]
        self._integer = model.integer[is_dependent]

    def filled_in(self, x: Floats) -> Floats:
        terms, side = self._terms, self._side - self._given @ x
        lower = np.where(np.isinf(self._lower), np.minimum(self._upper, 0.0), self._lower)
        upper = self._upper.clip(max=FAR)
        for _ in range(len(lower) + 2):
            check_limits()
            row, column, value = row_of_entries(terms), terms.indices, terms.data
            most = np.maximum(value * lower[column], value * upper[column])
            limits = UpperLimits(row, column, value, side)
            low, high = limits.propagate(lower, upper, 0.0, far=FAR / 1e3)
            before, lower, upper = lower, np.maximum(lower, low), np.minimum(upper, high)
            lower = np.where(self._integer, np.ceil(lower - 1e-6), lower)
            upper = np.maximum(upper, lower)
            binds = np.bincount(row, most, len(side)) > side
            if not binds.all():
                terms, side = terms[binds], side[binds]
            elif np.all(lower - before <= SETTLED * np.maximum(np.abs(lower), 1.0)):
                break
        x[self._columns] = np.minimum(lower, self._upper)
        return x


class NotImplied(Exception):
    """Paths that meet the master's rows break one that was left out."""


@dataclass(frozen=True, eq=False, kw_only=True)
class PathReformulation(Reformulation):
    """A block for each fleet, with a copy for each path. Paths without a vehicle index share their
    ``members``, whose values they add to the ``resting`` ones. A master column adds to the
    model's column of its ``origin``, which is an arc if it stands for that arc's flow on cycles.
    A column that ``is_copy`` adds nothing."""

    dependents: DependentColumns
    resting: Floats
    origin: Ints
    is_copy: Bools

    @property
    def has_all_rows(self) -> bool:
        return all(fleet.network.is_plain_flow for fleet in self.fleets)

    @property
    def sums_split(self) -> bool:
        return self.has_all_rows

    def sources(self, columns: Ints) -> Ints:
        return self.chain.columns[self.origin[columns]]

    def restore(self, z: Floats, shares: dict[int, Floats]) -> Floats:
        x = self.resting.copy()
        x[self.master_columns] = z[self.n_block_variables :]
        for block, members in enumerate(self.members):
            points = shares.get(block, z[None, self.variables(block)])
            points = np.where(self.blocks[block].integer, np.rint(points), points)
            np.add.at(x, members[points != 0], points[points != 0])
        x = totals(self.origin, x * ~self.is_copy, self.chain.model.n_columns)
        return self.chain.restore(self.dependents.filled_in(x))

    def dealt(self, block: int, z: Floats) -> Floats | None:
        network, flow = self.fleets[block].network, z[self.variables(block)]
        return network.paths_of(flow, int(self.copies[block])) if network.is_plain_flow else None

    def refuse(self, z: Floats) -> None:
        master = slice(self.n_block_variables, None)
        values = np.append(self.matrix @ z, z[master])
        lower = np.append(self.row_lower, self.lower[master])
        upper = np.append(self.row_upper, self.upper[master])
        slack = FEASIBILITY * np.maximum(np.abs(values), 1.0)
        if np.all((lower - slack <= values) & (values <= upper + slack)):
            raise NotImplied

    def split(self, x: Floats) -> tuple[list[Floats], Floats]:
        x, points = self.chain.apply(x)[self.origin], []
        for fleet in self.fleets:
            check_limits()
            _, first, count = np.unique(fleet.columns[:, 0], return_index=True, return_counts=True)
            vehicles = zip(fleet.columns[first], count.tolist(), strict=True)
            points.append(np.vstack([fleet.points_of(x[own], n) for own, n in vehicles]))
        taken = np.zeros(len(x))
        for fleet, own in zip(self.fleets, points, strict=True):
            np.add.at(taken, fleet.columns[own != 0], own[own != 0])
        return points, (x - taken[self.origin])[self.master_columns]


def in_paths(routes: Routes) -> PathReformulation:
    model, routing = routes.chain.model, routes.routing
    master, fleets, kept = routing.master, routing.fleets, routing.master_columns
    order = np.concatenate([*(fleet.columns[0] for fleet in fleets), kept])
    sign, unit = -1.0 if model.maximize else 1.0, cost_unit(model)
    fleets = [replace(fleet, network=_in_unit(fleet.network, unit)) for fleet in fleets]
    in_users = routes.chain.columns[routing.origin]
    blocks = [NetworkBlock.of(f.network, in_users[f.columns[0]]) for f in fleets]
    resting_cost, step = float(master.cost @ routing.resting), objective_step(model)
    at_rest = master.matrix @ routing.resting
    return PathReformulation(
        fleets=fleets,
        ceiling=routing.ceiling,
        dependents=DependentColumns(model, routing.dependents),
        origin=routing.origin,
        is_copy=routing.is_copy,
        resting=routing.resting,
        blocks=list(blocks),
        members=[fleet.columns for fleet in fleets],
        master_columns=kept,
        cost=sign * master.cost[order] / unit,
        matrix=master.matrix[:, order].sorted_indices(),
        border_rows=routing.master_rows,
        row_lower=master.row_lower - at_rest,
        row_upper=master.row_upper - at_rest,
        implied_row_upper=master.row_upper - at_rest,
        lower=np.concatenate([*(block.lower for block in blocks), master.lower[kept]]),
        upper=np.concatenate([*(block.upper for block in blocks), master.upper[kept]]),
        integer=master.integer[order],
        unit=unit,
        offset=sign * (model.offset + resting_cost),
        step=step / unit if step and resting_cost % step == 0 else 0.0,
        chain=routes.chain,
        decomposition=Decomposition(model, routing.row_block),
        copy_of=order,
        merged_blocks=(len(fleets), len(fleets)),
    )


def _in_unit(network: Network, unit: float) -> Network:
    """Enumeration compares a network's costs within an absolute tolerance."""
    rest = network.rest and replace(network.rest, cost=network.rest.cost / unit)
    return replace(network, cost=network.cost / unit, rest=rest)
