"""Tasks on a line of stations: what is read, what the windows exclude, and how it is solved."""

from itertools import product

import numpy as np
import pytest

import mipblocks as mb
from benchmarks.differential import trial
from benchmarks.random_models.draft import Column, Draft
from mipblocks.solve.search.stations.windows import Windows
from mipblocks.structure.skeleton.tasks import NONE


def assembly_line(sizes, room, count, arcs, numbers=None):
    """``arcs`` are (earlier, later, lag). The stations that are open cost 1 each."""
    draft, numbers = Draft(), np.arange(1, count + 1) if numbers is None else np.array(numbers)
    x = np.array([draft.add([Column()] * count) for _ in sizes])
    switches = draft.add([Column(cost=1)] * count)
    for s, switch in enumerate(switches):
        load = dict(zip(x[:, s], sizes, strict=True))
        draft.row(load | {switch: -room}, upper=0, block=draft.new_block())
        if s:
            draft.row({switch: 1, switch - 1: -1}, upper=0)
    for options in x:
        draft.row(dict.fromkeys(options, 1), 1, 1)
    for i, j, lag in arcs:
        draft.row(dict(zip([*x[j], *x[i]], [*numbers, *-numbers], strict=True)), lower=lag)
    return draft.planted()


def windows_of(search, **options):
    """For each task, the stations that are left."""
    windows, upper = search.propagator.windows, search.problem.upper.copy()
    if (excluded := windows.excluded(search.problem.lower, upper, **options)) is None:
        return None
    upper[excluded] = 0
    return windows.line.allowed(upper)


def test_what_comes_before_and_after_a_task_needs_room(search_of):
    blocks = assembly_line([3, 3, 2, 3], 5, 4, [(0, 2, 0), (1, 2, 0), (2, 3, 1)])
    left = windows_of(search_of(blocks, without=("presolve",)))
    assert [np.flatnonzero(own).tolist() for own in left] == [[0, 1, 2], [0, 1, 2], [1, 2], [2, 3]]


def test_the_stations_are_ordered_by_their_numbers_and_not_by_their_rows(search_of):
    blocks = assembly_line([3, 3], 5, 3, [(0, 1, 1)], numbers=[2, 3, 1])
    search = search_of(blocks, without=("presolve",))
    line = search.propagator.windows.line
    assert search.problem.block_of[line.option[0]].tolist() == [2, 0, 1]
    assert line.lag.tolist() == [[NONE, NONE], [1, NONE]]


def test_a_tie_that_allows_either_order_is_no_precedence(search_of):
    assert search_of(assembly_line([3, 3], 5, 4, [(0, 1, -1)])).propagator.windows is None


def test_windows_keep_every_assignment_and_shaving_narrows_them(search_of):
    random, shaved_off = np.random.default_rng(0), 0
    plans = np.array(list(product(range(4), repeat=7)))
    for _ in range(20):
        sizes, pairs = (
            random.integers(2, 8, 7),
            np.argwhere(np.triu(random.random((7, 7)) < 0.3, 1)),
        )
        arcs = [(i, j, int(random.random() < 0.1)) for i, j in pairs]
        fits = np.all([(plans == s) @ sizes <= 10 for s in range(4)], axis=0)
        fits &= np.all([plans[:, j] - plans[:, i] >= lag for i, j, lag in arcs], axis=0)
        used = np.array([(plans[fits] == s).any(axis=0) for s in range(4)]).T
        search = search_of(assembly_line(sizes, 10, 4, arcs), without=("presolve",))
        plain, shaved = (windows_of(search, shaves=shaves) for shaves in (False, True))
        assert not fits.any() if shaved is None else np.all(used <= shaved)
        shaved_off += plain is not None and (shaved is None or plain.sum() > shaved.sum())
    assert shaved_off


def test_the_beam_alone_balances_a_line_and_detection_finds_its_stations():
    sizes, arcs = [6, 2, 5, 7, 1, 2, 3, 6, 5, 5, 4], [(k, k + 2, 0) for k in range(9)]
    blocks = assembly_line(sizes, 10, 8, arcs)
    result = mb.optimize(blocks.model, blocks, heuristic="station-beam")
    assert result.objective == mb.optimize(blocks.model, method="compact").objective
    assert mb.decompose(blocks.model)[0].border_rows == blocks.border_rows


@pytest.mark.parametrize("without", [(), ("heuristics", "enumeration")])
def test_random_lines_keep_their_optimum(without, spy):
    excluded = spy(Windows, "excluded")
    trials = [trial(seed, "line", branching="auto", without=without) for seed in range(5)]
    assert not [one.fault or one.fallbacks for one in trials if one.fault or one.fallbacks]
    assert any(some is not None and len(some) for some in excluded)
