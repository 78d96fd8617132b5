"""Checks labelling against a list of all paths, each completed by HiGHS, on random rests."""

import argparse
import sys
from collections.abc import Iterator

import numpy as np

from benchmarks.random_models.routes.rests import model_with_rests
from benchmarks.referees import by_highs
from mipblocks.model import Model
from mipblocks.reformulate.paths import in_paths
from mipblocks.simplify.routes import routes_of
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.columns import to_dense
from mipblocks.solve.pricing.terms import Domain, Prices
from mipblocks.solve.run.clock import Clock
from mipblocks.structure.routes import Fleet


def all_paths(fleet: Fleet, arcs=(), node=0, level=-np.inf) -> Iterator[tuple[int, ...]]:
    """Those within the plain resources. The side rules play no part."""
    network = fleet.network
    if node == network.sink or (node == 0 and network.may_be_empty):
        yield arcs
    for arc in np.flatnonzero(network.tail == node).tolist():
        if network.head[arc] not in network.head[list(arcs)] and np.all(
            level <= network.latest[arc]
        ):
            after = np.maximum(level + network.step[arc], network.ready[arc])
            yield from all_paths(fleet, (*arcs, arc), network.head[arc], after)


def completions(fleet: Fleet, path: np.ndarray, price: np.ndarray) -> Model:
    rest = fleet.network.rest
    is_away = ~np.isin(rest.customer, [-1, *fleet.customer[fleet.network.head[path > 0]]])
    rows = abs(rest.terms) @ is_away == 0
    return Model(
        rest.terms[rows],
        cost=price,
        row_upper=(rest.side - rest.on_arcs @ path)[rows],
        row_lower=np.full(rows.sum(), -np.inf),
        lower=np.where(is_away, rest.resting, rest.lower),
        upper=np.where(is_away, rest.resting, rest.upper),
        integer=rest.integer,
        offset=-price @ rest.resting,
    )


def faults(seed: int) -> Iterator[str]:
    routes = routes_of(model_with_rests(seed))
    problem = routes and in_paths(routes)
    if not problem or not (rest := problem.fleets[0].network.rest) or not len(rest.cost):
        return
    fleet, block, random = problem.fleets[0], problem.blocks[0], np.random.default_rng(seed)
    size = len(fleet.network.tail)
    price = rest.cost
    if seed % 2:
        price = random.random(len(price)) * (
            rest.may_cost - random.random(len(price)) * rest.may_earn
        )
    paths = np.array(
        [np.bincount(arcs, minlength=size) if arcs else np.zeros(size) for arcs in all_paths(fleet)]
    )
    answers = [by_highs(completions(fleet, path, price)) for path in paths]
    if any(answer.status not in ("optimal", "infeasible") for answer in answers):
        return
    own = np.array([np.inf if one.objective is None else one.objective for one in answers])
    pricer = Pricer([block], Clock())
    for _ in range(6):
        linear, upper = np.append(random.normal(-8, 12, size), price), block.upper.copy()
        upper[:size] = random.random(size) < 0.9
        values = np.where(paths @ (1 - upper[:size]) == 0, paths @ linear[:size] + own, np.inf)
        domain, least = Domain(block.lower, upper), values.min(initial=np.inf)
        priced = pricer.price(Prices(linear), domain, np.full(1, np.inf), max_columns=3)
        if not np.isclose(priced.bounds[0], least, atol=1e-5):
            yield f"the bound is {priced.bounds[0]}, and the least value {least}"
        for k, value in enumerate(priced.values):
            point = to_dense(priced.columns, k, np.array([0, len(linear)]))
            model = completions(fleet, point[:size], price)
            excess = model.matrix @ (point[size:] + rest.resting) - model.row_upper
            if excess.max(initial=0) > 1e-5 or not np.isclose(linear @ point, value, atol=1e-6):
                yield f"a point of value {value} is none"
        through = pricer.forcing_below(Prices(linear), domain, np.full(1, least + 30))[:size]
        if np.any(through > np.where(paths > 0, values[:, None], np.inf).min(axis=0) + 1e-5):
            yield "an arc's bound is too high"


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.rest_check", description=__doc__)
    parser.add_argument("--models", type=int, default=2000)
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    options, wrong = parser.parse_args(), 0
    for seed in range(options.first, options.first + options.models):
        if fault := next(faults(seed), None):
            print(seed, fault, flush=True)
            wrong += 1
    print(f"{wrong} of {options.models} are wrong")
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())
