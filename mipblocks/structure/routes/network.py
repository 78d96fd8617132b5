"""Defines one vehicle's choices: the paths through a network that stay within its resources."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.model import Block
from mipblocks.structure.routes.rest.rest import Rest
from mipblocks.structure.routes.rest.rules import SideRules
from mipblocks.structure.tuning import LABELLING_WORK

DEPOT = NO_ITEM = -1


@dataclass(frozen=True, eq=False)
class Network:
    """Paths lead from node 0 to the last one, and take no ``item`` twice.

    ``step``, ``ready`` and ``latest`` have a row for each arc and a column for each resource. An
    arc may be taken at a level of at most ``latest``, and leaves ``max(level + step, ready)``.

    If it ``is_acyclic``, all arcs lead to higher nodes. Otherwise an arc's item is its head, and
    every arc between customers uses some of the first resource. With ``is_priced_by_items``, the
    master cares only for a path's items, so of two with the same ones the cheaper is enough.

    Where there is a ``rest``, a path counts only with values that complete it. The ``rules`` are
    the further resources that it implies, in each of some cases that cover all.
    """

    n_nodes: int
    tail: Ints
    head: Ints
    item: Ints
    cost: Floats
    step: Floats
    ready: Floats
    latest: Floats
    is_acyclic: bool
    may_be_empty: bool
    is_priced_by_items: bool = False
    rest: Rest | None = None
    rules: tuple[SideRules, ...] = ()

    is_combinatorial = is_surely_fast = True

    @property
    def noun(self) -> str:
        return "schedule" if self.is_acyclic else "route"

    @property
    def work(self) -> float:
        return LABELLING_WORK.of(len(self.tail))

    @property
    def sink(self) -> int:
        return self.n_nodes - 1

    @property
    def departs(self) -> Bools:
        """The arcs that begin a path with a stop."""
        return np.asarray((self.tail == 0) & (self.head < self.sink))

    @property
    def is_plain_flow(self) -> bool:
        """Whether any whole flow falls into paths that stay within the resources."""
        return self.is_acyclic and not self.step.shape[1] and self.rest is None

    @property
    def n_variables(self) -> int:
        """The arcs, and then the columns of the rest, each counted from its resting value."""
        return len(self.tail) + (len(self.rest.cost) if self.rest else 0)

    @cached_property
    def _leaving(self) -> list[Ints]:
        order = np.argsort(self.tail, kind="stable")
        return np.split(order, np.searchsorted(self.tail[order], np.arange(1, self.n_nodes)))

    def paths_of(self, flow: Floats, count: int) -> Floats:
        """A whole flow as so many paths, a row for each. The last may be empty.

        Its cycles are left out, and so is what takes an arc that the network lacks.
        """
        left, paths = np.rint(flow), np.zeros((count, len(flow)))
        for path in paths:
            node, taken = 0, {}
            while len(arcs := self._leaving[node][left[self._leaving[node]] > 0]):
                left[arcs[0]] -= 1
                taken[node], node = arcs[0], self.head[arcs[0]]
                while node in taken:
                    taken.popitem()
            path[list(taken.values())] = node == self.sink
        return paths


@dataclass(frozen=True, eq=False)
class NetworkBlock(Block):
    """Its variables are the network's. Its rows only conserve flow, and ``network`` says more."""

    network: Network

    @staticmethod
    def of(network: Network, columns: Ints, column_names: tuple[str, ...] = ()) -> "NetworkBlock":
        size, arcs = len(network.tail), np.arange(len(network.tail))
        ends = np.concatenate([network.tail, network.head]), np.tile(arcs, 2)
        shape = network.n_nodes, network.n_variables
        matrix = sparse.csr_array((np.repeat([1.0, -1.0], size), ends), shape)
        leaving = 1.0 * (np.arange(network.sink) == 0)
        rows = matrix[:-1], leaving * (not network.may_be_empty), leaving
        lower, upper, integer = np.zeros(size), np.ones(size), np.ones(size, dtype=bool)
        if rest := network.rest:
            lower = np.append(lower, rest.lower - rest.resting)
            upper = np.append(upper, rest.upper - rest.resting)
            integer = np.append(integer, rest.integer)
        return NetworkBlock(*rows, lower, upper, integer, columns, column_names, network)


def network(block: Block) -> Network | None:
    return block.network if isinstance(block, NetworkBlock) else None
