"""Reads a NetworkX graph with resources as a network for labelling."""

import math
from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats
from mipblocks.common.errors import InputError
from mipblocks.common.stopping import checked
from mipblocks.model.master import GraphPricer, by_name, finite
from mipblocks.solve.engines.own_pricers.built_in import BlockKind
from mipblocks.solve.engines.own_pricers.kind import Rows
from mipblocks.structure.routes import NO_ITEM, Network, NetworkBlock

ROUNDING_SLACK = 1e-12  # of a resource's limit, by which a sum of its amounts may be off
LONGEST_WALK = 10  # times the nodes; where the resources allow longer ones, stops are counted


class _Part(NamedTuple):
    """What a node or an edge adds to a path."""

    cost: float
    amounts: Floats
    rows: Mapping[Any, float]


class _Arc(NamedTuple):
    """``edge`` is as NetworkX names it. The rest is as a `Network` has it."""

    edge: tuple[Any, ...]
    parts: tuple[_Part, ...]
    step: Floats
    ready: Floats
    latest: Floats


class GraphKind(BlockKind):
    """Its variables are the arcs. Each brings the cost and the rows of its head."""

    def __init__(self, name: str, stated: GraphPricer, rows: Rows, seed: int) -> None:
        arcs = _Reader(stated, rows).arcs()
        if not arcs:
            raise InputError(
                f"no edges lead from {stated.source!r} to {stated.sink!r} in its limits"
            )
        self._edges, self._source = [arc.edge for arc in arcs], stated.source
        network = _network(arcs, stated)
        entries = [
            (value, rows[row], j)
            for j, arc in enumerate(arcs, 1)
            for part in arc.parts
            for row, value in part.rows.items()
        ]
        values, places, variables = np.array(entries).reshape(-1, 3).T
        where = places.astype(np.int64), variables.astype(np.int64)
        matrix = sparse.csr_array((values, where), shape=(len(rows), 1 + len(arcs)))
        names = tuple(",".join(map(str, edge)) for edge in self._edges)
        block = NetworkBlock.of(network, np.arange(len(arcs)), names)
        super().__init__(name, block, np.append(0.0, network.cost), matrix, seed)

    def data(self, x: Floats) -> Any:
        """The path's nodes; in a multigraph its edges, with their keys."""
        leaving = {self._edges[j][0]: self._edges[j] for j in np.flatnonzero(x[1:] > 0.5).tolist()}
        path, node = [], self._source
        while node in leaving:
            path.append(leaving.pop(node))
            node = path[-1][1]
        return path if len(path[0]) > 2 else [self._source, *(edge[1] for edge in path)]


class _Reader:
    def __init__(self, stated: GraphPricer, rows: Rows) -> None:
        import networkx as nx

        if not isinstance(stated.graph, nx.Graph):
            raise InputError(f"it needs a NetworkX graph, not a {type(stated.graph).__name__}")
        for end in (stated.source, stated.sink):
            if end not in stated.graph:
                raise InputError(f"its graph has no node {end!r}")
        self._graph, self._stated, self._rows = stated.graph.to_directed(as_view=True), stated, rows
        self._limits = np.array([*stated.resources.values()])
        described = [*self._graph.nodes.values(), *self._graph.edges.values()]
        for resource in stated.resources:
            if not any(resource in own for own in described):
                raise InputError(f"no node or edge has the resource {resource!r}")

    def arcs(self) -> list[_Arc]:
        """A node's amounts count after its window is met, as a service time does. A depot that is
        both ends has its cost, rows and amounts once, at the start."""
        graph, source, sink = self._graph, self._stated.source, self._stated.sink
        nodes = {v: self._part(own, f"node {v!r}", v) for v, own in graph.nodes.items()}
        windows = {v: self._window(own, v) for v, own in graph.nodes.items()}
        slack, arcs = ROUNDING_SLACK * np.abs(self._limits), []
        for edge, attributes in checked(graph.edges.items()):
            tail, head = edge[:2]
            if tail == head or (source != sink and (head == source or tail == sink)):
                continue
            own = self._part(attributes, f"edge {edge!r}")
            parts = (own, *[nodes[head]] * (head != source), *[nodes[tail]] * (tail == source))
            step, (ready, due) = nodes[tail].amounts + own.amounts, windows[head]
            if head != source:
                due = np.minimum(due, self._limits - nodes[head].amounts)
            ready = np.maximum(ready, windows[tail][0] + step)
            if np.all(ready <= due + slack) and np.all(windows[tail][0] <= windows[tail][1]):
                arcs.append(_Arc(edge, parts, step, ready, due - step + slack))
        return _on_paths(arcs, source, sink)

    def _part(self, attributes: Mapping[Any, Any], what: str, *name: Hashable) -> _Part:
        amounts = [finite(attributes.get(r, 0), f"{r!r} of {what}") for r in self._stated.resources]
        if min(amounts, default=0) < 0:
            raise InputError(f"{what} uses a negative amount of a resource")
        by_default = [row for row in name if row in self._rows]
        rows = by_name(attributes.get("rows", by_default), f"the rows of {what}")
        if unknown := [row for row in rows if row not in self._rows]:
            raise InputError(f"{what} names the row {unknown[0]!r}, which the master lacks")
        cost = finite(attributes.get("cost", 0), f"the cost of {what}")
        return _Part(cost, np.array(amounts), rows)

    def _window(self, attributes: Mapping[Any, Any], node: Hashable) -> tuple[Floats, Floats]:
        ready, due = np.zeros(len(self._limits)), self._limits.copy()
        try:
            for resource, (earliest, latest) in attributes.get("windows", {}).items():
                r = list(self._stated.resources).index(resource)
                ready[r] = max(finite(earliest, "") if earliest is not None else 0, 0)
                if latest is not None and latest != math.inf:
                    due[r] = min(finite(latest, ""), due[r])
        except (AttributeError, TypeError, ValueError):
            wanted = "must map the pricer's resources to (earliest, latest)"
            raise InputError(f"the windows of node {node!r} {wanted}") from None
        return ready, due


def _on_paths(arcs: list[_Arc], source: Hashable, sink: Hashable) -> list[_Arc]:
    """Without the arcs that the source does not lead to, or that do not lead to the sink."""
    import networkx as nx

    graph = nx.DiGraph(arc.edge[:2] for arc in arcs)
    graph.add_nodes_from((source, sink))
    reached, reaching = nx.descendants(graph, source), nx.ancestors(graph, sink)
    reached, reaching = reached | {source}, reaching | {sink}
    return [arc for arc in arcs if arc.edge[0] in reached and arc.edge[1] in reaching]


def _network(arcs: list[_Arc], stated: GraphPricer) -> Network:
    import networkx as nx

    ends = {stated.source, stated.sink}
    inner = nx.DiGraph(arc.edge[:2] for arc in arcs)
    inner.remove_nodes_from(ends)
    is_acyclic = nx.is_directed_acyclic_graph(inner)
    place = {v: k for k, v in enumerate(nx.topological_sort(inner) if is_acyclic else inner, 1)}
    sink = len(place) + 1
    tail = np.array([place.get(arc.edge[0], 0) for arc in arcs])
    head = np.array([place.get(arc.edge[1], sink) for arc in arcs])
    step, ready, latest = (np.array([arc[k] for arc in arcs]) for k in (2, 3, 4))
    item = np.full(len(arcs), NO_ITEM)
    if not is_acyclic:
        # Labels go in the order of the first resource, so every arc on a cycle must use some.
        item = np.where(head < sink, head - 1, NO_ITEM)
        limits = np.array([*stated.resources.values()])
        can_lead = step[(tail > 0) & (head < sink)].min(axis=0) * LONGEST_WALK * sink > limits
        if can_lead.any():
            windowed = ready.std(axis=0) / np.where(limits > 0, limits, 1.0)
            order = np.argsort(np.where(can_lead, -windowed, 1.0), kind="stable")
            step, ready, latest = step[:, order], ready[:, order], latest[:, order]
        else:
            step, ready, latest = (
                np.column_stack([np.full(len(arcs), stops), table])
                for stops, table in ((1.0, step), (1.0, ready), (sink - 1.0, latest))
            )
    cost = np.array([sum(part.cost for part in arc.parts) for arc in arcs])
    step, ready, latest = (np.ascontiguousarray(t, np.float64) for t in (step, ready, latest))
    return Network(sink + 1, tail, head, item, cost, step, ready, latest, is_acyclic, False)
