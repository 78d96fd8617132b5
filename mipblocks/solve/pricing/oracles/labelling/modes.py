"""Searches a network once for each setting of the binaries that concern a whole path."""

import math

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.pricing.oracles.labelling.labels import Terms
from mipblocks.solve.pricing.oracles.labelling.rest_search import RestSearch
from mipblocks.solve.pricing.oracles.labelling.search import PathList, PathSearch, least_value
from mipblocks.solve.run.clock import Clock
from mipblocks.structure.routes import Network


class ModeSearch(PathSearch):
    """Such as the type of a vehicle, or the class of goods that it carries."""

    def __init__(self, network: Network, variables: slice, clock: Clock) -> None:
        super().__init__(network, variables)
        self._modes = [RestSearch(network, variables, rules, clock) for rules in network.rules]
        for mode in self._modes:
            mode.memory = self.memory

    def prepare(
        self, linear: Floats, lower: Floats, upper: Floats, terms: Terms, meter: Ints
    ) -> None:
        for mode in self._modes:
            mode.prepare(linear, lower, upper, terms, meter)

    def without_arcs(self) -> PathList:
        paths = PathList.joined([mode.without_arcs() for mode in self._modes])
        return paths.part(np.argmin(paths.values, keepdims=True))

    def cheapest(self, threshold: float, exact: bool) -> tuple[list[PathList], float]:
        found, bound = list[PathList](), math.inf
        for mode in self._modes:
            parts, least = mode.cheapest(threshold, exact)
            found, bound = found + parts, min(bound, least)
            threshold = min([threshold, *map(least_value, parts)]) if exact else threshold
        return found, bound

    def through_arcs(self, threshold: float) -> Floats:
        return np.asarray(np.min([mode.through_arcs(threshold) for mode in self._modes], axis=0))

    def all_under(self, threshold: float, most_labels: int) -> PathList:
        return PathList.joined([mode.all_under(threshold, most_labels) for mode in self._modes])
