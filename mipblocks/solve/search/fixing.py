"""Fixes original variables by reduced cost, from what it costs to force each in its block."""

import math

import numpy as np

from mipblocks.common.arrays import Floats, Ints, row_of_entries
from mipblocks.reformulate import Reformulation
from mipblocks.solve.lp.dual_bound import best_values, safe_sum
from mipblocks.solve.master.lagrangian import DualPoint, Lagrangian
from mipblocks.solve.master.node import Node, Restriction
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.packing import choice_rows
from mipblocks.solve.search.state import Search

HOPELESS = 1e30  # a forcing cost beyond any gap, and finite so that such costs can be added


class Fixing:
    """Forcing a variable may force others in other blocks, and the costs add up: its copies follow
    a linking column, and the rest of a packing row falls to zero when one variable rises."""

    def __init__(self, problem: Reformulation) -> None:
        self.problem = problem
        choices = choice_rows(problem)
        keep = problem.single[choices.indices]
        self._choice, self._member = row_of_entries(choices)[keep], choices.indices[keep]
        source = problem.copy_of[: problem.n_block_variables]
        self._source: Ints | None = source if problem.has_linking_columns else None

    def forcing_costs(self, lagrangian: Lagrangian, point: DualPoint) -> tuple[Floats, Floats]:
        """By how much the bound rises at least when a block variable leaves its lower bound, and
        when it leaves its upper bound."""
        block_of, domain = self.problem.block_of, lagrangian.domain
        with lagrangian.clock.timing("fixing"):
            _, above, below = lagrangian.pricer.forcing(point.prices.linear, domain)
        base = _minima_without_boxes(lagrangian, point, HOPELESS)
        rise, fall = (np.clip(side - base[block_of], 0, HOPELESS) for side in (above, below))
        free = (domain.lower < domain.upper) & (lagrangian.copies[block_of] > 0)
        rise, fall = rise * free, fall * free
        if self._source is not None:
            # Copies share their bounds once propagation has run to its end, but only then.
            span = np.where(free & (domain.upper - domain.lower == 1), 1.0, 0.0)
            span *= (domain.lower == 0) & (self.problem.upper[: len(span)] == 1)
            return tuple(  # type: ignore[return-value]
                np.maximum(side, span * np.bincount(self._source, span * side)[self._source])
                for side in (rise, fall)
            )
        # Capped, so that taking a variable's own share out of the sum loses no precision.
        leaving = np.minimum(fall[self._member], 1e4 * max(abs(point.bound), 1.0))
        others = np.bincount(self._choice, leaving)[self._choice] - leaving
        extra = np.zeros(len(rise))
        np.maximum.at(extra, self._member, others)
        return rise + extra * free, fall

    def _forcing_costs_within(
        self, lagrangian: Lagrangian, point: DualPoint, room: float
    ) -> Floats:
        """The same for leaving the lower bound, found only as far as they could fit the room."""
        base = _minima_without_boxes(lagrangian, point, -np.inf)
        with lagrangian.clock.timing("fixing"):
            thresholds = base + room * (1 + 1e-6) + 1e-6
            above = lagrangian.pricer.forcing_below(point.prices, lagrangian.domain, thresholds)
        base = base[self.problem.block_of]
        return np.where(np.isfinite(base), above - np.where(np.isfinite(base), base, 0.0), 0.0)

    def tightened(self, search: Search, relaxation: Relaxation) -> Node | None:
        """The node without the values that no better solution takes; None if nothing is left."""
        node, point, improving = relaxation.node, relaxation.centre, search.objective.improving
        if point is None or math.isinf(improving) or not search.settings.uses("fixing"):
            return node
        if (capped := self._within_objective(node, improving)) is not None:
            return search.propagator.restrict(node, capped)
        restriction = self.restriction(node, relaxation.lagrangian, point, improving)
        return node if restriction is None else search.propagator.restrict(node, restriction)

    def _within_objective(self, node: Node, improving: float) -> Restriction | None:
        """What the objective alone leaves to a linking column such as a makespan, in all copies.

        No forcing cost shows it, since the duals spread that column's cost over the blocks.
        """
        if self._source is None:
            return None
        problem, lower, upper = self.problem, node.domain.lower, node.domain.upper
        copies, cost = problem.per_variable(problem.copies), problem.cost
        least = safe_sum(copies * cost * best_values(cost, lower, upper))
        source, split = self._source, problem.n_block_variables
        rate = np.bincount(source, cost[:split])[source] * (np.bincount(source) > 1)[source]
        if math.isinf(least) or not rate.any():
            return None
        with np.errstate(divide="ignore", invalid="ignore"):
            reach = np.where(rate != 0, max(improving - least, 0.0) / np.abs(rate), np.inf)
        reach = np.where(problem.integer[:split], np.floor(reach + 1e-6), reach)
        shrinks = reach < (1 - 1e-6) * (upper - lower)[:split] - 1e-6
        capped, raised = np.flatnonzero(shrinks & (rate > 0)), np.flatnonzero(shrinks & (rate < 0))
        if not shrinks.any():
            return None
        return Restriction(
            at_most=(capped, lower[capped] + reach[capped]),
            at_least=(raised, upper[raised] - reach[raised]),
        )

    def restriction(
        self, node: Node, lagrangian: Lagrangian, point: DualPoint, improving: float
    ) -> Restriction | None:
        """The bounds that every solution below ``improving`` meets; None when none is new."""
        problem, split = self.problem, self.problem.n_block_variables
        lower, upper = node.domain.lower, node.domain.upper
        room = improving - point.bound + 1e-9 * max(abs(improving), 1.0)
        if lagrangian.pricer.exact_is_costly:
            rise, fall = self._forcing_costs_within(lagrangian, point, room), np.zeros(split)
        else:
            rise, fall = self.forcing_costs(lagrangian, point)
        master = point.reduced_costs[split:]
        with np.errstate(divide="ignore"):
            reach = np.floor(room / np.abs(master) + 1e-6)
        most = np.append(np.where(rise > room, 0, np.inf), np.where(master > 0, reach, np.inf))
        least = np.append(np.where(fall > room, 0, np.inf), np.where(master < 0, reach, np.inf))
        span = np.where(problem.integer, upper - lower, 0.0)
        capped = np.flatnonzero((most < span) & np.isfinite(lower))
        raised = np.flatnonzero((least < span) & np.isfinite(upper))
        if not len(capped) and not len(raised):
            return None
        return Restriction(
            at_most=(capped, lower[capped] + most[capped]),
            at_least=(raised, upper[raised] - least[raised]),
        )


def _minima_without_boxes(lagrangian: Lagrangian, point: DualPoint, closed: float) -> Floats:
    """What forcing costs are measured from. A block with no copy left gets the value ``closed``."""
    base = np.where(lagrangian.copies > 0, point.priced.bounds, closed)
    for box, price in point.prices.boxes:
        base[box.block] -= min(price, 0.0)
    return base
