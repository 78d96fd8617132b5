"""Fills the stations of a line one after another, in a beam search that keeps the fullest."""

import numpy as np
from numpy.random import Generator
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, FloatTable, Ints, IntTable
from mipblocks.common.stopping import check_limits
from mipblocks.solve.engines.branch_and_price.heuristics.diving import (
    DivePlan,
    Diver,
    solve_residual,
)
from mipblocks.solve.engines.branch_and_price.heuristics.heuristic import Heuristic, Visit
from mipblocks.solve.engines.branch_and_price.heuristics.moves import natural_rounding
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import BEAM
from mipblocks.solve.master.node import Node, Restriction
from mipblocks.solve.search.fixing import Fixing
from mipblocks.solve.search.state import Search
from mipblocks.structure.skeleton.tasks import NONE


class StationBeam(Heuristic):
    """It knows only the loads and the precedences. A dive sets the other variables, if it can."""

    name = "station-beam"

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._turns = 0

    def obstacle(self) -> str | None:
        return None if self.search.propagator.windows else "no tasks are ordered along the blocks"

    def start(self, root: Node) -> Node:
        self._fill(root, Fixing(self.search.problem), BEAM.first_width)
        return root

    def run(self, visit: Visit, work_limit: float) -> None:
        self._fill(visit.here.node, visit.fixing, BEAM.width)

    def _fill(self, node: Node, fixing: Fixing, width: int) -> None:
        """From either end, in turns."""
        search, lower, upper = self.search, node.domain.lower, node.domain.upper
        assert search.propagator.windows
        line, is_mirrored = search.propagator.windows.line, self._turns % 2
        self._turns += 1
        way, lag = (np.s_[..., ::-1], line.lag.T) if is_mirrored else (np.s_[...], line.lag)
        weight = np.where(line.allowed(upper), line.weight, np.inf)[way]
        width = max(min(width, BEAM.most_cells // weight.size), 1)
        search.other_work += BEAM.cell_work * width * weight.size
        stations = fullest_first(weight, line.room(lower, upper)[way], lag, width, search.random)
        if stations is None:
            return
        taken = line.option[way][np.arange(len(stations)), stations]
        child = search.propagator.restrict(node, Restriction(at_least=(taken, 1.0)))
        if child and (start := solve_residual(search, child)):
            Diver(search, fixing, start, natural_rounding(search)).dive(DivePlan(), self.name)


def fullest_first(
    weight: FloatTable, room: Floats, lag: IntTable, width: int, random: Generator
) -> Ints | None:
    """A station for each task, as early as may be. It cannot take one where its weight is infinite.

    Each of ``width`` partial plans fills the next station at random, a few times over.

    >>> lag = np.full((3, 3), NONE)
    >>> lag[2, 0] = 1
    >>> weight = np.array([[2.0, 2.0], [3.0, 3.0], [1.0, 1.0]])
    >>> fullest_first(weight, np.array([3.0, 4.0]), lag, 20, np.random.default_rng(0)).tolist()
    [0, 1, 1]
    """
    n, count = weight.shape
    is_allowed = np.isfinite(weight)
    last = count - 1 - is_allowed[:, ::-1].argmax(axis=1)
    size = np.where(is_allowed.any(axis=1), weight.min(axis=1), 0.0)
    # Of equal loads, the one with the larger tasks leaves more ways to go on.
    worth = size + BEAM.large_first * size**2 / max(size.max(), 1e-9)
    plans = np.full((1, n), count)
    for station in range(count):
        check_limits()
        plans = plans[np.arange(width * BEAM.fillings) % len(plans)]
        keys = (worth + worth.mean() + 1e-9) * random.random(plans.shape)
        keys += (last == station) * keys.max()
        is_ready = is_allowed[:, station] & (plans == count) & ~_lagging(plans, lag, station)
        plans[_filled(is_ready, plans < count, weight[:, station], room[station], lag, keys)] = (
            station
        )
        plans = plans[np.all((plans < count) | (last > station), axis=1)]
        if not len(plans):
            return None
        placed = plans < count
        distinct = np.unique(placed @ random.random(n), return_index=True)[1]
        plans = plans[distinct[np.argsort(-(placed[distinct] @ worth), kind="stable")[:width]]]
        if plans[0].max() < count:
            break
    best: Ints = plans[0]
    return best


def _lagging(plans: IntTable, lag: IntTable, station: int) -> Bools:
    """For each plan, the tasks that a lag keeps from this station."""
    later, earlier = np.nonzero(lag > 0)
    arcs = sparse.csr_array(
        (np.ones(len(later)), (np.arange(len(later)), later)), (len(later), len(lag))
    )
    return np.asarray((plans[:, earlier] + lag[later, earlier] > station) @ arcs > 0)


def _filled(
    is_ready: Bools, placed: Bools, weight: Floats, room: float, lag: IntTable, keys: FloatTable
) -> Bools:
    """For each plan, the tasks that the station takes: that of the highest key, while any fits."""
    precedes = (lag.T != NONE).astype(np.float32)
    waiting = (~placed).astype(np.float32) @ precedes
    taken, left = np.zeros_like(placed), np.full(len(placed), room)
    plans = np.arange(len(placed))
    while len(plans):
        fits = (
            is_ready[plans] & ~taken[plans] & (waiting[plans] == 0) & (weight <= left[plans, None])
        )
        tasks, goes_on = (keys[plans] * fits).argmax(axis=1), fits.any(axis=1)
        plans, tasks = plans[goes_on], tasks[goes_on]
        taken[plans, tasks] = True
        left[plans] -= weight[tasks]
        waiting[plans] -= precedes[tasks]
    return taken
