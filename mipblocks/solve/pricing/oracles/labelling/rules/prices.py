"""Turns the prices of a rest's columns into costs of arcs, and slopes of the side rules."""

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, indicator_of
from mipblocks.solve.pricing.oracles.labelling.rules.tables import RUNNING, RuleLayout
from mipblocks.solve.pricing.oracles.tuning import LABELLING
from mipblocks.structure.routes import Network
from mipblocks.structure.routes.rest.rules import PathLevel, SideRules


class PricedRules:
    """``tables`` are those forwards and backwards, and a label needs a ``width`` of numbers."""

    def __init__(self, network: Network, rules: SideRules) -> None:
        self._rules, self._n_arcs = rules, len(network.tail)
        self._departs = rules.variants.tail == 0
        layout = RuleLayout(network, rules)
        self._hinges, self._spans = layout.hinges, layout.spans
        self._has_priced_span = any(span.factor for span in rules.spans)
        self._drifting = [
            k
            for k, one in enumerate(rules.levels)
            if layout.is_priced[k] and one.column[[0, -1]].min() >= 0
        ]
        self._steps = np.reshape(
            [one.step for one in rules.levels], (len(rules.levels), len(self._departs))
        )
        self._arcs, self._first_variant = np.unique(rules.variants.arc, return_index=True)
        self._baseline, self._is_open = _baseline(rules)
        self._transfer_terms = rules.transfer.terms.toarray()
        self.tables = [layout.tables(is_backward=way) for way in (False, True)]
        self.width = int(self.tables[0].offset[-1])
        self.width += 1 + RUNNING * min(len(rules.spans), LABELLING.running_clocks)

    def arc_costs(self, price: Floats) -> Floats | None:
        """The least that the rest adds to each arc under these prices, which the tables take on.
        None if that has no bound."""
        price = price.copy()
        on_arcs, constant = self._transferred(price)
        drift = np.zeros(len(self._steps))
        for k in self._drifting:
            drift[k] = self._drift(self._rules.levels[k], price)
        parts = np.concatenate([np.maximum(price, 0.0), np.minimum(price, 0.0)])
        if parts[self._is_open].any():
            return None
        cost = self._baseline @ parts + drift @ self._steps + constant * self._departs
        least = np.zeros(self._n_arcs)
        least[self._arcs] = np.minimum.reduceat(cost, self._first_variant) if len(cost) else 0.0
        surcharge = cost - least[self._rules.variants.arc]
        slopes = np.maximum(self._hinges.factor * price[self._hinges.column], 0.0)
        for tables, spans in zip(self.tables, self._spans, strict=True):
            tables.ways["surcharge"][:], tables.hinges["slope"][:] = surcharge, slopes
            tables.drift[:] = drift
            for place, span in enumerate(spans if self._has_priced_span else ()):
                tables.clocks["slope"][place] = (
                    max(span.factor * price[span.column], 0.0) if span.factor else 0.0
                )
        return least + on_arcs

    def _transferred(self, price: Floats) -> tuple[Floats | float, float]:
        """Changes the prices. Returns what has gone to the arcs, and to a constant."""
        on_arcs, _, side, slacks = self._rules.transfer
        multipliers = np.zeros(len(side))
        for row, columns in enumerate(slacks):
            weight = self._transfer_terms[row]
            multipliers[row] = max((price[columns] / -weight[columns]).min(), 0.0)
            _add_exactly(price, np.arange(len(price)), multipliers[row] * weight)
        return (multipliers @ on_arcs if len(side) else 0.0), -float(multipliers @ side)

    def _drift(self, level: PathLevel, price: Floats) -> float:
        """A price on the level at the sink less that at the source is one on every step."""
        columns, signs = level.column[[0, -1]], level.sign[[0, -1]] * [-1, 1]
        drift = max(float((signs * price[columns]).min()), 0.0)
        if drift:
            _add_exactly(price, columns, -drift * signs)
        return drift


def _baseline(rules: SideRules) -> tuple[Sparse, Bools]:
    """What each variant pays for the columns at the cheap ends of their ranges: a matrix for the
    positive parts of the prices and then the negative ones. Also those without such an end."""
    variants, (site, visited, idle), size = rules.variants, rules.ranges, len(rules.ranges.site)
    is_open = np.isinf(visited) | np.isinf(idle)
    visited, idle = np.where(is_open, 0.0, visited), np.where(is_open, 0.0, idle)
    is_there = indicator_of(variants.head, rules.n_stops) @ indicator_of(site, rules.n_stops).T
    is_there = is_there @ sparse.diags_array(1.0 - np.isin(np.arange(size), variants.binary))
    departs, halves = sparse.csr_array(1.0 * (variants.tail == 0)[:, None]), []
    for there, away in zip(visited, idle, strict=True):
        half = is_there @ sparse.diags_array(there - away) + departs @ sparse.csr_array(away[None])
        for binary, value in zip(variants.binary.T, variants.value.T, strict=True):
            half += sparse.diags_array(value - away[binary]) @ indicator_of(binary, size)
        halves.append(half)
    return sparse.hstack(halves, format="csr"), is_open.ravel()


def _add_exactly(price: Floats, columns: Ints, change: Floats) -> None:
    """What cancels leaves no rounding error, which could point to a missing bound."""
    total = price[columns] + change
    is_noise: Bools = np.abs(total) <= 1e-14 * np.abs(change)
    price[columns] = np.where(is_noise, 0.0, total)
