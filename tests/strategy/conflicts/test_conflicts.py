"""Why a model is infeasible, and the least that makes it feasible."""

from pathlib import Path

import numpy as np
import pytest

import mipblocks as mb
from benchmarks.conflicts import verdict
from benchmarks.random_models.infeasible import infeasible_decomposition
from examples.builder import Builder
from mipblocks.common.stopping import Stopped
from mipblocks.strategy.conflicts.search import ConflictSearch
from mipblocks.strategy.conflicts.tuning import CONFLICTS

ROSTER = Path(__file__).parents[4] / "shared" / "cases" / "roster_infeasible.lp.gz"


def shop(needed=(2, 2, 3), most=2):
    """Three people work at most so many of three days."""
    build = Builder("shop")
    work = [[build.column(f"work[{p},{d}]", 1) for d in range(3)] for p in ("ann", "bob", "cat")]
    for person, own in zip(("ann", "bob", "cat"), work, strict=True):
        build.row(f"days[{person}]", [(1, x) for x in own], upper=most)
    for d, count in enumerate(needed):
        build.row(f"cover[{d}]", [(1, own[d]) for own in work], lower=count)
    build.row("harmless", [(1, work[0][0]), (1, work[1][1])], upper=2)
    return build.model()


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 2, 3, 5, 6, 13, 14])
def test_scip_confirms_conflicts_of_random_models(seed):
    model = infeasible_decomposition(seed).model
    assert verdict(model, mb.conflict(model)) == "confirmed"


def test_bounds_of_integers_get_only_so_much_time(retune):
    retune(CONFLICTS, integer_bounds_seconds=0.0)
    model = infeasible_decomposition(4).model
    found = mb.conflict(model)
    assert not found.is_minimal
    assert verdict(model, found) == "confirmed but for bounds of integers"


def test_a_conflict_is_grouped_and_can_be_written(tmp_path):
    found = mb.conflict(shop(), by="days:1")
    assert {name: len(rows) for name, rows in found.families.items()} == {
        "days[*]": 3,
        "cover[*]": 3,
    }
    assert (len(found.blocks), found.blocks["border"]) == (4, found.families["cover[*]"])
    assert (found.is_minimal, found.bounds) == (True, ())
    found.write(tmp_path / "conflict.mps")
    assert mb.optimize(tmp_path / "conflict.mps").status == "infeasible"
    assert mb.read(tmp_path / "conflict.mps").row_names == found.rows


def test_a_feasible_model_is_said_to_be_so(tmp_path):
    found = mb.conflict(model := shop(most=3))
    assert (found.status, found.rows, model.violation(found.x)) == ("feasible", (), None)
    with pytest.raises(mb.InputError, match="is feasible"):
        found.write(tmp_path / "conflict.mps")


def test_at_a_limit_the_set_so_far_is_not_called_minimal(monkeypatch):
    def out_of_time(*_):
        raise Stopped("time_limit")

    assert mb.conflict(shop(), time_limit=0).status == "unknown"
    monkeypatch.setattr(ConflictSearch, "_drop_each", out_of_time)
    found = mb.conflict(shop())
    assert "may not be minimal, as the time ran out" in found.message
    assert mb.optimize(found.model).status == "infeasible"


@pytest.mark.parametrize(
    ("families", "total", "moved"),
    [("cover", 1, "cover"), ({"cover": 5, "days": 2}, 2, "days"), ("days[bob]", 1, "days[bob]")],
)
def test_the_least_relaxation_moves_only_the_chosen_limits(families, total, moved):
    found = mb.relax(shop(), families)
    assert (found.status, found.total) == ("optimal", total)
    assert [move.name.startswith(moved) for move in found.moves] == [True]
    assert found.model.violation(found.x) is None
    assert np.array_equal(found.model.cost, shop().cost)


def test_a_relaxation_that_cannot_help_or_is_unknown():
    assert mb.relax(shop(), "harmless").status == "infeasible"
    assert mb.relax(shop(most=3), "cover").message == "The model is feasible as it is."
    with pytest.raises(mb.InputError, match=r"no family 'shifts'.*cover"):
        mb.relax(shop(), "shifts")
    with pytest.raises(mb.InputError, match="above 0"):
        mb.relax(shop(), {"cover": 0})


def test_the_command(command, tmp_path):
    mb.write_model(shop(), path := tmp_path / "shop.mps")
    assert "cover[*], 3 rows" in command("conflict", path).out
    assert len(command("conflict", path, "--json").json["rows"]) == 6
    relax = "--relax", "days=2", "--write", tmp_path / "relaxed.mps", "--json"
    assert command("conflict", path, *relax).json["total"] == 2
    assert mb.optimize(tmp_path / "relaxed.mps").objective == 7


@pytest.mark.skipif(not ROSTER.exists(), reason="needs the shared models")
def test_the_roster():
    model = mb.read(ROSTER)
    assert verdict(model, mb.conflict(model)) == "confirmed"
