"""Times branch-and-price with one Python pricer, in mipblocks and in PySCIPOpt."""

import argparse
import statistics
import sys
import time
from collections import Counter
from typing import Any, NamedTuple

import mipblocks as mb
from benchmarks.own_pricers import with_scip
from benchmarks.own_pricers.colouring import first_fit, heaviest_stable_set, random_graph
from examples.own_pricer_cutting import best_pattern, orders


class Problem(NamedTuple):
    """The arguments of `with_scip.Master`."""

    needs: dict
    price: Any
    start: list
    limits: dict | None = None
    greedy: Any = None


def cutting_stock(seed):
    roll, demand = orders((30, 40, 50)[seed % 3], seed=seed)
    limits = {width: (0, min(roll // width, wanted)) for width, wanted in demand.items()}

    def greedy(needs):
        rolls = []
        for width in sorted(Counter(needs).elements(), reverse=True):
            free = next((pieces for pieces in rolls if sum(pieces) + width <= roll), None)
            rolls.append([width]) if free is None else free.append(width)
        return [(dict(Counter(pieces)), n) for pieces, n in Counter(map(tuple, rolls)).items()]

    def price(duals, _, bounds):
        return best_pattern(roll, duals, bounds)

    return Problem(demand, price, greedy(demand), limits, greedy)


def colouring(seed):
    graph = random_graph(*((60, 0.3), (70, 0.5), (100, 0.7))[seed % 3], seed)

    def price(duals, pairs, _):
        together, apart = ([(a, b) for a, b, own in pairs if own == kind] for kind in (True, False))
        return dict.fromkeys(heaviest_stable_set(graph, duals, together, apart), 1) or None

    start = [(dict.fromkeys(vertices, 1), 1) for vertices in first_fit(graph)]
    return Problem(dict.fromkeys(range(len(graph)), 1), price, start)


def by_mipblocks(problem, seconds):
    needs, price, start, limits, _ = problem

    def pricer(request):
        pairs = [(*pair, True) for pair in request.together] + [(*p, False) for p in request.apart]
        column = price(request.duals, pairs, (limits or {}) | request.bounds)
        return mb.Offer([] if column is None else [mb.Column(1, column)], exact=True)

    rows = {row: (need, None) if limits else need for row, need in needs.items()}
    master, columns = mb.Master(rows, integer_costs=True), [mb.Column(1, c) for c, _ in start]
    most = sum(count for _, count in start)
    master.add_pricer("c", pricer, at_most=most, pairs=not limits, features=limits, columns=columns)
    result = mb.optimize(master, time_limit=seconds)
    return result.objective, result.status == "optimal", result.nodes


def by_scip(problem, seconds):
    scip = with_scip.Master(*problem).scip
    scip.setParam("limits/time", seconds)
    scip.optimize()
    return scip.getObjVal(), scip.getStatus() == "optimal", scip.getNNodes()


def timed(solve, problem, seconds):
    calls = []
    counted = problem._replace(price=lambda *given: calls.append(1) or problem.price(*given))
    began = time.perf_counter()
    value, is_proved, nodes = solve(counted, seconds)
    spent = min(time.perf_counter() - began, seconds)
    words = (
        f"{value:.0f}{'' if is_proved else '?'}, {spent:.2f} s, {len(calls)} calls, {nodes} nodes"
    )
    return round(value) if is_proved else None, spent, words


def main() -> int:
    families = {"cutting": cutting_stock, "colouring": colouring}
    parser = argparse.ArgumentParser(prog="python -m benchmarks.own_pricers", description=__doc__)
    parser.add_argument("families", nargs="*", default=list(families))
    parser.add_argument("--models", type=int, default=9, help="of each family")
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--time-limit", type=float, default=30)
    options, faults = parser.parse_args(), 0
    for name in options.families:
        by_mipblocks(families[name](0), 2)  # loads the libraries and kernels
        ratios = []
        for seed in range(options.first, options.first + options.models):
            problem = families[name](seed)
            ours, theirs = (timed(f, problem, options.time_limit) for f in (by_mipblocks, by_scip))
            faults += None not in (ours[0], theirs[0]) and ours[0] != theirs[0]
            ratios.append(theirs[1] / ours[1])
            print(f"{name} {seed}: mipblocks {ours[2]}; PySCIPOpt {theirs[2]}", flush=True)
        print(f"{name}: {statistics.geometric_mean(ratios):.1f} times as fast")
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
