import pytest

import mipblocks as mb


def knapsack(**options):
    return mb.milp([-3, -4], integrality=1, constraints=([[2, 3]], 0, 7), options=options)


def test_options_may_be_text(keywords):
    assert knapsack(time_limit="60", mip_rel_gap="0", presolve=False, without="merging").fun == -10
    assert keywords == [{"time_limit": 60, "gap": 0, "without": ("merging", "presolve")}]


@pytest.mark.parametrize("name", ["time_limit", "mip_rel_gap", "node_limit", "presolve"])
def test_a_value_that_makes_no_sense_is_named(name):
    with pytest.raises(mb.InputError, match=f"{name} must be .*, not 'soon'"):
        knapsack(**{name: "soon"})


def test_the_memory_limit_is_a_limit(memory_runs_out):
    answer = knapsack()
    assert (answer.status, answer.success, answer.message) == (1, False, "Memory limit reached.")
    assert answer.fun == (-10 if memory_runs_out else None)
