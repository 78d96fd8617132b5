from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from mipblocks import optimize


@pytest.fixture(scope="session")
def town():
    """Ten customers of a depot 0, whom trucks of capacity 30 serve at a cost of ``best``."""
    random, n = np.random.default_rng(1), 11
    places, demand = random.integers(0, 100, (n, 2)), np.append(0, random.integers(4, 15, n - 1))
    distance = np.ceil(np.linalg.norm(places[:, None] - places, axis=2))
    sets = range(1 << (n - 1))
    path = np.full((len(sets), n), np.inf)  # through a set of customers, to its last
    for members in sets[1:]:
        for last in (i for i in range(1, n) if members >> (i - 1) & 1):
            rest = members ^ (1 << (last - 1))
            path[members, last] = (path[rest] + distance[last]).min() if rest else distance[0, last]
    load = [demand[1:] @ (members >> np.arange(n - 1) & 1) for members in sets]
    tour = {s: (path[s] + distance[0]).min() for s in sets[1:] if load[s] <= 30}
    best = [0.0]
    for members in sets[1:]:
        best.append(min(cost + best[members ^ s] for s, cost in tour.items() if s & members == s))
    arcs = [(i, j) for i in range(n) for j in range(n) if i != j]
    return SimpleNamespace(n=n, arcs=arcs, distance=distance, demand=demand, best=best[-1])


@pytest.fixture
def keywords(monkeypatch):
    """Those that each solve gets, as far as they are set."""
    calls = []

    def spy(model, **given):
        calls.append({name: value for name, value in given.items() if name != "listener"})
        return optimize(model, **given)

    monkeypatch.setattr("mipblocks.interfaces.plug_in.optimize", spy)
    monkeypatch.setattr("mipblocks.interfaces.scipy.optimize", spy)
    return calls


@pytest.fixture(params=[True, False], ids=["with a solution", "with none"])
def memory_runs_out(request, monkeypatch):
    """Each solve ends at its memory limit. True if it has a solution by then."""

    def stopped(model, **given):
        result = replace(optimize(model, **given), status="memory_limit")
        return result if request.param else replace(result, x=None, objective=None, gap=None)

    monkeypatch.setattr("mipblocks.interfaces.plug_in.optimize", stopped)
    monkeypatch.setattr("mipblocks.interfaces.scipy.optimize", stopped)
    return request.param
