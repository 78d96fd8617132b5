"""Sets what labels remember of items and cuts, and adds to it where forgetting has misled."""

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.model.colours import colour_of, sum_by
from mipblocks.solve.native.bits import as_words
from mipblocks.solve.pricing.compiled.counters import Counters
from mipblocks.solve.pricing.oracles.labelling.labels import Terms
from mipblocks.solve.pricing.oracles.tuning import LABELLING
from mipblocks.structure.routes import Network


class Memory:
    """``variables`` are the network's among those of the counters."""

    def __init__(self, network: Network, variables: slice) -> None:
        self._network, self._variables = network, variables
        self.neighbours = as_words(_nearest(network))
        self._nearest = self.neighbours.copy()
        self._counters: Counters | None = None
        self._kept_by_cut: dict[int, Bools] = {}
        self._names: list[int] = []
        self.kept = np.zeros((network.n_nodes, 0), np.int64)

    def terms(self, linear: Floats, counters: Counters) -> Terms | None:
        """None for what has no place in a label: pairs, and cuts that do not count arcs in twos."""
        if counters is not self._counters:
            self._adopt(counters)
        if not self._is_plain:
            return None
        penalty = counters.penalty[self._cuts]
        odd = self._odd & as_words(penalty[None] > 0) if len(penalty) else self._odd
        cost = linear[self._variables][: len(self._odd)]
        if len(self._heavy[0]):
            arc, cut, pairs = self._heavy
            cost = cost + np.bincount(arc, pairs * penalty[cut], len(cost))
        return Terms(cost, odd, penalty, self.neighbours, self.kept)

    def forget_items(self) -> None:
        """Under other duals, other cycles pay. Learning them again is cheaper than knowing all."""
        self.neighbours[:] = self._nearest

    def _adopt(self, counters: Counters) -> None:
        flags = np.unpackbits(self.kept.view(np.uint8), axis=1, bitorder="little").astype(bool)
        self._kept_by_cut.update(zip(self._names, flags.T, strict=False))
        start = counters.start[self._variables.start : self._variables.stop + 1]
        is_on_arcs = start[len(self._network.tail)] == start[-1]
        start = start[: len(self._network.tail) + 1]
        entries = slice(start[0], start[-1])
        arc, weight = np.arange(len(start) - 1).repeat(np.diff(start)), counters.weight[entries]
        self._cuts, cut = np.unique(counters.counter[entries], return_inverse=True)
        is_joined = np.any(counters.following[self._variables] >= 0)
        is_even = (counters.divisor[self._cuts] == 2) & np.isfinite(counters.penalty[self._cuts])
        self._counters, self._is_plain = (
            counters,
            bool(is_even.all() and is_on_arcs and not is_joined),
        )
        odd = np.zeros((len(start) - 1, len(self._cuts)), dtype=bool)
        odd[arc, cut] = weight % 2 == 1
        self._odd = as_words(odd)
        self._heavy = [part[weight > 1] for part in (arc, cut, weight // 2)]
        self._names = sum_by(cut, colour_of(arc), len(self._cuts)).tolist()
        kept = np.zeros((self._network.n_nodes, len(self._cuts)), dtype=bool)
        for k, name in enumerate(self._names):
            kept[:, k] = self._kept_by_cut.get(name, False)
        self.kept = as_words(kept)


def _nearest(network: Network) -> Bools:
    """For each item the nearest ones, and a last row for the arcs that have no item."""
    count = int(network.item.max()) + 1
    near = np.zeros((count + 1, max(count, 1)), dtype=bool)
    near[-1] = True
    if not network.is_acyclic:
        inner = (network.tail > 0) & (network.head < network.sink)
        ends: tuple[Ints, Ints] = network.tail[inner] - 1, network.head[inner] - 1
        # A prize is no distance, but then the main resource is.
        length = network.cost[inner] if network.cost.min() >= 0 else network.step[inner, 0]
        distance = np.full((count, count), np.inf)
        np.minimum.at(distance, ends, length)
        nearest = np.argsort(distance + distance.T, axis=1, kind="stable")
        np.put_along_axis(near[:-1], nearest[:, : LABELLING.neighbours - 1], True, axis=1)
    return near
