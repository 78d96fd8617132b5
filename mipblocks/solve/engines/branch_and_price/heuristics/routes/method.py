"""Runs the local search on tables made from the networks, and hands its tours to the master."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.reformulate import Reformulation
from mipblocks.solve.engines.branch_and_price.heuristics.heuristic import Heuristic, Visit
from mipblocks.solve.engines.branch_and_price.heuristics.routes.moves import (
    NONE,
    Roads,
    Tours,
    TourState,
    anneal,
)
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import TOURS
from mipblocks.solve.master.node import Node
from mipblocks.solve.pricing.terms import Columns
from mipblocks.solve.search.state import with_columns


class RuinAndRecreate(Heuristic):
    """It knows the fleets and the customers. Tours that break another row are refused."""

    name = "ruin-and-recreate"

    def obstacle(self) -> str | None:
        problem = self.search.problem
        if not problem.fleets:
            return "no routes were found in the model"
        if any(fleet.customer[1:-1].min() < 0 for fleet in problem.fleets):
            return "not every node of the network is a customer"
        if any(fleet.network.rest for fleet in problem.fleets):
            return "the vehicles have rows that it does not know"
        is_large = len(self._customers) > TOURS.most_customers
        return "there are too many customers" if is_large else None

    def start(self, root: Node) -> Node:
        """The root with the tours as columns. A customer's dual is its share of its tour's cost."""
        roads, _ = self._roads
        tours = self._search(TOURS.first_moves * len(self._customers))
        ids, duals = self._offer(tours), root.warm.duals.copy()
        costs = self.search.pool.values(ids.clip(0), self.search.problem.cost)
        for v in np.flatnonzero(tours.size).tolist():
            own, base = tours.stops[v, 1 : tours.size[v] + 1], roads.fleet[v] * len(roads.absence)
            there, back = roads.arc[base, own], roads.arc[base + own, 0]
            alone = np.abs(roads.cost[there] + roads.cost[back]) + 1e-9
            rows = len(self.search.problem.blocks) + self._customers[own - 1]
            duals[rows] = costs[v] * alone / alone.sum()
        return replace(root, warm=with_columns(replace(root.warm, duals=duals), ids[ids != NONE]))

    def run(self, visit: Visit, work_limit: float) -> None:
        work = min(work_limit - self.search.work, TOURS.longest_run)
        self._offer(self._search(max(int(work / self._move_work), 1)))

    @cached_property
    def _customers(self) -> Ints:
        return np.setdiff1d(self.search.problem.ends[1], -1)

    @cached_property
    def _roads(self) -> tuple[Roads, Ints]:
        return roads_of(self.search.problem, self._customers)

    @property
    def _move_work(self) -> float:
        return 1 + (len(self._customers) + len(self._roads[0].fleet)) / 15

    def _search(self, moves: int) -> Tours:
        (roads, _), search = self._roads, self.search
        vehicles, stops = len(roads.fleet), len(roads.absence)
        now, saved, best = (
            Tours(np.zeros((vehicles, stops + 2), np.int64), np.zeros(vehicles, np.int64))
            for _ in range(3)
        )
        level, limit = np.empty((2, now.stops.size, roads.step.shape[1]))
        state = TourState(
            np.zeros(vehicles),
            np.zeros(vehicles, np.int64),
            level,
            limit,
            np.full(stops, NONE),
            np.zeros(stops, np.int64),
            search.random.integers(2**62, size=1),
        )
        record = anneal(roads, now, saved, best, state, np.zeros(stops), math.inf)
        arcs = self._arcs(best)[1]
        usual = float(np.median(np.abs(roads.cost[arcs]))) if len(arcs) else 1.0
        temperatures = usual * np.geomspace(TOURS.first_temperature, TOURS.last_temperature, moves)
        chunks = math.ceil(moves * self._move_work / TOURS.chunk_work)
        for chunk in np.array_split(temperatures, chunks):
            record = anneal(roads, now, saved, best, state, chunk, record)
            search.other_work += len(chunk) * self._move_work
            search.check()
        return best

    def _arcs(self, tours: Tours) -> tuple[Ints, Ints]:
        """Each vehicle's, in the order of the variables, after their starts."""
        roads, own = self._roads[0], []
        for v, size in enumerate(tours.size.tolist()):
            stops, base = tours.stops[v, : size + 2], roads.fleet[v] * len(roads.absence)
            arcs = roads.arc[base + stops[:-1], stops[1:]]
            rests = not size and (arcs[0] == NONE or roads.rest[v] != roads.cost[arcs[0]])
            own.append(np.sort(arcs[: 0 if rests else None]))
        return np.cumsum([0, *map(len, own)]), np.concatenate(own)

    def _offer(self, tours: Tours) -> Ints:
        """Returns each vehicle's column. It is `NONE` for one that has no tour and may not rest."""
        (roads, stand_in), problem, pool = self._roads, self.search.problem, self.search.pool
        start, arcs = self._arcs(tours)
        may_rest = np.array([fleet.network.may_be_empty for fleet in problem.fleets])[roads.fleet]
        is_true = may_rest | (np.diff(start) > 0)
        columns = Columns(start, arcs, np.ones(len(arcs)), roads.fleet, np.zeros_like(is_true))
        ids = np.full(len(is_true), NONE)
        ids[is_true] = pool.add(columns, np.flatnonzero(is_true))
        served = np.isin(self._customers, problem.ends[1][arcs])
        master = problem.lower[problem.n_block_variables :].clip(0)
        master[stand_in[1:][~served & (stand_in[1:] != NONE)]] = 1.0
        activity = problem.matrix @ np.append(np.bincount(arcs, minlength=len(roads.cost)), master)
        holds = np.all(
            (problem.row_lower - 1e-6 <= activity) & (activity <= problem.row_upper + 1e-6)
        )
        if holds and is_true.all():
            value = pool.values(ids, problem.cost).sum() + problem.cost[len(roads.cost) :] @ master
            if value < self.search.objective.improving:
                self.search.solutions.offer(ids, np.ones(len(ids)), master, self.name)
        return ids


def roads_of(problem: Reformulation, customers: Ints) -> tuple[Roads, Ints]:
    """Also each customer's cheapest master column that stands in for its visit, or `NONE`.

    ``customers`` are their rows. Of parallel arcs the cheapest is taken.
    """
    networks, split = [fleet.network for fleet in problem.fleets], problem.n_block_variables
    stops, number = len(customers) + 1, np.zeros(len(problem.row_lower) + 1, np.int64)
    number[customers] = np.arange(1, stops)
    tail, head = (number[end] for end in problem.ends)
    width = max(network.step.shape[1] for network in networks)

    def table(name: str, missing: float) -> Floats:
        parts = (getattr(network, name) for network in networks)
        return np.vstack(
            [np.pad(p, ((0, 0), (0, width - p.shape[1])), constant_values=missing) for p in parts]
        )

    step, cost = table("step", 0.0), problem.cost[:split]
    if width and cost.min() < 0 < (usual := np.abs(step[:, 0]).mean()):
        cost = cost + TOURS.tie_break * np.abs(cost).mean() / usual * step[:, 0]
    arc, dearest_first = np.full((len(networks) * stops, stops), NONE), np.argsort(-cost)
    arc[(problem.block_of * stops + tail)[dearest_first], head[dearest_first]] = dearest_first

    failure = 4 * np.abs(problem.cost).max() + 1
    absence = np.append(0.0, np.where(problem.row_lower[customers] > 0, failure, 0.0))
    stand_in, others = np.full(stops, NONE), problem.matrix[customers][:, split:].tocoo()
    for row, column in zip(others.row.tolist(), others.col.tolist(), strict=True):
        if problem.cost[split + column] < absence[row + 1]:
            absence[row + 1], stand_in[row + 1] = problem.cost[split + column], column
    rest = np.append(cost, failure)[arc[::stops, 0]]
    rest = np.where([network.may_be_empty for network in networks], np.minimum(rest, 0.0), rest)

    distance = np.full((stops, stops), np.inf)
    np.minimum.at(distance, (tail, head), cost if cost.min() >= 0 or not width else step[:, 0])
    distance = np.minimum(distance, distance.T)
    np.fill_diagonal(distance, -np.inf)
    nearest = np.argsort(distance[:, 1:], axis=1, kind="stable")[:, : TOURS.nearest] + 1
    fleet = np.arange(len(networks)).repeat(problem.copies)
    windows = table("ready", -1e18), table("latest", 1e18)
    return Roads(arc, cost.copy(), step, *windows, absence, nearest, fleet, rest[fleet]), stand_in
