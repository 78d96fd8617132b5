import pytest

from benchmarks.heuristics import comparison, primal_integral
from benchmarks.table import loss_table


def run(*incumbents, notes=()):
    found = [dict(zip(("seconds", "objective", "source"), i, strict=True)) for i in incumbents]
    objective = found[-1]["objective"] if found else None
    outcome = {"fault": None, "seconds": 3, "notes": notes}
    return outcome | {"objective": objective, "incumbents": found}


def test_the_primal_integral_counts_a_full_gap_until_the_first_solution():
    assert primal_integral(run((2, 20, "a"), (6, 10, "b")), 10, limit=60) == pytest.approx(2 + 2)
    assert primal_integral(run(), 10, limit=60) == 60


def test_a_heuristic_is_judged_only_where_it_applies_and_credited_only_with_its_own():
    runs = {
        "own": run((1, 20, "diving"), (2, 10, "ipcolgen")),
        "the dive's": run((1, 20, "diving")),
        "nothing": run(),
        "other kind": run(notes=["The heuristic ipcolgen does not apply: no blocks."]),
    }
    table = comparison({"ipcolgen": runs}, dict.fromkeys(runs, 10))
    assert table.splitlines()[-1] == "| ipcolgen | 2 of 3 | 1 | 1 | 25.00 | 3.0 |"


def test_a_loss_is_both_a_second_and_a_half_of_the_peers_time():
    def runs(**seconds):
        return {n: {"status": "optimal", "fault": None, "seconds": s} for n, s in seconds.items()}

    table = loss_table(runs(a=0.9, b=12, c=99), runs(a=0.1, b=10, c=5), limit=60)
    assert table.splitlines()[2:] == ["| c | 60.0 | 5.0 |"]
