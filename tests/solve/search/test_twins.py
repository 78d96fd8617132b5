"""Options of a task that the border cannot tell apart are branched on and cut as one."""

import numpy as np

from benchmarks.differential import trial
from benchmarks.random_models.draft import Column, Draft
from mipblocks.solve.cuts.original.separator import OriginalCuts
from mipblocks.solve.engines.branch_and_price.branching import brancher


def two_rooms(hours):
    """Three jobs take one of two rooms, or are dropped. ``hours[room]`` are their weights in a
    border row that has room for 10."""
    draft = Draft()
    x = np.array([draft.add([Column()] * 3) for _ in range(2)])
    for room, size in zip(x, (4, 5), strict=True):
        draft.row(dict(zip(room, (2, 3, 3), strict=True)), upper=size, block=draft.new_block())
    for options in x.T:
        draft.row(dict.fromkeys([*options, *draft.add([Column(cost=1)])], 1), 1, 1)
    draft.row(dict(zip(x.ravel(), np.ravel(hours), strict=True)), upper=10)
    return draft.planted()


def test_twins_have_exactly_the_same_entries(search_of):
    twins = search_of(two_rooms([[6, 6, 6], [6, 6, 6.000001]])).twins
    assert twins.group.tolist() == [0, 1, 2, 0, 1, 3, 4, 5, 6]
    assert search_of(two_rooms([[6, 6, 6], [7, 7, 7]])).twins is None


def test_a_cover_counts_a_job_in_whichever_room(search_of):
    search = search_of(two_rooms([[6, 6, 6]] * 2))
    z = np.array([0.25] * 6 + [0.5] * 3)
    cuts = OriginalCuts(search.problem, twins=search.twins).separate(z, search.whole().domain)
    assert ([0, 1, 2, 3, 4, 5], [1] * 6, 1) in [
        (cut.variables.tolist(), cut.coefficients.tolist(), cut.upper) for cut in cuts
    ]


def test_random_rooms_keep_their_optimum(spy):
    proposed, without = spy(brancher, "any_twin"), ("heuristics", "enumeration")
    trials = [trial(seed, "rooms", branching="auto", without=without) for seed in range(5)]
    assert not [one.fault or one.fallbacks for one in trials if one.fault or one.fallbacks]
    assert any(proposed)
