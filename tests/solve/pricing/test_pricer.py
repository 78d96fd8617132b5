"""What the pricer does around its oracles: order, threads, limits and users' mistakes."""

import math
import pickle
from functools import partial

import numpy as np
import pytest
from scipy import sparse

from mipblocks.common.errors import InputError
from mipblocks.common.stopping import Stopped
from mipblocks.model import Block
from mipblocks.solve.native import watch
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.compiled import calls
from mipblocks.solve.pricing.compiled.threads import ThreadedKernels
from mipblocks.solve.pricing.lone_block import LoneBlock
from mipblocks.solve.pricing.oracles.general.scip import ScipBlock
from mipblocks.solve.pricing.request import Request, SubsetCut
from mipblocks.solve.pricing.terms import Box, Domain, Pair, Prices
from mipblocks.solve.pricing.user_blocks import CheckedOracle
from mipblocks.solve.run.clock import Clock


def binary(matrix, row_lower, row_upper):
    rows, size = np.shape(matrix)
    sides = np.full(rows, row_lower, float), np.full(rows, row_upper, float)
    names = tuple(f"x{j}" for j in range(size))
    rest = np.zeros(size), np.ones(size), np.ones(size, bool), np.arange(size), names
    return Block(sparse.csr_array(np.array(matrix, float)), *sides, *rest)


SMALL = binary([[2, 3, 4]], -math.inf, 5)


def price(pricer, linear, threshold=0.0, boxes=(), **options):
    domain = Domain(np.zeros(len(linear)), np.ones(len(linear)))
    thresholds = np.full(len(pricer.kinds), threshold)
    return pricer.price(Prices(np.array(linear, float), boxes=boxes), domain, thresholds, **options)


class Fuse(Clock):
    """Is interrupted at a given look."""

    looks = math.inf

    def check(self):
        self.looks -= 1
        if self.looks <= 0:
            self.interrupted.set()
        super().check()


def checked(oracle, block):
    return CheckedOracle(oracle, block, np.ones(len(block.lower)), LoneBlock(block))


class Constant:
    def __init__(self, result):
        self.result, self.calls = result, 0

    def minimize(self, cost, lower, upper):
        self.calls += 1
        return self.result(lower) if callable(self.result) else self.result


def test_expensive_blocks_are_visited_in_order_until_enough_gave_columns():
    pricer = Pricer([SMALL] * 4, Clock(), compiled=False)
    linear = [-1] * 9 + [1] * 3
    priced = price(pricer, linear, order=np.array([3, 2, 0, 1]), enough=2)
    assert priced.columns.block.tolist() == [0, 2]
    assert priced.bounds.tolist() == [-2, -math.inf, -2, 0]


def test_threads_change_neither_the_columns_nor_the_work():
    linear = -np.random.default_rng(0).random(18)
    pricers = [Pricer([SMALL] * 6, Clock(), compiled=False, threads=n) for n in (1, 3)]
    one, three = (price(pricer, linear, max_columns=3) for pricer in pricers)
    assert one.values.tolist() == three.values.tolist()
    assert pricers[0].work == pricers[1].work > 0


def test_a_cheap_compiled_round_is_not_handed_to_threads(monkeypatch):
    monkeypatch.setattr(ThreadedKernels, "_share", lambda *_: pytest.fail("handed over"))
    pricer = Pricer([SMALL] * 6, Clock(), threads=3)
    for _ in range(3):
        assert price(pricer, [-1] * 18).bounds.tolist() == [-2] * 6


def test_no_blocks_give_no_columns():
    assert len(price(Pricer([], Clock()), []).columns.block) == 0


def test_requests_and_answers_can_be_pickled():
    cuts, pairs = ((SubsetCut((0, 1), (1, 1), 2), 5.0),), (Pair(0, 0, 2, False),)
    request = Request(np.array([-2.0, -3, -1]), SMALL.lower, SMALL.upper, pairs=pairs, cuts=cuts)
    answer = ScipBlock(SMALL, 0).answer(pickle.loads(pickle.dumps(request)), Clock())
    assert pickle.loads(pickle.dumps(answer)).bound == -3


@pytest.mark.parametrize(
    ("result", "complaint"),
    [
        ([1, 1, 1], "misses a row by 4"),
        ([0.5, 0, 0], "x0 = 0.5"),
        ([0, 2, 0], "x1 = 2"),
        ([0, 0, math.nan], "x2 = nan"),
        ([1, 0], "neither None nor 3 numbers"),
        ("yes", "neither None nor 3 numbers"),
    ],
)
def test_a_wrong_point_from_a_user_oracle_is_refused(result, complaint):
    with pytest.raises(InputError, match=complaint):
        checked(Constant(result), SMALL).answer(
            Request(-np.ones(3), SMALL.lower, SMALL.upper), Clock()
        )


def test_nested_boxes_cost_at_most_one_call_for_each_leaf():
    oracle, block = Constant(lambda lower: lower), binary([[1] * 8], -math.inf, 8)
    boxes = tuple((Box(0, tuple((j, True, 1.0) for j in range(k))), -2.0) for k in range(1, 7))
    priced = price(Pricer([block], Clock(), oracle=partial(checked, oracle)), [1] * 8, boxes=boxes)
    assert priced.values.tolist() == [-6]
    assert oracle.calls <= 7


def test_a_long_compiled_search_hears_the_clock():
    weight = 2 * np.random.default_rng(0).integers(10**8, 2 * 10**8, 200) + math.e
    clock = Fuse()
    pricer = Pricer([binary([weight], -math.inf, weight.sum() / 2)], clock)
    clock.looks = 3
    with pytest.raises(Stopped, match="interrupted"):
        price(pricer, -weight)


def test_a_long_scip_solve_hears_the_clock():
    matrix = np.random.default_rng(0).integers(0, 100, (6, 50))
    clock, sides = Fuse(), matrix.sum(axis=1) // 2
    pricer = Pricer([binary(matrix, sides, sides)], clock, compiled=False)
    clock.looks = 5
    with pytest.raises(Stopped, match="interrupted"):
        price(pricer, -np.ones(50))
    assert clock.looks <= 0


def test_enumeration_gives_up_on_a_vast_block():
    pricer = Pricer([binary([[1] * 60], -math.inf, 60)], Clock())
    domain = Domain(np.zeros(60), np.ones(60))
    assert pricer.enumerate(Prices(np.zeros(60)), domain, np.zeros(1), 1000) is None


def test_a_knapsack_of_many_items_hears_the_clock():
    weight = np.random.default_rng(0).integers(10**5, 10**6, 50_000)
    clock = Fuse()
    pricer = Pricer([binary([weight], -math.inf, weight.sum() // 2)], clock)
    clock.looks = 3
    with pytest.raises(Stopped, match="interrupted"):
        price(pricer, -weight - 10**5)


@pytest.mark.parametrize("block", [SMALL, binary([[2, 3, 4], [4, 3, 2]], -math.inf, 5)])
def test_forcing_that_outlasts_its_allowance_gives_the_same_under_watch(block, monkeypatch):
    pricer, watches = Pricer([block] * 3, Clock()), []
    question = -np.arange(9.0), Domain(np.zeros(9), np.ones(9))
    expected = np.concatenate(pricer.forcing(*question))
    monkeypatch.setattr(watch, "METER", watch.METER._replace(unwatched=1))
    monkeypatch.setattr(watch, "watched", lambda task, *_: watches.append(task()))
    assert np.concatenate(pricer.forcing(*question)).tolist() == expected.tolist()
    assert len(watches) == 2  # the blocks' minima, and the forcing itself


def test_asking_for_ever_more_columns_takes_no_more_memory_than_they_need(spy):
    made = spy(calls, "new_found")
    pricer = Pricer([binary([[1] * 6], -math.inf, 3)] * 2, Clock())
    for count in range(1, 11):
        assert len(price(pricer, -np.arange(1, 13), max_columns=count).values) == 2 * count
    assert len(made[-1].amounts) < 10_000
