"""Prices lot sizing whose capacities bind, by a recursion over the amount supplied so far.

When demands and capacities are multiples of one unit, so is some best flow (Florian and Klein,
1971). After each node, the table holds the least cost of every level of supply up to there.
"""

import math
from dataclasses import dataclass

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.solve.pricing.request import Answer, BlockOracle, Request
from mipblocks.solve.run.clock import Clock
from mipblocks.structure.lot_sizing import LotSizing


@dataclass(frozen=True, eq=False)
class SupplyLevels:
    """Hands over to the ``fallback`` when anything but demand could draw flow, and for sides."""

    chain: LotSizing
    unit: float
    fallback: BlockOracle

    def answer(self, request: Request, clock: Clock) -> Answer:
        chain, cost = self.chain, np.append(request.cost * self.unit, 0.0)
        flows = np.concatenate([chain.source, chain.carry, chain.owe, chain.sink])
        flows = flows[flows >= 0]
        # In units. The last entry stands for the arcs that do not exist.
        room = np.append(
            np.minimum(request.upper - chain.base, chain.demand.sum()) / self.unit, 0.0
        )
        if (
            request.pairs
            or request.cuts
            or (request.lower > chain.base)[flows].any()
            or (room[flows] < 0).any()
            or (np.abs(room - np.rint(room))[flows] > 1e-9).any()
            or (cost[chain.carry] + cost[chain.owe] < 0)[
                np.minimum(chain.carry, chain.owe) >= 0
            ].any()
            or (len(chain.sink) and (cost[flows] < 0).any())
        ):
            return self.fallback.answer(request, clock)
        clock.check()
        if (request.lower > request.upper).any():
            return Answer(math.inf, [])
        x = self._minimize(request, cost, np.rint(room), clock)
        work = len(chain.source) * (30 + chain.demand.sum() / self.unit / 100)
        if x is None:
            return Answer(math.inf, [], work)
        return Answer(request.value(x), request.best([x]), work)

    def _minimize(
        self, request: Request, cost: Floats, room: Floats, clock: Clock
    ) -> Floats | None:
        chain, x = self.chain, self.chain.base.copy()
        needed = np.rint(np.cumsum(chain.demand) / self.unit).astype(np.int64)
        level = np.arange(needed[-1] + 1.0)
        caps = np.minimum(np.rint(chain.cap / self.unit), room[chain.source])
        charges, has_setup = np.zeros(len(caps)), chain.setup >= 0
        y = chain.setup[has_setup]
        x[y] = np.where(request.cost[y] < 0, request.upper[y], request.lower[y])
        charges[has_setup] = request.cost[y] * (1 - x[y])
        caps[has_setup] *= request.upper[y]
        value, history = np.where(level == 0, 0.0, np.inf), []
        for t, due in enumerate(needed.tolist()):
            for s in range(*np.searchsorted(chain.source_node, (t, t + 1))):
                clock.check()
                spent = cost[chain.source[s]] * level
                history.append((s, value, value - spent))
                supplied = _window_minimum(value - spent, int(caps[s])) + spent + charges[s]
                value = np.minimum(value, supplied)
            carry, owe = chain.carry[t], chain.owe[t]
            value = value + (level - due) * np.where(level > due, cost[carry], -cost[owe])
            value[due + int(room[carry]) + 1 :] = value[: max(due - int(room[owe]), 0)] = np.inf
        if value[-1] == np.inf:
            return None
        at, supply = int(needed[-1]), np.zeros(len(needed))
        for s, before, relative in reversed(history):
            least, j = max(at - int(caps[s]), 0), chain.source[s]
            start = least + int(relative[least : at + 1].argmin())
            if start < at and relative[start] + cost[j] * at + charges[s] < before[at]:
                x[j] += (at - start) * self.unit
                supply[chain.source_node[s]] += at - start
                if has_setup[s]:
                    x[chain.setup[s]] = 1.0
                at = start
        stock = (np.cumsum(supply) - needed) * self.unit
        x[chain.carry[stock > 0]] += stock[stock > 0]
        x[chain.owe[stock < 0]] -= stock[stock < 0]
        return np.asarray(np.minimum(x, request.upper))


def _window_minimum(values: Floats, reach: int) -> Floats:
    """In place, each value becomes the least of itself and the ``reach`` before it."""
    covered = 0
    while covered < reach:
        shift = min(covered + 1, reach - covered)
        values[shift:] = np.minimum(values[shift:], values[:-shift])
        covered += shift
    return values
