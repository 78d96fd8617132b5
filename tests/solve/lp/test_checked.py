import subprocess
import sys

import numpy as np
import pytest
from scipy import sparse

from mipblocks.solve.lp.checked import WarmLp
from mipblocks.solve.run.clock import Clock, NumericalTrouble

LEEWAY = 1e-6
QUESTION = np.ones(2), np.zeros(2), np.ones(2), Clock()


def at_least(sides, rows=((1.0, 0.0), (0.0, 1.0))):
    sides = np.array(sides, float)
    return WarmLp(sparse.csr_array(np.array(rows)), sides, np.full(len(sides), np.inf), LEEWAY)


@pytest.mark.parametrize(
    ("misses", "value"), [((0.3, 0.9), 2), ((0.1, 1.5), np.inf), ((1.5, -9), np.inf)]
)
@pytest.mark.parametrize("is_empty", [False, True])
def test_each_row_gives_way_by_its_own_leeway_and_no_more(misses, value, is_empty):
    sides = LEEWAY * np.array(misses)
    lp = at_least(sides, np.zeros((2, 2))) if is_empty else at_least(1 + sides)
    expected = 0 if is_empty and value < np.inf else value
    assert lp.solve(*QUESTION)[0] == pytest.approx(expected, abs=2 * LEEWAY)
    assert (lp.proof_by_ray()[0] > 0) if value == np.inf else lp.is_loosened


def test_rows_that_gave_way_are_whole_again_in_the_next_solve():
    lp = at_least([1 + LEEWAY / 2, 0])
    assert lp.solve(*QUESTION)[1] is not None
    value, _ = lp.solve(np.ones(2), np.zeros(2), np.full(2, 5.0), Clock())
    assert [value, lp.proof_by_duals()[0]] == pytest.approx([1 + LEEWAY / 2] * 2, abs=1e-12)
    assert not lp.is_loosened


def test_an_lp_that_highs_refuses_has_no_answer():
    assert at_least([1], [[1e18, 1.0]]).solve(*QUESTION) == (-np.inf, None)


def test_a_refused_change_is_not_made():
    lp = at_least([0.5, 0.25])
    assert lp.solve(*QUESTION)[0] == 0.75
    with pytest.raises(NumericalTrouble):
        lp.add_rows(sparse.csr_array([[1e18, 1.0]]), np.ones(1), np.ones(1))
    assert lp.solve(np.ones(2), np.full(2, 1e25), np.full(2, 1e25), Clock()) == (-np.inf, None)
    assert (lp.solve(*QUESTION)[0], lp.n_rows) == (0.75, 2)


def test_it_loads_no_numba():
    code = "import sys, mipblocks.solve.lp.checked, mipblocks.solve.lp.compact; print(*sys.modules)"
    assert "numba" not in subprocess.check_output([sys.executable, "-c", code], text=True).split()
