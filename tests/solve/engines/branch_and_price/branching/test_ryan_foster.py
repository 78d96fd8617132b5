import itertools

import numpy as np
import pytest

from benchmarks.differential import trial
from mipblocks.model import Decomposition, Model
from mipblocks.solve.engines.branch_and_price.branching.ryan_foster import RyanFoster

INF = np.inf


def three_items(lower, upper, item_cost=0, opening=1, copies=3):
    """Each bin holds two of three items, so the master takes each pair half."""
    blocks = np.kron(np.eye(copies), [1, 1, 1, -2])
    model = Model(
        np.vstack([blocks, np.tile(np.eye(3, 4), copies)]),
        cost=np.tile([item_cost] * 3 + [opening], copies),
        row_lower=[-INF] * copies + [lower] * 3,
        row_upper=[0] * copies + [upper] * 3,
        upper=1,
        integer=True,
    )
    return Decomposition(model, [*range(copies), -1, -1, -1])


def splits_at_root(search):
    relaxation = search.relax(search.root(), slack=None)
    assert np.any(relaxation.weights % 1 > 0.1)
    return relaxation, RyanFoster(search.pool)(relaxation)


@pytest.mark.parametrize("sides", [(1, 1), (1, INF), (-INF, 1, -1)], ids=["=", ">=", "<="])
def test_each_child_excludes_the_master_solution_and_one_keeps_each_partition(search_of, sides):
    search = search_of(three_items(*sides))
    relaxation, splits = splits_at_root(search)
    assert len(splits) == 3
    for split in splits:
        domains = [search.propagator.restrict(relaxation.node, r).domain for r in split.children()]
        assert not any(search.pool.allowed(relaxation.columns, d).all() for d in domains)
        for bins in itertools.product(range(3), repeat=3):
            x = np.column_stack([np.eye(3)[:, bins], np.ones(3)]).ravel()
            ids = search.pool.add_points(0, search.problem.split(x)[0][0])
            assert sum(search.pool.allowed(ids, domain).all() for domain in domains) == 1


@pytest.mark.parametrize(
    "arguments",
    [(1, INF, -0.1), (3, INF, 0, 1, 6), (-INF, 3, -1, 1, 6)],
    ids=["a surplus pays", "demands above one", "room for several"],
)
def test_items_that_two_copies_may_hold_are_not_paired(search_of, arguments):
    assert splits_at_root(search_of(three_items(*arguments)))[1] == []


def test_random_set_problems_keep_their_optimum(spy):
    proposals = spy(RyanFoster, "__call__")
    settings = {"branching": "ryan-foster", "cuts": "off", "without": ("heuristics", "enumeration")}
    for seed in range(16):
        assert trial(seed, "items", **settings).fault is None, seed
    assert sum(map(bool, proposals)) >= 3
