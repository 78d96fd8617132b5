"""Solves the blocks' LPs for a given first stage, and says how their bounds change with it."""

import math
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.model.tolerances import LEEWAY
from mipblocks.reformulate.two_stage import TwoStage, pairwise_slices
from mipblocks.solve.engines.benders.large_lp import LargeLp, Sensitivity
from mipblocks.solve.engines.benders.tuning import RECOURSE
from mipblocks.solve.lp.dual_bound import FAR
from mipblocks.solve.native.kernels import entry
from mipblocks.solve.native.watch import ALLOWED, SPENT, metered
from mipblocks.solve.pricing.cluster import ClusterDispatcher
from mipblocks.solve.pricing.dispatch import Dispatcher
from mipblocks.solve.pricing.request import BlockOracle, Request
from mipblocks.solve.run.context import Run
from mipblocks.solve.small_mip.dual_simplex import pose, relax
from mipblocks.solve.small_mip.programs import Programs, is_small, pack, program
from mipblocks.solve.small_mip.proof import proved_bound, ray_length


class LpAnswers(NamedTuple):
    """Block ``b``'s cost is at least ``bounds[b]``, plus ``slopes`` times any move of its copies.

    If it ``is_empty``, that is said of a cost of 0, and so proves it. -inf says nothing. Such a
    bound may be as much as ``leeway`` at a point that the final check accepts.
    """

    bounds: Floats
    is_empty: Bools
    leeway: Floats
    slopes: Floats
    y: Floats


class LpQuestion(NamedTuple):
    start: Ints
    row_start: Ints
    cost: Floats
    lower: Floats
    upper: Floats
    row_lower: Floats
    row_upper: Floats


class BlockLps:
    """Small ones are compiled. HiGHS gets the others, on threads or on a cluster."""

    def __init__(self, problem: TwoStage, run: Run) -> None:
        self.problem, self._clock, blocks = problem, run.clock, problem.blocks
        compiles, threads = run.settings.uses("compiled-pricing"), run.settings.threads
        small = np.flatnonzero([compiles and is_small(block) for block in blocks])
        shares = np.array_split(small, min(threads, len(small))) if len(small) else []
        self._parts = [(share, pack([blocks[b] for b in share])) for share in shares]
        self.kinds = {"small-mip": len(small), "lp": len(blocks) - len(small)}
        oracles: dict[int, BlockOracle] = {b: LargeLp(block) for b, block in enumerate(blocks)}
        dispatcher = Dispatcher if run.cluster is None else partial(ClusterDispatcher, run.cluster)
        self._dispatcher = dispatcher(oracles, run.clock, threads)
        self._compiled_work = self._round_work = 0.0

    @property
    def work(self) -> float:
        return self._compiled_work + self._dispatcher.work

    def solve(self, lower: Floats, upper: Floats, *, lenient: bool) -> LpAnswers:
        """With the first stage between these bounds. If ``lenient``, a block is not empty where
        the final check would accept a point of it."""
        problem, count = self.problem, len(self.problem.group)
        bounds, sides = problem.bounds_within(lower, upper), (problem.row_lower, problem.row_upper)
        question = LpQuestion(problem.start, problem.row_start, problem.cost, *bounds, *sides)
        vectors = np.zeros((2, len(problem.cost)))
        unknown, is_empty = np.full(count, math.nan), np.zeros(count, bool)
        answers = LpAnswers(unknown, is_empty, np.zeros(count), *vectors)
        with self._clock.timing("blocks"):
            self._solve_compiled(question, answers)
            self._solve_others(question, answers, lenient=False)
            if lenient:
                answers.bounds[answers.is_empty & (answers.bounds <= answers.leeway)] = math.nan
                self._solve_others(question, answers, lenient=True)
        return answers

    def _solve_compiled(self, question: LpQuestion, answers: LpAnswers) -> None:
        def solve(part: tuple[Ints, Programs]) -> float:
            meter = np.zeros(2, np.int64)
            metered(
                lambda: _solve(question, *part, answers, meter), meter, self._clock, is_slow=True
            )
            return int(meter[SPENT]) / RECOURSE.ticks_per_work

        if len(self._parts) > 1 and self._round_work >= RECOURSE.least_shared_work:
            with ThreadPoolExecutor(len(self._parts)) as threads:
                self._round_work = sum(threads.map(solve, self._parts))
        else:
            self._round_work = sum(map(solve, self._parts))
        self._compiled_work += self._round_work

    def _solve_others(self, question: LpQuestion, answers: LpAnswers, *, lenient: bool) -> None:
        if not len(waiting := np.flatnonzero(np.isnan(answers.bounds)).tolist()):
            return
        own, (_, _, cost, lower, upper, *_) = pairwise_slices(question.start), question
        requests = [
            (b, Request(cost[own[b]], lower[own[b]], upper[own[b]], exact=not lenient))
            for b in waiting
        ]
        for b, answer in zip(waiting, self._dispatcher.answer(requests), strict=True):
            answers.bounds[b], answers.is_empty[b] = 1.0, True  # its own bounds cross
            answers.leeway[b] = 0.0
            if isinstance(answer, Sensitivity):
                answers.bounds[b], answers.is_empty[b] = answer.bound, answer.is_empty
                answers.slopes[own[b]], answers.leeway[b] = answer.slopes, answer.leeway
                answers.y[own[b]] = answer.points[0][1] if answer.points else math.nan


@entry
def _solve(
    question: LpQuestion, blocks: Ints, programs: Programs, answers: LpAnswers, meter: Ints
) -> None:
    for k, b in enumerate(blocks):
        if meter[SPENT] > meter[ALLOWED]:
            return
        lp, first, row = program(programs, k, meter), question.start[b], question.row_start[b]
        bounds = question.lower[first:], question.upper[first:]
        sides = question.row_lower[row:], question.row_upper[row:]
        if pose(lp, question.cost[first:], bounds[0], bounds[1], sides[0], sides[1]):
            bound = relax(lp, math.inf)
            answers.is_empty[b] = bound == math.inf
            answers.bounds[b] = proved_bound(lp, 0.0) if bound == math.inf else bound
            answers.leeway[b] = LEEWAY * ray_length(lp)
            for j in range(lp.n):
                if bound < math.inf and abs(lp.basis.x[j]) >= FAR:  # on the artificial box
                    answers.bounds[b] = math.nan
                answers.slopes[first + j] = lp.vectors.proved[j]
                answers.y[first + j] = lp.basis.x[j]
