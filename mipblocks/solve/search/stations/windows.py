"""Narrows each task's window of stations: what must come before it needs room, and what after."""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, FloatTable, Ints, IntTable
from mipblocks.solve.master.tuning import STATIONS
from mipblocks.solve.native.kernels import allocating_entry, inner
from mipblocks.solve.search.stations.line import Line
from mipblocks.structure.skeleton.tasks import NONE


class BothWays(NamedTuple):
    """A line of n tasks and its mirror image, in which task j is task ``n + j``.

    ``allowed`` and ``lag`` have a row for each of those, and ``room`` one for each way.
    """

    allowed: IntTable
    lag: IntTable
    room: FloatTable
    weight: Floats


class Windows:
    """``work`` is the effort so far, in rough microseconds."""

    def __init__(self, line: Line) -> None:
        self.line, self.work = line, 0.0
        self._lag = np.vstack([line.lag, line.lag.T])

    def excluded(self, lower: Floats, upper: Floats, *, shaves: bool = False) -> Ints | None:
        """Options that no solution within these bounds takes; None if there is no solution.

        Shaving tries each task at the ends of its window, and sees whether the others still fit.
        """
        line = self.line
        allowed, room = line.allowed(upper), line.room(lower, upper)
        allowed &= line.weight <= room
        both = np.vstack([allowed, allowed[:, ::-1]]).astype(np.int64)
        ways = BothWays(both, self._lag, np.array([room, room[::-1]]), line.least_weight)
        most = STATIONS.shaving_steps if shaves else STATIONS.narrowing_steps
        first, left = both.argmax(axis=1), np.array([most])
        is_feasible = _windows(ways, first, left, shaves)
        self.work += STATIONS.call_work + (most - int(left[0])) * STATIONS.step_work
        if not is_feasible:
            return None
        stations, (earliest, from_end) = np.arange(len(room)), first.reshape(2, -1, 1)
        allowed &= (stations >= earliest) & (stations[::-1] >= from_end)
        excluded: Ints = line.option[line.allowed(upper) & ~allowed]
        return excluded


@inner
def _fits(ways: BothWays, first: Ints, task: int, station: int, load: Floats) -> bool:
    """With the task there, every run of stations that ends there must hold all that it has to."""
    n = len(ways.weight)
    way, j = task // n, task % n
    for s in range(station + 1):
        load[s] = 0.0
    load[station] = ways.weight[j]
    for i in range(n):
        last = len(load) - 1 - first[(1 - way) * n + i]
        if i != j and (ways.lag[task, i] != NONE or last <= station):
            load[min(first[way * n + i], station)] += ways.weight[i]
    excess = 0.0
    for s in range(station, -1, -1):
        excess += load[s] - ways.room[way, s]
        if excess > 0:
            return False
    return True


@inner
def _narrow(ways: BothWays, first: Ints, load: Floats, left: Ints) -> bool:
    """Raise each task's ``first`` station until all fit, or no steps are ``left``."""
    n, stations, has_changed = len(ways.weight), len(load), True
    while has_changed:
        has_changed = False
        for task in range(2 * n):
            if left[0] <= 0:
                return True
            station, last = first[task], stations - 1 - first[(task + n) % (2 * n)]
            for i in range(n):
                if ways.lag[task, i] != NONE:
                    station = max(station, first[task // n * n + i] + ways.lag[task, i])
            while station <= last:
                left[0] -= n + station
                if ways.allowed[task, station] and _fits(ways, first, task, station, load):
                    break
                station += 1
            if station > last:
                return False
            has_changed |= station > first[task]
            first[task] = station
    return True


@allocating_entry
def _windows(ways: BothWays, first: Ints, left: Ints, shaves: bool) -> bool:
    n, stations = len(ways.weight), ways.room.shape[1]
    load, trial = np.zeros(stations), np.zeros(2 * n, np.int64)
    if not _narrow(ways, first, load, left):
        return False
    task = unchanged = 0
    while shaves and unchanged < 2 * n and left[0] > 0:
        mirrored = (task + n) % (2 * n)
        for k in range(2 * n):
            trial[k] = first[k]
        trial[mirrored] = stations - 1 - first[task]
        if trial[mirrored] == first[mirrored] or _narrow(ways, trial, load, left):
            task, unchanged = (task + 1) % (2 * n), unchanged + 1
            continue
        first[task], unchanged = first[task] + 1, 0
        if not _narrow(ways, first, load, left):
            return False
    return True
