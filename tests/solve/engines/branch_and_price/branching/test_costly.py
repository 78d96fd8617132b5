from types import SimpleNamespace

import numpy as np

from benchmarks.random_models.draft import Column, Draft
from mipblocks.solve.engines.branch_and_price.branching.variables import costly_variables


def bins(*openings):
    """Two bins for each cost of opening one, and six items that cost nothing."""
    draft, holders = Draft(), []
    for opening in np.repeat(openings, 2):
        *items, switch = draft.add([Column()] * 6 + [Column(cost=opening)])
        load = dict(zip(items, range(1, 7), strict=True))
        draft.row(load | {switch: -10 - opening}, upper=0, block=draft.new_block())
        holders.append(items)
    for item in np.transpose(holders):
        draft.row(dict.fromkeys(item, 1), 1, 1)
    return draft.planted()


def splits_at_halves(problem):
    return costly_variables(problem, SimpleNamespace(z=np.full(len(problem.cost), 0.5)))


def test_the_number_of_bins_of_each_type_comes_before_the_items(search_of):
    problem = search_of(bins(2, 3)).problem
    splits = splits_at_halves(problem)
    assert [split.key for split in splits] == np.flatnonzero(problem.cost).tolist()
    down, up = splits[0].children()
    assert (down.rows[0].upper, up.rows[0].lower) == (0, 1)


def test_the_number_of_all_bins_that_cost_alike_comes_before_that(search_of):
    problem = search_of(bins(2, 3, 4)).problem
    (split,) = splits_at_halves(problem)
    down, up = split.children()
    assert down.rows[0].variables.tolist() == np.flatnonzero(problem.cost).tolist()
    assert (down.rows[0].upper, up.rows[0].lower) == (1, 2)


def test_a_number_of_bins_that_is_the_objective_is_left_to_rounding(search_of):
    assert not splits_at_halves(search_of(bins(2)).problem)
