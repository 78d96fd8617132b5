"""Blocks that run over time get their weight, and lose it if they were written tightly."""

import math
from types import SimpleNamespace

import pytest

from examples import generators
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.tracker import Tracker
from mipblocks.strategy.choice import _patterned
from mipblocks.strategy.member import Member
from mipblocks.strategy.plan import ENGINES, Entrant
from mipblocks.strategy.task import Proposal
from mipblocks.strategy.tuning import PLAN


@pytest.mark.parametrize(
    ("gain", "start"), [(math.inf, PLAN.chained), (0.03, PLAN.chained), (1e-3, PLAN.plausible)]
)
def test_the_weight_follows_the_roots_gain(gain, start):
    engine = SimpleNamespace(gains_nothing=False, root_gain=gain, work=1, bounds=(), gains=())
    member = Member(Entrant(ENGINES[3], Proposal(PLAN.chained)), engine)
    assert member.record(Tracker(generators.unit_commitment(), Clock())).weight == start.weight


def test_the_weight_of_patterned_blocks_has_no_cliff_below_convincing_ones():
    weights = [_patterned(promise).weight for promise in (0.3, 0.4, 0.45, 0.4999)]
    assert weights == pytest.approx([0.1, 0.1, 1, PLAN.convincing.weight], rel=0.01)
