"""Turns the fleets' networks into the tables by customer that the local search reads."""

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.reformulate import Reformulation
from mipblocks.solve.engines.branch_and_price.heuristics.routes.moves import NONE, Roads
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import TOURS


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
