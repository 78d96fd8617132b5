import numpy as np
import pytest

import mipblocks as mb
from examples import generators
from mipblocks.model import BORDER, Decomposition
from mipblocks.solve.engines.branch_and_price.heuristics import diving
from mipblocks.solve.engines.branch_and_price.heuristics.columns import taking
from mipblocks.solve.engines.branch_and_price.heuristics.destroy import destroy
from mipblocks.solve.engines.branch_and_price.heuristics.master_mips import LocalBranching
from mipblocks.solve.engines.branch_and_price.heuristics.moves import (
    columns_first,
    natural_rounding,
    variables_first,
)

MEDIANS = generators.p_median(16, 4, seed=1)
ASSIGNMENTS = [generators.assignment(5, 20, seed=2), generators.assignment(10, 30, seed=3)]
# Which of tied columns a dive takes varies with the processor, so one model would show nothing.
MANY_ASSIGNMENTS = [generators.assignment(10, 30, seed=seed) for seed in (1, 2, 3, 4, 7)]


def paths(start, plan, monkeypatch):
    """The rank of the move made at each depth, for each leaf of a search that is 4 moves deep."""
    leaves, ranks = [], {}

    def children(self, step, source):
        if step.depth == 1:
            ranks[step] = ()
        path = ranks.setdefault(step, ranks.get("next"))
        made = sum(len(key) == len(path) + 1 for key in step.tabu)
        ranks["next"] = key = (*path, made)
        if step.depth == 4:
            leaves.append(key)
        yield diving.Move(key, None), None if step.depth == 4 else start.relaxation

    monkeypatch.setattr(diving.Diver, "_children", children)
    start.visit.diver.dive(plan, "diving")
    return leaves


def test_a_pure_dive_follows_one_path(root, monkeypatch):
    assert paths(root(MEDIANS), diving.PURE, monkeypatch) == [(0, 0, 0, 0)]


def test_limited_discrepancy_deviates_twice_at_most_in_the_first_three_steps(root, monkeypatch):
    expected = [(*top, 0) for top in np.ndindex(3, 3, 3) if sum(top) <= 2]
    assert paths(root(MEDIANS), diving.LIMITED_DISCREPANCY, monkeypatch) == expected


def test_diving_for_feasibility_deviates_once_from_the_bottom_up(root, monkeypatch):
    expected = [(0, 0, 0, 0), (0, 0, 0, 1), (0, 0, 1, 0), (0, 1, 0, 0), (1, 0, 0, 0)]
    assert paths(root(MEDIANS), diving.FOR_FEASIBILITY, monkeypatch) == expected


@pytest.mark.parametrize(
    "name", ["lds-diving", "strong-diving", "restart-diving", "sub-mip-diving"]
)
@pytest.mark.slow
def test_more_search_beats_the_pure_dive(root, name):
    pure, other = (
        [root(model, heuristic=chosen).alone().objective or np.inf for model in MANY_ASSIGNMENTS]
        for chosen in ("diving", name)
    )
    assert np.less(other, pure).sum() > np.greater(other, pure).sum()


def test_a_column_on_the_tabu_list_is_not_taken(root):
    start = root(MEDIANS)
    best = next(columns_first(start.search, start.relaxation, frozenset()))
    other = next(columns_first(start.search, start.relaxation, frozenset({best.key})))
    assert best.key in best.restriction.fixed
    assert best.key not in other.restriction.fixed


def test_the_residual_master_holds_only_proper_columns(root):
    start = root(ASSIGNMENTS[0])
    search, node = start.search, start.relaxation.node
    move = next(columns_first(search, start.relaxation, frozenset()))
    residual = diving.solve_residual(search, search.propagator.restrict(node, move.restriction))
    covered = search.problem.matrix @ search.pool.total(residual.node.fixed)
    rest = search.problem.matrix @ search.pool.total(residual.columns)
    assert covered.any()
    assert not (covered * rest).any()


def test_a_second_plan_does_not_repeat_the_first_path(root):
    start = root(MEDIANS)
    diver = start.visit.diver
    diver.dive(diving.PURE, "diving")
    rounds = start.search.rounds
    diver.dive(diving.PURE, "diving")
    assert start.search.rounds == rounds


def test_a_dive_leaves_spare_bins_open(root):
    start = root(generators.cutting_stock())
    search = start.search
    for move in columns_first(search, start.relaxation, frozenset()):
        if move.restriction.fixed is not None:
            assert search.pool.dense(0, move.restriction.fixed).any(axis=1).all()


def test_columns_that_overlap_in_a_covering_row_are_trimmed(root):
    start = root(generators.cutting_stock())
    search, node = start.search, start.relaxation.node
    heaviest = start.relaxation.columns[search.pool.dense(0, start.relaxation.columns).any(axis=1)]
    ids = heaviest[:1].repeat(search.problem.copies[0])
    covered, demand = search.problem.matrix @ search.pool.total(ids), search.problem.row_lower
    trimmed = search.problem.matrix @ search.pool.total(taking(search, node, ids).fixed)
    assert (covered > demand).any()
    assert trimmed.tolist() == np.minimum(covered, demand).tolist()


def test_a_single_block_keeps_its_continuous_variables_free(root):
    start = root(generators.lot_sizing())
    restriction = next(columns_first(start.search, start.relaxation, frozenset())).restriction
    assert not len(restriction.fixed)
    assert start.search.problem.integer[restriction.at_most[0]].all()


def test_models_with_linking_columns_dive_on_variables(unsolved):
    assert natural_rounding(unsolved(generators.resource_allocation())) is variables_first
    assert natural_rounding(unsolved(MEDIANS)) is columns_first


def test_a_dive_ends_though_integer_variables_can_be_rounded_up_for_ever(root):
    model = mb.Model(
        [[2, -2, 1]], row_lower=1, row_upper=1.5, upper=[np.inf, np.inf, 0.5], integer=[1, 1, 0]
    )
    start = root(Decomposition(model, np.array([BORDER])), heuristic="diving")
    assert start.alone().objective is None


def test_destroying_splits_the_incumbent(root):
    start = root(ASSIGNMENTS[1], heuristic="feasibility-diving")
    start.alone()
    partial = destroy(start.visit, 0.3)
    ids = np.concatenate([partial.kept, partial.freed, partial.idle])
    assert sorted(ids) == sorted(start.search.solutions.incumbent())
    assert len(partial.freed) == 3
    assert partial.node.fixed.tolist() == partial.kept.tolist()


def test_local_branching_must_keep_four_fifths_of_the_incumbents_columns(root):
    start = root(ASSIGNMENTS[1], heuristic="feasibility-diving")
    start.alone()
    node, used = start.relaxation.node, start.search.solutions.incumbent()
    ids = np.union1d(used, node.warm.columns)
    mip = LocalBranching(start.search)._model(node, ids)
    assert ids[mip.matrix[[-1]].indices].tolist() == sorted(used)
    assert (len(used), mip.row_lower[-1]) == (10, 8)
