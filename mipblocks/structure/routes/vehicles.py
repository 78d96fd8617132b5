"""Turns one vehicle's arcs into a network, in an order that shows which vehicles are identical."""

from dataclasses import dataclass, replace
from graphlib import TopologicalSorter

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order, dijkstra

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, distinct_values
from mipblocks.common.stopping import check_limits
from mipblocks.model.colours import colour_of, coloured, mix, sum_by
from mipblocks.structure.routes.cycles.subtours import strong_components
from mipblocks.structure.routes.implications import Resource
from mipblocks.structure.routes.network import DEPOT, NO_ITEM, Network
from mipblocks.structure.routes.rest.conditions import Stops
from mipblocks.structure.routes.rest.rest import Rest
from mipblocks.structure.routes.windows import can_bind, lenient, loads, tightened
from mipblocks.structure.tuning import ROUTES


@dataclass(frozen=True, eq=False)
class Vehicle:
    """``column``, the ends, ``cost`` and the rows of ``in_master`` are by arc, and ``customer`` is
    by node. It drives ``paths`` paths, or fewer if it ``may_rest``."""

    column: Ints
    tail: Ints
    head: Ints
    cost: Floats
    in_master: Sparse
    resources: list[Resource]
    customer: Ints
    paths: int
    may_rest: bool
    rest: Rest | None = None

    def with_arcs(self, chosen: Ints, nodes: Ints | None = None) -> "Vehicle":
        """In that order, and with the ``nodes`` in theirs. By default, those that are still met."""
        tail, head = self.tail[chosen], self.head[chosen]
        if nodes is None:
            nodes = distinct_values(np.concatenate([[DEPOT], tail, head]))[1:]
        number = np.full(len(self.customer) + 1, DEPOT)
        number[nodes] = np.arange(len(nodes))
        return replace(
            self,
            column=self.column[chosen],
            tail=number[tail],
            head=number[head],
            cost=self.cost[chosen],
            in_master=self.in_master[chosen],
            resources=[one.of_arcs(chosen) for one in self.resources],
            customer=self.customer[nodes],
            rest=self.rest and self.rest.of_arcs(chosen),
        )

    def in_canonical_order(self) -> "Vehicle":
        """Colours propose the order, so that identical vehicles come out equal."""
        check_limits()
        master, size = self.in_master, len(self.customer) + 1
        tones = [colour_of(*one) for one in self.resources]
        colours = coloured(master, master.data) @ colour_of(np.arange(master.shape[1]))
        colours = mix(colours + colour_of(self.cost) + sum(tones, np.uint64(0)))
        tail, head = self.tail % size, self.head % size
        # Distances tell the periods of a long horizon apart, which would take many refinements.
        graph = sparse.csr_array((1.0 + colours % np.uint64(2**20), (tail, head)), (size, size))
        nodes = colour_of(*(dijkstra(way, indices=size - 1) for way in (graph, graph.T)))
        for near, far in ((tail, head), (head, tail)):
            nodes = mix(nodes + sum_by(near, mix(colours + nodes[far]), size))
        order = np.argsort(mix(mix(colours + nodes[tail]) + nodes[head]), kind="stable")
        ranks = np.argsort([tone.sum() for tone in tones]).tolist()
        sorted_ = replace(self, resources=[self.resources[k] for k in ranks])
        sorted_ = sorted_.with_arcs(order, np.argsort(nodes[:-1], kind="stable"))
        return replace(sorted_, rest=sorted_.rest and sorted_.rest.in_canonical_order())

    def key(self) -> tuple[object, ...]:
        """Equal exactly when two vehicles differ only in their columns."""
        master = self.in_master.sorted_indices()
        arrays = [self.tail, self.head, self.cost, master.indptr, master.indices, master.data]
        arrays += [part for resource in self.resources for part in resource]
        rest = self.rest and self.rest.key()
        return self.paths, self.may_rest, rest, *((array + 0).tobytes() for array in arrays)

    def stops(self) -> Stops:
        """The nodes of one customer are one stop."""
        name = np.where(self.customer >= 0, self.customer, -1 - np.arange(len(self.customer)))
        names, stop = np.unique(name, return_inverse=True)
        tail, head = (
            np.append(stop + 1, depot)[end]
            for end, depot in ((self.tail, 0), (self.head, len(names) + 1))
        )
        return Stops(tail, head, np.pad(names.clip(-1), 1, constant_values=-1))

    def pruned(self) -> "Vehicle":
        """Without the arcs that no path can take, and the resources that no path can break."""
        vehicle = self._alive()
        if not len(vehicle.tail):
            return vehicle
        ends = vehicle.tail, vehicle.head
        binding = [tightened(one, *ends) for one in vehicle.resources if can_bind(one, *ends)]
        return replace(vehicle, resources=binding)._alive()

    def _alive(self) -> "Vehicle":
        alive: Bools = ~np.any([0 * self.tail, *(one.is_dead for one in self.resources)], axis=0)
        size = len(self.customer) + 1
        tail, head = self.tail % size, self.head % size
        graph = sparse.csr_array((np.ones(alive.sum()), (tail[alive], head[alive])), (size, size))
        for way, end in ((graph, tail), (graph.T, head)):
            alive &= np.isin(end, breadth_first_order(way, size - 1, return_predecessors=False))
        return self if alive.all() else self.with_arcs(np.flatnonzero(alive))

    def in_driving_order(self) -> "Vehicle":
        """With every arc leading to a higher node, if that can be."""
        inner = (self.tail != DEPOT) & (self.head != DEPOT)
        tail, head, size = self.tail[inner], self.head[inner], len(self.customer)
        rank = -strong_components(tail, head, size)
        if len(np.unique(rank)) < size:
            return self
        order = np.argsort(rank)
        if np.any(rank[tail] > rank[head]):  # SciPy numbers them so, but does not promise to
            sorter: TopologicalSorter[int] = TopologicalSorter(dict.fromkeys(range(size), ()))
            for earlier, later in zip(tail.tolist(), head.tolist(), strict=True):
                sorter.add(later, earlier)
            order = np.array(list(sorter.static_order()))
        return self.with_arcs(np.argsort(np.argsort(order)[self.tail], kind="stable"), order)

    def loads(self) -> Floats:
        """The nodes' shares of the resource that they use most."""
        size = len(self.customer)
        shares = (loads(one, self.tail, self.head, size) for one in self.resources)
        return max(shares, key=np.sum, default=np.zeros(size))

    def network(self, is_item: Bools, counts_visits: Bools) -> Network:
        """The flags mark the master's rows that allow one arc, and those that count visits."""
        size, inner = len(self.customer), (self.tail != DEPOT) & (self.head != DEPOT)
        is_acyclic = bool(np.all(self.tail[inner] < self.head[inner]))
        item, is_told = self.head, counts_visits
        if is_acyclic:
            item, is_told = self._row_items(is_item, counts_visits)
        resources = self.resources if is_acyclic else self._main_first(inner)
        step, ready, latest = (
            np.array([one[k] for one in resources], np.float64).reshape(-1, len(item)).T.copy()
            for k in range(3)
        )
        return Network(
            n_nodes=size + 2,
            tail=self.tail + 1,
            head=np.where(self.head == DEPOT, size, self.head) + 1,
            item=item,
            cost=self.cost,
            step=step,
            ready=ready,
            latest=lenient(latest),
            is_acyclic=is_acyclic,
            may_be_empty=self.may_rest,
            is_priced_by_items=bool(is_told[self.in_master.indices].all()),
            rest=self.rest,
        )

    def _row_items(self, is_item: Bools, counts_visits: Bools) -> tuple[Ints, Bools]:
        """Also the master's rows in which a path's items tell its entry."""
        arc, row = self.in_master[:, is_item].nonzero()
        rows, number = np.unique(row, return_inverse=True)
        item = np.full(len(self.tail), NO_ITEM)
        if len(rows) > ROUTES.most_items:
            return item, np.zeros_like(is_item)
        item[arc] = number
        return item, is_item & (len(distinct_values(arc)) == len(arc))

    def _main_first(self, inner: Bools) -> list[Resource]:
        """The one that grows on every arc, and by most of its window. A count of the stops comes
        first if none does, or if none soon ends a walk in circles."""
        tail, head, size = self.tail[inner], self.head[inner], len(self.customer)

        def growth(one: Resource) -> float:
            step, width = one.step[inner], (one.latest - one.ready + one.step)[inner].clip(0)
            grows = step.min() > 1e-6 * width.max()
            return float(step.mean() / (step + width).mean()) if grows else 0.0

        def ends_walks(one: Resource) -> bool:
            step, onward = one.step[inner], np.full(size, np.inf)
            np.minimum.at(onward, tail, step)
            reach = one.latest[inner].max() - one.ready[inner].min()
            return bool(2 * reach <= ROUTES.longest_walk * (step + onward[head]).min())

        ranked = sorted(self.resources, key=growth, reverse=True)
        if any(growth(one) > 0 and ends_walks(one) for one in ranked):
            return ranked
        stops = 1.0 + (self.tail != DEPOT), size - 1.0 * (self.head != DEPOT)
        return [Resource(inner.astype(np.float64), *stops, np.zeros_like(inner)), *ranked]
