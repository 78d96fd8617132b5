import numpy as np
import pytest

import mipblocks
from benchmarks.differential import trial
from benchmarks.referees import by_enumeration
from mipblocks.common.settings import BRANCHING_RULES
from mipblocks.model import Decomposition, Model
from mipblocks.solve.engines.branch_and_price.branching import brancher
from mipblocks.solve.engines.branch_and_price.branching.generic import component_bounds
from mipblocks.solve.search.solutions import fractional

BARE = {"cuts": "off", "without": ("presolve", "heuristics", "enumeration")}


def lattice(repair):
    """Two copies of the simplex with corners 000, 110, 101 and 011 must sum to 111 above a base
    of 1. Each corner taken half does that, and no two do, unless one copy pays for a repair."""
    block = [[1, 1, 1, -2, -repair]]
    model = Model(
        np.vstack([np.kron(np.eye(2), block), np.tile(np.eye(3, 5), 2)]),
        cost=[0, 0, 0, 0, 5] * 2,
        row_lower=3,
        row_upper=3,
        lower=[1, 1, 1, 0, 0] * 2,
        upper=[2, 2, 2, 1, 1] * 2,
        integer=True,
    )
    return Decomposition(model, [0, 1, -1, -1, -1])


def test_whole_sums_that_do_not_split_are_cut_off_by_both_children(search_of):
    search = search_of(lattice(repair=1), **BARE)
    relaxation = search.relax(search.root(), slack=None)
    assert relaxation.value == pytest.approx(0) and not fractional(relaxation.z[:3]).any()
    assert not search.solutions.offer_relaxation(relaxation, "test")
    splits = component_bounds(search.pool, relaxation)
    assert splits
    for split in splits:
        for restriction in split.children():
            rows = search.rows(restriction.rows)
            entries = rows.entries(search.pool.columns, relaxation.columns)
            inside = entries.times(np.eye(len(rows))[-1]) @ relaxation.weights
            assert not rows.lower[-1] - 0.01 <= inside <= rows.upper[-1] + 0.01


@pytest.mark.parametrize("branching", BRANCHING_RULES)
@pytest.mark.parametrize(("repair", "answer"), [(1, ("optimal", 5)), (0, ("infeasible", None))])
def test_every_rule_is_complete_where_whole_sums_do_not_split(branching, repair, answer):
    blocks = lattice(repair)
    assert by_enumeration(blocks.model) == answer
    options = {"method": "branch-and-price", "branching": branching, **BARE}
    result = mipblocks.optimize(blocks.model, blocks, **options)
    assert (result.status, result.objective) == answer


def test_random_patterns_of_general_integers_keep_their_optimum(spy):
    proposals = spy(brancher, "component_bounds")
    for seed in range(12):
        outcome = trial(seed, "patterns", branching="generic", reformulation="auto", **BARE)
        assert (outcome.fault, outcome.fallbacks) == (None, []), seed
    assert sum(map(bool, proposals)) >= 3
