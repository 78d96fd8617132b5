import pytest

from benchmarks.heuristics import comparison, primal_integral
from benchmarks.table import verdict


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


def ended(seconds=30, objective=None, bound=None):
    status = "time_limit" if seconds == 30 else "optimal"
    ends = {"objective": objective, "bound": bound}
    return {"status": status, "fault": None, "seconds": seconds, **ends}


@pytest.mark.parametrize(
    ("own", "peer", "expected"),
    [
        (ended(0.9), ended(0.1), "level"),
        (ended(12), ended(10), "level"),
        (ended(8), ended(5), "loss"),
        (ended(), ended(29), "loss"),
        (ended(2), ended(5), "win"),
        (ended(29), ended(), "win"),
        (ended(), ended(), "level"),
        (ended(), ended(objective=5), "loss"),
        (ended(objective=102, bound=99), ended(objective=100, bound=50), "loss"),
        (ended(objective=100, bound=99), ended(objective=100, bound=97), "win"),
        (ended(objective=100, bound=99.95), ended(objective=100, bound=99.99), "level"),
    ],
)
def test_verdicts_go_by_time_then_by_solution_then_by_gap(own, peer, expected):
    assert verdict(own, [peer, ended()], maximize=False) == expected
