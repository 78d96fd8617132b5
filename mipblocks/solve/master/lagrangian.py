"""Evaluates the Lagrangian function of a node, which is the only source of its bounds."""

import math
from dataclasses import dataclass

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.model.tolerances import ROUNDING
from mipblocks.solve.lp.dual_bound import best_values, pressed_sides
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.rows import MasterRows
from mipblocks.solve.native.kernels import entry
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.terms import Domain, Priced, Prices
from mipblocks.solve.run.clock import Clock


@dataclass(frozen=True, eq=False)
class DualPoint:
    """Multipliers and what pricing made of them. ``bound`` is valid whatever they are."""

    duals: Floats
    reduced_costs: Floats
    prices: Prices
    priced: Priced
    bound: float


class Lagrangian:
    """All rows but the convexity rows are relaxed. With zero costs, a positive bound is Farkas's
    proof that the node is infeasible."""

    def __init__(
        self, node: Node, rows: MasterRows, pool: ColumnPool, pricer: Pricer, clock: Clock
    ) -> None:
        problem, split = pool.problem, pool.problem.n_block_variables
        self.rows, self.pricer, self.clock = rows, pricer, clock
        self.cost = problem.cost
        lower, upper = node.domain.lower, node.domain.upper
        self.domain = Domain(lower[:split], upper[:split], node.domain.pairs)
        self.master_lower, self.master_upper = lower[split:], upper[split:]
        self.copies = pool.free_copies(node.fixed)
        self.taken = pool.total(node.fixed)
        fixed = rows.entries(pool.columns, node.fixed)
        self.used = np.bincount(fixed.rows, fixed.values, len(rows))
        self.row_lower, self.row_upper = rows.lower - self.used, rows.upper - self.used
        self._has_fixed = len(node.fixed) > 0
        self._every_block = np.where(self.copies > 0, np.inf, -np.inf)

    def project(self, duals: Floats) -> Floats:
        least, most = self.rows.dual_range
        return np.minimum(np.maximum(duals, least), most)

    def evaluate(
        self,
        duals: Floats,
        thresholds: Floats | None = None,
        *,
        cost: Floats | None = None,
        max_columns: int = 1,
        exact: bool = True,
        gap: float = 0.0,
        order: Ints | None = None,
        enough: int | None = None,
    ) -> DualPoint:
        cost = self.cost if cost is None else cost
        duals = self.project(duals)
        if far := self.rows.far_master_columns:
            duals = far.repaired(cost, duals, *self.rows.dual_range)
        reduced_costs = self.rows.reduced_costs(cost, duals)
        if far := self.rows.far_columns:
            far.silence_noise(reduced_costs, cost, duals)
        prices = self.rows.prices(reduced_costs, duals)
        wanted = self._every_block
        with self.clock.timing("pricing"), self.pricer.busy():
            priced = self.pricer.price(
                prices,
                self.domain,
                wanted if thresholds is None else np.minimum(wanted, thresholds),
                max_columns=max_columns,
                exact=exact,
                gap=gap,
                order=order,
                enough=enough,
            )
        rest = float(cost @ self.taken) if self._has_fixed else 0.0
        size = abs(rest)
        if len(self.master_lower):
            master = reduced_costs[-len(self.master_lower) :]
            terms = master * self.master_values(master)
            rest, size = rest + float(terms.sum()), size + float(np.abs(terms).sum())
        bound = _bound(
            priced.bounds, self.copies, duals, self.row_lower, self.row_upper, rest, size
        )
        return DualPoint(duals, reduced_costs, prices, priced, bound)

    def sides(self, duals: Floats) -> Floats:
        return pressed_sides(duals, self.row_lower, self.row_upper)

    def master_values(self, reduced_costs: Floats) -> Floats:
        return best_values(reduced_costs, self.master_lower, self.master_upper)


@entry
def _bound(
    minima: Floats,
    copies: Ints,
    duals: Floats,
    lower: Floats,
    upper: Floats,
    total: float,
    size: float,
) -> float:
    """Adds the blocks' and the rows' terms, and takes off what rounding may have added.

    The sum is compensated (Neumaier, 1974), so that its error does not grow with its length.
    """
    lost = 0.0
    for k in range(len(minima) + len(duals)):
        term, i = 0.0, k - len(minima)
        if i < 0 and copies[k] > 0:
            if minima[k] == math.inf:
                return math.inf
            term = copies[k] * minima[k]
        elif i >= 0 and duals[i] != 0:
            term = duals[i] * (lower[i] if duals[i] > 0 else upper[i])
        after = total + term
        lost += (total - after) + term if abs(total) >= abs(term) else (term - after) + total
        total, size = after, size + abs(term)
    return total + lost - ROUNDING * size if math.isfinite(total) else total
