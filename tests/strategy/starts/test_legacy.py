import pickle
import re
from dataclasses import replace

import numpy as np
import pytest

import mipblocks as mb
from benchmarks.restarts.check import trial
from benchmarks.restarts.models import changed, rostering, rostering_tables, routing, routing_tables
from examples.generators import assignment, bin_packing, lot_sizing, server_location, shuffled
from mipblocks import detect
from mipblocks.model.mip import only_rows
from mipblocks.solve.pricing.oracles.diagram import oracle as diagrams
from mipblocks.solve.pricing.terms import Domain, Prices
from mipblocks.solve.reuse import tree

TREE = {"method": "branch-and-price"}


def taken_over(result):
    """Columns that passed, all columns, cuts that were proved, all cuts."""
    (note,) = (note for note in result.notes if "cuts again" in note)
    return [int(number) for number in re.findall(r"\d+", note.replace(",", ""))]


@pytest.fixture
def checked_by_the_oracles(monkeypatch):
    """Each column that is admitted must be what pricing finds when its values are held."""
    admit = tree.admitted

    def admitted(search, *rest):
        ids, passed = admit(search, *rest)
        assert len(ids)
        size, blocks = search.problem.n_block_variables, len(search.problem.blocks)
        for k in ids[:: len(ids) // 40 + 1]:
            z, block = search.pool.total(np.array([k]))[:size], search.pool.columns.block[k]
            wanted = np.where(np.arange(blocks) == block, np.inf, -np.inf)
            domain = Domain(
                *(np.where(search.problem.integer[:size], z, z + d) for d in (-1e-7, 1e-7))
            )
            assert len(search.pricer.price(Prices(0 * z), domain, wanted).values) == 1
        return ids, passed

    monkeypatch.setattr(tree, "admitted", admitted)


def test_routes_that_no_longer_fit_are_dropped_and_cuts_are_derived_anew(checked_by_the_oracles):
    tables = routing_tables(np.random.default_rng(4), 20)
    first = mb.optimize(routing(tables, 70), without=["enumeration"], **TREE)
    for capacity in (60, 80):  # with more room, yesterday's capacity cuts would be wrong
        model = routing(tables, capacity)
        result = mb.optimize(model, start=first, **TREE)
        passed, columns, proved, _ = taken_over(result)
        assert (passed < columns, proved > 0) == (capacity == 60, True)
        assert result.objective == mb.optimize(model, **TREE).objective != first.objective


def test_identical_blocks_that_come_to_differ_each_get_the_columns(checked_by_the_oracles):
    model = bin_packing()
    first = mb.optimize(model, **TREE)
    smaller = replace(model, row_upper=model.row_upper - 30 * (np.arange(model.n_rows) == 20))
    result = mb.optimize(smaller, start=first, **TREE)
    passed, columns, *_ = taken_over(result)
    assert columns / 2 < passed < columns == 2 * len(first._legacy.whole.stock.columns.block)
    assert result.objective == mb.optimize(smaller, **TREE).objective


def test_all_is_found_again_in_another_order_and_nothing_is_detected(monkeypatch):
    model = assignment(5, 25)
    first = pickle.loads(pickle.dumps(mb.optimize(model, **TREE)))
    rows, columns = np.arange(model.n_rows)[::-1], np.arange(model.n_columns)[::-1]
    parts = {name: getattr(model, name)[::-1] for name in ("cost", "row_lower", "row_upper")}
    names = {name: getattr(model, name)[::-1] for name in ("row_names", "column_names")}
    turned = replace(model, matrix=model.matrix[rows][:, columns], **parts, **names)
    monkeypatch.setattr(detect, "decompose", None)
    result = mb.optimize(turned, start=first)
    passed, all_columns, *_ = taken_over(result)
    assert (result.objective, result.method, passed) == (505, "branch-and-price", all_columns)
    assert len(result.rounds) < len(first.rounds) / 3


def test_no_bound_or_fixing_is_taken_over(optimum):
    model = assignment(5, 25)
    first = mb.optimize(model, **TREE)
    cheaper = replace(model, cost=np.where(model.cost > 45, 0, model.cost))
    assert mb.optimize(cheaper, start=first, **TREE).objective == optimum(cheaper) < 505


def test_new_rows_and_columns_are_placed(optimum):
    model = assignment(4, 16)
    fewer = only_rows(model, np.array([name != "job_3" for name in model.row_names]))
    first = mb.optimize(fewer, **TREE)
    result = mb.optimize(model, start=first, **TREE)
    assert (result.objective, result.decomposition.blocks) == (optimum(model), 4)
    assert taken_over(result)[0] > 0


def test_only_the_blocks_that_have_changed_are_compiled_again(monkeypatch):
    tables = rostering_tables(np.random.default_rng(0), 4, days=14)
    first = mb.optimize(rostering(tables), node_limit=1, **TREE)
    built, build = [], diagrams.build
    monkeypatch.setattr(diagrams, "build", lambda *given: built.append(1) or build(*given))
    tables |= changed({"dislike": tables["dislike"]}, 0.1, np.random.default_rng(0))
    tables["nights"][0] = 2
    result = mb.optimize(rostering(tables), start=first, node_limit=1, **TREE)
    assert (len(built), result.oracles) == (1, first.oracles)


def test_columns_with_stale_amounts_are_mended(checked_by_the_oracles, optimum):
    model = lot_sizing()
    is_demand = (model.row_lower == model.row_upper) & (model.row_lower != 0)
    sides = {n: getattr(model, n) * np.where(is_demand, 0.9, 1) for n in ("row_lower", "row_upper")}
    later = replace(model, **sides)
    result = mb.optimize(later, start=mb.optimize(model, **TREE), **TREE)
    assert (result.objective, taken_over(result)[0]) == (pytest.approx(optimum(later)), 0)


def test_stages_are_taken_over_too():
    model = server_location(5, 6, 4)
    result = mb.optimize(model, start=mb.optimize(model, method="benders"), method="benders")
    assert result.notes[0] == "Took over the earlier decomposition."


def test_blocks_are_found_anew_where_names_only_count():
    model = shuffled(assignment(), 1)
    first = mb.optimize(model, **TREE)
    result = mb.optimize(shuffled(assignment(), 2), start=first, **TREE)
    assert (result.objective, result.decomposition.linking_columns) == (first.objective, 0)


@pytest.mark.parametrize("seed", [1, 2, 3, 4, 5, 7, 8])
def test_random_models_get_the_answers_of_plain_solves(seed):
    assert trial(seed)[0] == []
