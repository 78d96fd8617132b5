import shutil
from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from benchmarks.random_models import random_decomposition
from benchmarks.random_models.planning import planning
from examples.generators import assignment, bin_packing, server_location, vehicle_routing
from mipblocks.common.errors import InputError
from mipblocks.formats.checkpoints import read_checkpoint, write_checkpoint
from mipblocks.solve.run.carryover import SAVING
from mipblocks.strategy import auto
from mipblocks.strategy.starts import checkpoint

# Without these, the tree has to do all the work.
TREE = {"method": "branch-and-price", "without": ("enumeration", "heuristics", "local-search")}
BENDERS = {"method": "benders"}
PACKING = bin_packing(20, seed=1)


def planted(seed, family):
    blocks = random_decomposition(seed, family, planted=True)
    return blocks.model, blocks


CASES = {
    "pairs": lambda: ((PACKING,), TREE),
    "routes": lambda: ((vehicle_routing(14),), TREE | {"cuts": "off"}),
    "switches": lambda: (planted(2, "facilities"), TREE),
    "scenarios": lambda: ((server_location(5, 6, 4),), BENDERS),
    "cells": lambda: (planted(20, "two-stages"), BENDERS),
    "periods": lambda: ((planning(("modules", "shedding", "storage"), 2, 240),), BENDERS),
}


@pytest.fixture
def state(tmp_path):
    return tmp_path / "state"


@pytest.mark.parametrize("case", CASES)
def test_a_third_of_the_tree_at_a_time_leads_to_the_same_optimum(case, state):
    """A solve that did closed nodes again would never get to the end."""
    given, options = CASES[case]()
    whole = mb.optimize(*given, **options)
    assert whole.nodes >= 3
    sign, pieces = -1 if whole.model.maximize else 1, []
    while not pieces or pieces[-1].status == "node_limit":
        saved = read_checkpoint(state)
        pieces.append(mb.optimize(*given, checkpoint=state, node_limit=whole.nodes // 3, **options))
        assert len(pieces) < 12
        if saved:
            assert f"Going on from {saved.trees[0].open_nodes} open" in " ".join(pieces[-1].notes)
    assert (pieces[-1].status, pieces[-1].objective) == ("optimal", pytest.approx(whole.objective))
    bounds = [sign * piece.bound for piece in pieces[:-1]]
    values = [sign * piece.objective for piece in pieces if piece.x is not None]
    assert (bounds, values) == (sorted(bounds), sorted(values, reverse=True))
    assert read_checkpoint(state).nodes == sum(piece.nodes for piece in pieces)


def test_a_file_from_the_middle_of_a_solve_is_enough(state, retune, wait_until):
    """The copy is what a kill would have left, with a node in hand."""
    retune(SAVING, least_seconds=0, share_at_risk=0, patience=0, poll_seconds=0.001)
    copy = state.with_name("copy")

    def has_open_nodes():
        saved = state.exists() and read_checkpoint(shutil.copy(state, copy))
        return saved and saved.trees and saved.trees[0].open_nodes > 1

    def listener(event):
        if getattr(event, "nodes", 0) > 3 and not getattr(event, "solution", None):
            raise KeyboardInterrupt(wait_until(has_open_nodes))

    with pytest.MonkeyPatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("mipblocks.solve.run.tracker.REPORT_SECONDS", 0)
        mb.optimize(PACKING, checkpoint=state, listener=listener, **TREE)
    for path in (copy, state):
        result = mb.optimize(PACKING, checkpoint=path, **TREE)
        assert (result.status, result.objective) == ("optimal", 10)
        assert "Going on from" in result.notes[-1]


def test_other_options_keep_the_bound_and_the_columns_but_not_the_nodes(state):
    first = mb.optimize(PACKING, checkpoint=state, node_limit=5, **TREE)
    result = mb.optimize(PACKING, checkpoint=state, branching="generic", **TREE)
    assert (result.status, result.objective) == ("optimal", 10)
    assert result.history[0].bound == first.bound
    assert "Left the saved open nodes aside" in result.notes[2]
    assert result.notes[3].startswith("Took over")


def test_a_finished_solve_gives_its_answer_again_with_no_search(state, monkeypatch):
    odd = mb.Model([[2]], row_lower=1, row_upper=1, integer=True)
    runs = [(assignment(), state, "auto"), (assignment(5, 25), f"{state}2", "compact")]
    runs.append((odd, f"{state}3", "auto"))

    def answers():
        for model, path, method in runs:
            r = mb.optimize(model, checkpoint=path, method=method, solutions=3)
            blocks = r.decomposition and r.decomposition.row_block.tolist()
            yield r.status, r.bound, r.method, blocks, [one.x.tolist() for one in r.solutions]

    first = list(answers())
    monkeypatch.setattr(auto, "solve", None)
    assert list(answers()) == first


def test_a_part_that_was_finished_is_not_solved_again(state, monkeypatch):
    monkeypatch.setattr(auto, "_if_easy", lambda task: None)
    parts = bin_packing(30), bin_packing(30, seed=1)
    vectors = "cost", "row_lower", "row_upper", "upper", "integer"
    model = mb.Model(
        sparse.block_diag([part.matrix for part in parts]),
        **{name: np.concatenate([getattr(part, name) for part in parts]) for name in vectors},
    )
    solved, solve_whole = [], auto.solve_whole

    def counted(task):
        solved.append(task.run.tracker.model.n_columns)
        if len(solved) == 2:
            task.run.clock.interrupted.set()
        return solve_whole(task)

    monkeypatch.setattr(auto, "solve_whole", counted)
    assert mb.optimize(model, checkpoint=state).status == "interrupted"
    result = mb.optimize(model, checkpoint=state)
    assert (result.status, len(solved)) == ("optimal", 3)
    later = mb.optimize(replace(model, cost=2 * model.cost), start=mb.optimize(model))
    assert later.objective == 2 * result.objective
    assert "Took over the earlier decomposition." in later.notes


def test_nodes_are_not_believed_without_the_solution_that_they_rest_on(state):
    model = server_location(5, 6, 4)
    mb.optimize(model, checkpoint=state, node_limit=15, **BENDERS)
    saved = read_checkpoint(state)
    write_checkpoint(saved._replace(solutions=(0 * saved.solutions[0],)), state)
    result = mb.optimize(model, checkpoint=state, **BENDERS)
    assert (result.status, result.objective) == ("optimal", pytest.approx(4.75))
    assert not any("Going on" in note for note in result.notes)


def test_a_full_disk_costs_the_checkpoint_and_not_the_answer(state, monkeypatch):
    def fail(*_):
        raise InputError("No space left on device")

    monkeypatch.setattr(checkpoint, "write_checkpoint", fail)
    result = mb.optimize(assignment(), checkpoint=state, method="compact")
    assert result.status == "optimal"
    assert result.notes[-1] == "The checkpoint was not written: No space left on device."


def test_the_same_command_resumes(command, state):
    mb.write_model(PACKING, model := state.with_name("a.mps"))
    flags = ["--method", TREE["method"], *(f"--without={name}" for name in TREE["without"])]
    solve = "solve", model, "--checkpoint", state, "--node-limit", 3, "--json", *flags
    assert command(*solve).json["status"] == "node_limit"
    assert "after 3 nodes" in command(*solve).json["notes"][0]
    assert "cannot be two of" in command(*solve, "--solution", state).refusal
    assert "is not a checkpoint" in command("solve", model, "--checkpoint", model).refusal
