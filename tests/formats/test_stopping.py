"""Reading ends with the surrounding solve, wherever it has got to."""

import gzip
from itertools import count

import highspy
import pulp
import pyomo.environ as pyo
import pyscipopt
import pytest

from mipblocks import formats
from mipblocks.common.stopping import Stopped, stopped_by
from mipblocks.model import Model

MODEL = Model([[1, 1]])
MPS = "ROWS\n N o\n L r\nCOLUMNS\n x o 1 r 1\nENDATA\n"
LP = "max\n x_a-b + 2\xa0y\nst\n x_a-b + y <= 1\nend\n"


def checks_in(work):
    ticks = count()
    with stopped_by(lambda: next(ticks)):
        work()
    return next(ticks)


def assert_stops_at_every_check(work):
    total = checks_in(work)
    assert total
    for allowed in range(total):
        ticks = count()

        def check(ticks=ticks, allowed=allowed):
            if next(ticks) == allowed:  # once only, so that a swallowed stop is not made up for
                raise Stopped("time_limit")

        with stopped_by(check), pytest.raises(Stopped):
            work()


@pytest.mark.parametrize(
    ("reader", "content"),
    [
        (formats.read, gzip.compress(MPS.encode(), mtime=0)),
        (formats.read, MPS.replace("L r", "L r $ a remark")),
        (formats.read, LP),
        (lambda path: formats.read_decomposition(path, MODEL), "NBLOCKS 1\nBLOCK 1\nr0\n"),
        (lambda path: formats.read_decomposition(path, MODEL), "0 0\n"),
        (lambda path: formats.read_solution(path, MODEL), "c0 1\n"),
    ],
    ids=["mps", "repaired", "lp", "dec", "dip", "solution"],
)
def test_no_reader_swallows_a_stop(reader, content, saved):
    path = saved(content)
    assert_stops_at_every_check(lambda: reader(path))


def test_no_adapter_swallows_a_stop():
    scip, highs, problem = pyscipopt.Model(), highspy.Highs(), pulp.LpProblem("p")
    scip.addCons(scip.addVar() <= 1)
    highs.silent()
    highs.addVariable()
    problem += getattr(problem, "add_variable", pulp.LpVariable)("x") <= 1
    block = pyo.ConcreteModel()
    block.x = pyo.Var()
    block.row = pyo.Constraint(expr=block.x <= 1)
    for source in (scip, highs, problem, block):
        assert_stops_at_every_check(lambda source=source: formats.as_model(source))


def test_one_long_row_can_be_stopped_on_the_way(parsed):
    def reading(terms):
        return checks_in(lambda: parsed(f"min\nst\n {'+ 1.0000000000 x ' * terms} <= 1\nend"))

    assert reading(20_000) >= reading(1) + 10
