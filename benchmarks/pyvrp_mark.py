"""A specialist's mark: PyVRP beside our local search, on the routing models it can express.

Needs `pip install pyvrp`. It is handed the customers, and we read the rows. Each cell has the best
value at the limit, and the seconds to come within 1 % of the optimum.
"""

import argparse
import math
import sys
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pyvrp

import mipblocks
from benchmarks.instances import read_index
from benchmarks.runner import Outcome, Runner
from benchmarks.table import markdown

SCALE, FORBIDDEN = 10, 10**7  # PyVRP takes whole numbers, and has no missing arcs
OURS = {"Local search": "mipblocks --heuristic local-search", "Default": "mipblocks"}


class Customers(NamedTuple):
    """Place 0 is the depot."""

    cost: np.ndarray
    demand: np.ndarray
    capacity: float
    vehicles: int
    duration: np.ndarray | None = None
    windows: np.ndarray | None = None


def from_two_commodities(model: mipblocks.Model) -> Customers:
    """Edges are x_i_j, and the last place is the depot's copy."""
    side = dict(zip(model.row_names, model.row_lower, strict=True))
    count = 1 + sum(name.startswith("flow_") for name in side)
    cost = np.full((count, count), np.inf)
    for name, value in zip(model.column_names, model.cost, strict=True):
        kind, i, j = name.split("_")
        if kind == "x":
            cost[int(i), int(j) % count] = cost[int(j) % count, int(i)] = value
    demand = np.array([0, *(side[f"flow_{i}"] / 2 for i in range(1, count))])
    capacity = -model.matrix[[model.row_names.index("couple_0_1")]].min()
    return Customers(cost, demand, capacity, round(side["space_out"] / capacity))


def from_three_indices(model: mipblocks.Model) -> Customers:
    """Arcs are x_i_j_k, and any place after the customers is the depot's copy."""
    row = {name: i for i, name in enumerate(model.row_names)}
    count = 1 + sum(name.startswith("visit_") for name in row)
    cost, duration = np.full((count, count), np.inf), np.zeros((count, count))
    demand, windows = np.zeros(count), np.tile([0.0, FORBIDDEN / SCALE], (count, 1))
    for column, name in enumerate(model.column_names):
        kind, *places, vehicle = name.split("_")
        i, j = int(places[0]) % count, int(places[-1]) % count
        if kind == "time":
            windows[i] = model.lower[column] * (i > 0), model.upper[column]
        elif kind == "x":
            cost[i, j] = model.cost[column]
            demand[i] = model.matrix[row[f"capacity_{vehicle}"], column]
            if (link := row.get(name.replace("x", "time_link"))) is not None:
                duration[i, j] = model.matrix[link, column] - model.row_upper[link]
    vehicles = sum(name.startswith("depart_") for name in row)
    return Customers(cost, demand, model.row_upper[row["capacity_0"]], vehicles, duration, windows)


def by_pyvrp(customers: Customers, seconds: float) -> Outcome:
    def whole(values: np.ndarray) -> np.ndarray:
        return np.round(np.minimum(SCALE * values, FORBIDDEN)).astype(int)

    count, start = len(customers.demand), time.perf_counter()
    cost, demand = whole(customers.cost), whole(customers.demand)
    duration = 0 * cost if customers.duration is None else whole(customers.duration)
    windows = [(0, FORBIDDEN)] * count if customers.windows is None else whole(customers.windows)
    np.fill_diagonal(cost, 0)
    np.fill_diagonal(duration, 0)
    clients = [
        pyvrp.Client(i, delivery=[demand[i]], tw_early=windows[i][0], tw_late=windows[i][1])
        for i in range(1, count)
    ]
    capacity = [round(SCALE * customers.capacity)]
    fleet = pyvrp.VehicleType(customers.vehicles, capacity, tw_late=windows[0][1])
    places = [pyvrp.Location(0, 0) for _ in range(count)]
    data = pyvrp.ProblemData(places, clients, [pyvrp.Depot(0)], [fleet], [cost], [duration])
    incumbents = []

    def stop(best: int) -> bool:
        now, last = time.perf_counter() - start, incumbents[-1]["objective"] if incumbents else None
        if best < FORBIDDEN and best / SCALE != last:
            incumbents.append({"seconds": now, "objective": best / SCALE})
        return now > seconds

    pyvrp.solve(data, stop, collect_stats=False)
    return {"incumbents": incumbents}


def cell(outcome: Outcome, optimum: float) -> str:
    found = outcome.get("incumbents", ())
    near = (one["seconds"] for one in found if one["objective"] <= 1.01 * optimum)
    seconds = min(near, default=math.inf)
    value = f"{found[-1]['objective']:.6g}" if found else "none"
    return value + (f", {seconds:.3f}" if seconds < math.inf else "")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.pyvrp_mark", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds index.tsv")
    parser.add_argument("--time-limit", type=float, default=5)
    parser.add_argument("--results", type=Path, default=Path(__file__).with_name("results"))
    options, rows = parser.parse_args(), []
    runner = Runner(options.results, options.time_limit, sys.executable)
    readers = {
        "undirectedrouting": from_two_commodities,
        "cvrp": from_three_indices,
        "vrptw": from_three_indices,
    }
    chosen = [one for one in read_index(options.folder) if one.suite in ("fresh", "wide")]
    chosen = [one for one in chosen if one.family in readers]
    ours = runner.outcomes(list(OURS.values()), chosen, 1)
    for one in chosen:
        theirs = by_pyvrp(readers[one.family](mipblocks.read(one.path)), options.time_limit)
        outcomes = theirs, *(runs[one.name] for runs in ours.values())
        cells = (cell(outcome, one.optimum) for outcome in outcomes)
        rows.append([one.name.rpartition("/")[2], f"{one.optimum:g}", *cells])
    print(markdown(["Model", "Optimum", "PyVRP", *OURS], rows))


if __name__ == "__main__":
    main()
