import itertools

import numpy as np
import pytest

from benchmarks.differential import trial
from mipblocks.model import Decomposition, Model
from mipblocks.solve.cuts.subset_rows import SubsetRows

INF = np.inf


def bins_for_two(lower, upper, item_cost=0.0, copies=5):
    """Three items and bins that hold two: an odd demand leaves half a bin in the master."""
    model = Model(
        np.vstack([np.kron(np.eye(copies), [1, 1, 1, -2]), np.tile(np.eye(3, 4), copies)]),
        cost=np.tile([item_cost] * 3 + [1], copies),
        row_lower=[-INF] * copies + [lower] * 3,
        row_upper=[0] * copies + [upper] * 3,
        upper=1,
        integer=True,
    )
    return Decomposition(model, [*range(copies), -1, -1, -1])


def cuts_at_root(search):
    relaxation = search.relax(search.root(), slack=None)
    assert np.any(relaxation.weights % 1 > 0.1)
    return relaxation, SubsetRows(search.pool).separate(relaxation, 10)


@pytest.mark.parametrize("sides", [(1, 1), (1, INF), (-INF, 1, -1), (3, 3), (-INF, 3, -1)])
def test_a_cut_removes_the_master_solution_and_no_whole_one(search_of, all_columns, sides):
    search = search_of(bins_for_two(*sides))
    relaxation, cuts = cuts_at_root(search)
    assert len(cuts) == 1
    rows, ids = search.rows(tuple(cuts)), all_columns(search)

    def table(columns):
        entries = rows.entries(search.pool.columns, columns)
        return np.array([entries.times(unit) for unit in np.eye(len(rows))])

    assert table(relaxation.columns)[-1] @ relaxation.weights > cuts[0].upper + 0.4
    choices = list(itertools.combinations_with_replacement(range(len(ids)), 5))
    activities = table(ids)[:, choices].sum(axis=2)
    within = (search.problem.implied_row_upper >= activities[1:4].T).all(axis=1)
    assert activities[-1, within].max() == cuts[0].upper


def test_covering_rows_whose_surplus_pays_give_no_cut(search_of):
    assert cuts_at_root(search_of(bins_for_two(1, INF, item_cost=-0.1)))[1] == []


@pytest.mark.slow
def test_random_set_problems_keep_their_optimum(spy):
    rounds = spy(SubsetRows, "separate")
    for seed in range(25, 41):
        outcome = trial(seed, "items", cuts="master", without=("heuristics", "enumeration"))
        assert (outcome.fault, outcome.fallbacks) == (None, []), seed
    assert sum(map(bool, rounds)) >= 2
