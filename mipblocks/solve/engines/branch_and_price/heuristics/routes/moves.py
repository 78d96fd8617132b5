"""Improves tours by ruin and recreate, with annealing (Christiaens and Vanden Berghe, 2020)."""

import math
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, FloatTable, Ints, IntTable
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import TOURS
from mipblocks.solve.native.kernels import entry, inlined, inner

NONE, DEPOT = -1, 0


class Roads(NamedTuple):
    """Customers count from 1. ``arc[fleet * stops + a, b]`` leads from one to the other, or is
    `NONE`. A customer that is left out costs ``absence``, and an idle vehicle ``rest``."""

    arc: IntTable
    cost: Floats
    step: FloatTable
    ready: FloatTable
    latest: FloatTable
    absence: Floats
    nearest: IntTable
    fleet: Ints
    rest: Floats


class Tours(NamedTuple):
    """Each vehicle's ``stops``, from the depot to the depot, with ``size`` customers between."""

    stops: IntTable
    size: Ints


class TourState(NamedTuple):
    """By vehicle, the cost and whether it has changed. By vehicle and place, the level on arrival
    and the latest that is in time. By customer, its vehicle. ``seed`` moves on with each draw."""

    cost: Floats
    changed: Ints
    level: FloatTable
    limit: FloatTable
    vehicle: Ints
    absent: Ints
    seed: Ints


@entry
def anneal(
    roads: Roads,
    now: Tours,
    saved: Tours,
    best: Tours,
    state: TourState,
    temperatures: Floats,
    record: float,
) -> float:
    """One move at each temperature. Returns the least cost seen, whose tours are ``best`` if it
    beats the ``record``. ``saved`` equals ``now`` between moves, and every tour stays feasible."""
    for v in range(len(now.size)):
        _copy(now, saved, v)
        state.changed[v] = 1
    value = _reset(roads, now, saved, state)
    for temperature in temperatures:
        _ruin(roads, now, state)
        _recreate(roads, now, state)
        trial = _total(roads, state)
        if trial < value - temperature * math.log(_random(state) + 1e-300):
            value = trial
            for v in range(len(now.size)):
                if state.changed[v]:
                    _copy(now, saved, v)
                    state.changed[v] = 0
            if value < record - 1e-9:
                record = value
                for v in range(len(now.size)):
                    _copy(now, best, v)
        else:
            _reset(roads, now, saved, state)
    return record


@inner
def _reset(roads: Roads, now: Tours, saved: Tours, state: TourState) -> float:
    for customer in range(1, len(state.vehicle)):
        if state.vehicle[customer] != NONE and state.changed[state.vehicle[customer]]:
            state.vehicle[customer] = NONE
    for v in range(len(now.size)):
        if state.changed[v]:
            _copy(saved, now, v)
            _drive(roads, now, state, v)
            state.changed[v] = 0
    return _total(roads, state)


@inner
def _copy(source: Tours, target: Tours, v: int) -> None:
    target.size[v] = source.size[v]
    for place in range(source.size[v] + 2):
        target.stops[v, place] = source.stops[v, place]


@inner
def _total(roads: Roads, state: TourState) -> float:
    total = 0.0
    for cost in state.cost:
        total += cost
    for customer in range(1, len(state.vehicle)):
        total += roads.absence[customer] if state.vehicle[customer] == NONE else 0.0
    return total


@inlined
def _random(state: TourState) -> float:
    state.seed[0] = state.seed[0] * 6364136223846793005 + 1442695040888963407
    return (np.uint64(state.seed[0]) >> np.uint64(11)) / 2.0**53


@inner
def _drive(roads: Roads, tours: Tours, state: TourState, v: int) -> None:
    """Work out a tour's cost and slack. One that has lost its way is emptied."""
    size, base, first = tours.size[v], roads.fleet[v] * len(state.vehicle), v * tours.stops.shape[1]
    cost, is_feasible = 0.0, True
    for r in range(roads.step.shape[1]):
        state.level[first, r], state.limit[first + size + 1, r] = -1e18, 1e18
    for place in range(size + 1 if size else 0):
        arc = roads.arc[base + tours.stops[v, place], tours.stops[v, place + 1]]
        back = roads.arc[base + tours.stops[v, size - place], tours.stops[v, size - place + 1]]
        is_feasible &= arc != NONE
        cost += roads.cost[arc]
        for r in range(roads.step.shape[1]):
            level, at = state.level[first + place, r], first + size - place
            is_feasible &= level <= roads.latest[arc, r]
            state.level[first + place + 1, r] = max(level + roads.step[arc, r], roads.ready[arc, r])
            state.limit[at, r] = min(
                state.limit[at + 1, r] - roads.step[back, r], roads.latest[back, r]
            )
    for place in range(1, size + 1):
        state.vehicle[tours.stops[v, place]] = v if is_feasible else NONE
    state.cost[v], state.changed[v] = cost if size and is_feasible else roads.rest[v], 1
    if not is_feasible:
        tours.size[v], tours.stops[v, 1] = 0, DEPOT
        for r in range(roads.step.shape[1]):
            state.limit[first + 1, r] = 1e18


@inner
def _ruin(roads: Roads, tours: Tours, state: TourState) -> None:
    """Take a string from each of a few tours that pass near one customer."""
    strings = 1 + int(_random(state) * TOURS.most_strings)
    for customer in roads.nearest[1 + int(_random(state) * (len(state.vehicle) - 1))]:
        v = state.vehicle[customer]
        if v == NONE or state.changed[v]:
            continue
        size, place = tours.size[v], 1
        length = 1 + int(_random(state) * min(size, TOURS.longest_string))
        while tours.stops[v, place] != customer:
            place += 1
        begin = min(max(place - int(_random(state) * length), 1), size - length + 1)
        for k in range(begin, begin + length):
            state.vehicle[tours.stops[v, k]] = NONE
        for k in range(begin, size - length + 2):
            tours.stops[v, k] = tours.stops[v, k + length]
        tours.size[v] -= length
        _drive(roads, tours, state, v)
        if not (strings := strings - 1):
            return


@inner
def _recreate(roads: Roads, tours: Tours, state: TourState) -> None:
    """Each absent customer, in random order, goes where it costs least."""
    count = 0
    for customer in range(1, len(state.vehicle)):
        if state.vehicle[customer] == NONE:
            place = int(_random(state) * (count + 1))
            state.absent[count], state.absent[place] = state.absent[place], customer
            count += 1
    for customer in state.absent[:count]:
        least, chosen, after, idle_fleet = roads.absence[customer], NONE, 0, NONE
        for v in range(len(tours.size)):
            if not tours.size[v]:
                if roads.fleet[v] == idle_fleet:
                    continue
                idle_fleet = roads.fleet[v]
            for place in range(tours.size[v] + 1):
                extra = _detour(roads, tours, state, v, place, customer, least)
                if extra < least and _random(state) > TOURS.blink:
                    least, chosen, after = extra, v, place
        if chosen != NONE:
            for k in range(tours.size[chosen] + 1, after, -1):
                tours.stops[chosen, k + 1] = tours.stops[chosen, k]
            tours.stops[chosen, after + 1] = customer
            tours.size[chosen] += 1
            _drive(roads, tours, state, chosen)


@inlined
def _detour(
    roads: Roads, tours: Tours, state: TourState, v: int, place: int, customer: int, least: float
) -> float:
    """Infinite if it is infeasible, or no less than the ``least`` so far."""
    base, own, k = roads.fleet[v] * len(state.vehicle), np.uint64(v), np.uint64(place)
    before = np.uint64(base + tours.stops[own, k])
    after = np.uint64(tours.stops[own, k + np.uint64(1)])
    to = roads.arc[before, np.uint64(customer)]
    onward = roads.arc[np.uint64(base + customer), after]
    if to == NONE or onward == NONE:
        return math.inf
    a, b, at = np.uint64(to), np.uint64(onward), np.uint64(v * tours.stops.shape[1] + place)
    extra = roads.cost[a] + roads.cost[b]
    extra -= roads.cost[np.uint64(roads.arc[before, after])] if tours.size[own] else roads.rest[own]
    if extra >= least:
        return math.inf
    for r in range(np.uint64(roads.step.shape[1])):
        there = max(state.level[at, r] + roads.step[a, r], roads.ready[a, r])
        if state.level[at, r] > roads.latest[a, r] or there > roads.latest[b, r]:
            return math.inf
        if max(there + roads.step[b, r], roads.ready[b, r]) > state.limit[at + np.uint64(1), r]:
            return math.inf
    return float(extra)
