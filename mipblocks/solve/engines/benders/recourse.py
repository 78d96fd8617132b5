"""Asks the blocks about a first-stage point, and gets cuts from them and in the end a solution."""

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.reformulate.two_stage import TwoStage
from mipblocks.solve.engines.benders.block_lps import BlockLps
from mipblocks.solve.engines.benders.cuts import CutMaker, violated
from mipblocks.solve.engines.benders.envelope import Envelope
from mipblocks.solve.engines.benders.integer_blocks import IntegerBlocks
from mipblocks.solve.engines.benders.master import BendersCuts, BendersMaster, MasterPoint
from mipblocks.solve.engines.benders.tuning import RECOURSE
from mipblocks.solve.lp.checked import TOLERANCE
from mipblocks.solve.lp.dual_bound import best_values
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.objective import Objective
from mipblocks.solve.run.polish import offer_polished
from mipblocks.structure.stages import AT_POINTS

SOURCE = "benders"
VIOLATED = 5 * TOLERANCE  # of a group's cost, or absolute in a feasibility cut
SETTLED = 1e-9  # of a block's cost: a solution this near its bound needs no exact solve
ANY_COST = 1e30  # a threshold under which a good solution will do


@dataclass(eq=False)
class PointVerdict:
    """On one point: a bound on each block's cost there, and the cuts that say so.

    ``y`` has the blocks' best known solutions, and NaN for integer blocks that have none yet.
    """

    costs: Floats
    cuts: list[BendersCuts]
    y: Floats
    is_guessed: bool = False
    is_final: bool = False


class Recourse:
    """LP cuts come first, and integer blocks are solved only at a point that those leave standing
    (Angulo, Ahmed and Dey, 2016). No point is judged twice."""

    def __init__(self, problem: TwoStage, objective: Objective, run: Run) -> None:
        self.problem, self._objective, self._tracker = problem, objective, run.tracker
        self._lps, self._maker = BlockLps(problem, run), CutMaker(problem)
        anywhere = self._lps.solve(problem.first.lower, problem.first.upper, lenient=True)
        self.is_empty = bool(np.any(anywhere.is_empty & (anywhere.bounds > 0)))
        self._floors = self._maker.by_group(np.where(anywhere.is_empty, -math.inf, anywhere.bounds))
        self.master = BendersMaster(problem.first, self._floors, run.clock)
        self.envelope = Envelope(problem, self.master, run)
        begin, end = np.searchsorted(problem.regime, [AT_POINTS, AT_POINTS + 1]).tolist()
        self._at_points = IntegerBlocks(problem, slice(begin, end), run) if begin < end else None
        self._linking = np.unique(problem.linked[problem.copies])
        self._verdicts: dict[bytes, PointVerdict] = {}
        self._rounds = 0
        self._integer_blocks = [tree.own for tree in self.envelope.trees]
        self._integer_blocks += filter(None, [self._at_points])
        kinds = Counter(kind for blocks in self._integer_blocks for kind in blocks.pricer.kinds)
        run.tracker.oracles = kinds or +Counter(self._lps.kinds)

    @property
    def work(self) -> float:
        exact = self._at_points.pricer.work if self._at_points else 0.0
        rounds = RECOURSE.round_work * self._rounds
        return self.master.work + self._lps.work + self.envelope.work + exact + rounds

    @property
    def can_afford_guess(self) -> bool:
        """Whether a point that may not be the best is worth the work of its integer blocks."""
        exact = self._at_points
        return exact is None or exact.pricer.work < RECOURSE.exact_share * self.work

    def cut(self, x: Floats, point: MasterPoint) -> bool:
        """Add those cuts from ``x`` that the master's point violates, and say if there were any."""
        added, scale = False, max(abs(point.value), 1.0) / len(point.costs)
        for cuts in self._verdict(x).cuts:
            has_costs = cuts.matrix.indices.max(initial=0) >= len(x)
            if found := violated(cuts, point, VIOLATED * (max(scale, 1.0) if has_costs else 1)):
                self.master.add_cuts(found)
                added = True
        return added

    def is_feasible(self, x: Floats) -> bool:
        """As far as is known."""
        return bool(np.all(self._verdict(x).costs < math.inf))

    def guess(self, x: Floats) -> None:
        """Offer a quick solution for an integral ``x``, and keep what its bounds show."""
        verdict = self._verdict(x)
        if verdict.is_guessed or verdict.is_final or not self.is_feasible(x):
            return
        verdict.is_guessed = True
        for own in self._integer_blocks:
            anything = np.full(own.blocks.stop - own.blocks.start, ANY_COST)
            bounds = own.solve(x, x, anything, verdict.y[own.variables], exact=False)
            if own is self._at_points:
                self._learn(x, verdict, np.where(bounds < ANY_COST, bounds, -math.inf))
        self._offer(x, verdict.y)

    def complete(self, x: Floats, point: MasterPoint) -> None:
        """The same exactly, for a master point that uses one exact cell in each group."""
        verdict, trees = self._verdict(x), self.envelope.trees
        if self._at_points and not verdict.is_final and self.is_feasible(x):
            self._solve_at_point(self._at_points, x, verdict)
        for group, _, cell in self.envelope.used(point):
            verdict.y[trees[group].own.variables] = trees[group].solution(cell)
        if self.is_feasible(x):
            self._offer(x, verdict.y)

    def _offer(self, x: Floats, y: Floats) -> None:
        if self.problem.first.cost @ x + self.problem.cost @ y < self._objective.best:
            offer_polished(self._tracker, self.problem.restore(x, y), SOURCE)

    def _verdict(self, x: Floats) -> PointVerdict:
        """Leniency comes last, or solutions would miss their rows where they need not."""
        lenient = self.master.is_loosened
        if (key := bytes([lenient]) + (x[self._linking] + 0.0).tobytes()) not in self._verdicts:
            answers = self._lps.solve(x, x, lenient=lenient)
            costs = np.where(answers.is_empty, math.inf, answers.bounds)
            for own in self._integer_blocks:
                answers.y[own.variables] = math.nan
            self._verdicts[key] = PointVerdict(
                costs, [*self._maker.from_lps(x, answers)], answers.y
            )
            self._rounds += 1
            if len(self._verdicts) > 1 + RECOURSE.kept_entries / len(answers.y):
                del self._verdicts[next(iter(self._verdicts))]
        return self._verdicts[key]

    def _solve_at_point(self, own: IntegerBlocks, x: Floats, verdict: PointVerdict) -> None:
        """Each batch may cost only what the others' bounds leave of the gap."""
        costs, y = verdict.costs[own.blocks], verdict.y[own.variables]
        known = np.nan_to_num(own.costs(y), nan=math.inf)
        unsettled = np.flatnonzero(known - costs > SETTLED * (1 + np.abs(costs)))
        for batch in np.array_split(unsettled, RECOURSE.batches):
            room = self._objective.best - self._least_cost(x) - float(verdict.costs.sum())
            if len(batch) and room > 0:
                thresholds = np.full(len(costs), -math.inf)
                thresholds[batch] = np.minimum(costs[batch] + room, known[batch])
                np.maximum(costs, own.solve(x, x, thresholds, y), out=costs)
        verdict.is_final = True
        self._learn(x, verdict, costs)

    def _learn(self, x: Floats, verdict: PointVerdict, bounds: Floats) -> None:
        assert self._at_points is not None
        blocks = self._at_points.blocks
        verdict.costs[blocks] = np.maximum(verdict.costs[blocks], bounds)
        groups, costs = np.unique(self.problem.group[blocks]), self._maker.by_group(verdict.costs)
        verdict.cuts[2:] = [self._maker.l_shaped(x, groups, costs, self._floors)]

    def _least_cost(self, x: Floats) -> float:
        """Of any first stage with these linking columns, since a verdict must hold for all."""
        first = self.problem.first
        least = best_values(first.cost, first.lower, first.upper)
        least[self._linking] = x[self._linking]
        return float(first.cost @ least)
