"""Follows the arcs that a solution takes, and names each stop.

The rows say which arcs meet at a node. Its name is what the names of those arcs have in common,
beyond what all arcs of the vehicle have.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import groupby

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.model import Model
from mipblocks.simplify.skeletons import with_paths
from mipblocks.simplify.steps import Chain
from mipblocks.strategy.answers.blocks.names import ColumnNames
from mipblocks.structure.routes.network import DEPOT
from mipblocks.structure.skeleton import PathSet, paths_of
from mipblocks.view.block_answer import RouteStop

Leg = tuple[int, int, int]  # an arc, the node that it leaves, and the one that it reaches
VOTES = 15  # arcs of a vehicle, whose names say which way it drives


def routes_taken(
    model: Model, x: Floats, names: ColumnNames
) -> Iterator[tuple[int, list[RouteStop]]]:
    """Each after a column of one of its arcs. A vehicle that stays at home has none."""
    chain = with_paths(model) or Chain.at(model)
    if (paths := paths_of(chain.model)) is None:
        return
    columns = chain.columns[paths.column]
    if columns.min() < 0:  # such arcs have no value in the user's solution
        return
    paths = _forwards(paths, columns, names)
    stops = _Stops(model, x, names, paths, columns)
    for legs in _walks(paths, np.rint(x[columns]).astype(np.int64)):
        first, start, _ = legs[0]
        visits = [stops.at(start, first, is_arrival=False)]
        visits += [stops.at(node, arc, is_arrival=True) for arc, _, node in legs]
        yield int(columns[first]), _joined(visits)


def _joined(visits: list[RouteStop]) -> list[RouteStop]:
    """A stop may be two nodes, with an arc for the visit itself."""
    return [
        RouteStop(name, {key: value for visit in same for key, value in visit.values.items()})
        for name, same in groupby(visits, lambda visit: visit.name)
    ]


def _forwards(paths: PathSet, columns: Ints, names: ColumnNames) -> PathSet:
    """The rows read as well backwards, but an arc's name has its tail before its head."""
    votes = np.zeros(paths.n_vehicles)
    for vehicle in range(paths.n_vehicles):
        is_own = paths.vehicle == vehicle
        shared = names.shared_by(columns[is_own].tolist())
        for arc in np.flatnonzero(is_own & (paths.tail != DEPOT) & (paths.head != DEPOT))[:VOTES]:
            indices, places = names.indices[columns[arc]], []
            for node in paths.tail[arc], paths.head[arc]:
                own = names.shared_by(_arcs_at(paths, columns, node))
                places.append(next((k for k, v in enumerate(indices) if v in own - shared), np.nan))
            votes[vehicle] += np.nan_to_num(np.sign(places[1] - places[0]))
    ends = np.where(votes[paths.vehicle] < 0, [paths.head, paths.tail], [paths.tail, paths.head])
    return replace(paths, tail=ends[0], head=ends[1])


def _arcs_at(paths: PathSet, columns: Ints, node: int) -> list[int]:
    """The columns of those that enter or leave it."""
    return list(columns[(paths.tail == node) | (paths.head == node)].tolist())


def _walks(paths: PathSet, taken: Ints) -> Iterator[list[Leg]]:
    """From the depot, and then from the busiest node of what is left."""
    leaving: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
    left = taken * (paths.tail != paths.head)
    for arc in np.flatnonzero(left > 0)[::-1].tolist():
        tail, head = int(paths.tail[arc]), int(paths.head[arc])
        leaving[tail].append((arc, head))
        if not paths.is_directed:
            leaving[head].append((arc, tail))

    def onward(node: int) -> Leg | None:
        while leaving[node] and not left[leaving[node][-1][0]]:
            leaving[node].pop()
        return (leaving[node][-1][0], node, leaving[node][-1][1]) if leaving[node] else None

    for start in sorted(leaving, key=lambda node: (node != DEPOT, -len(leaving[node]), node)):
        legs: list[Leg] = []
        while leg := onward(legs[-1][2] if legs else start):
            left[leg[0]] -= 1
            legs.append(leg)
            if leg[2] in (start, DEPOT):
                yield legs
                legs = []
        if legs:
            yield legs


class _Stops:
    def __init__(
        self, model: Model, x: Floats, names: ColumnNames, paths: PathSet, columns: Ints
    ) -> None:
        self._x, self._names, self._paths, self._columns = x, names, paths, columns
        self._rows, self._by_column = model.matrix, model.matrix.T.tocsr()
        self._is_arc = np.isin(np.arange(model.n_columns), columns)
        self._of_vehicle = cache(lambda k: names.shared_by(columns[paths.vehicle == k].tolist()))

    def at(self, node: int, arc: int, *, is_arrival: bool) -> RouteStop:
        """The stop at one end of an arc."""
        names, paths, column = self._names, self._paths, int(self._columns[arc])
        vehicle = self._of_vehicle(paths.vehicle[arc])
        if node == DEPOT:
            other = _arcs_at(paths, self._columns, max(paths.tail[arc], paths.head[arc]))
            arcs, own = [column], Counter(names.indices[column]) - names.shared_by(other)
        else:
            own = names.shared_by(arcs := _arcs_at(paths, self._columns, node)) - vehicle
        near = [j for j in self._beside(arcs) if own and own <= Counter(names.indices[j])]
        # A family with a further index may meet the vehicle's value there by chance.
        wider = {names.stems[j] for j in near if Counter(names.indices[j]) - own - vehicle}
        values = {
            names.stems[j]: float(self._x[j])
            for j in near
            if Counter(names.indices[j]) <= own + vehicle
            and (names.stems[j] not in wider or own <= vehicle)
        }
        for j in self._beside([column]) if is_arrival else ():
            if names.indices[j] and names.indices[j] == names.indices[column]:  # a flow on the arc
                values[names.stems[j]] = float(self._x[j])
        indices = names.without(column, Counter(names.indices[column]) - own)
        return RouteStop(
            ",".join(indices) or ("depot" if node == DEPOT else f"#{node + 1}"), values
        )

    def _beside(self, arcs: list[int]) -> list[int]:
        """The other columns of their rows."""
        found = np.unique(self._rows[np.unique(self._by_column[arcs].indices)].indices)
        return list(found[~self._is_arc[found]].tolist())
