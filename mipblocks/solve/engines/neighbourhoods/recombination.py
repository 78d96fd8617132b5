"""Makes columns of the blocks of many solutions, and lets a master MIP recombine them."""

import math
from dataclasses import replace

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.common.stopping import Stopped
from mipblocks.model import Decomposition
from mipblocks.reformulate.paths import NotImplied
from mipblocks.simplify.symmetry.breaking import NotSymmetric
from mipblocks.solve.engines.branch_and_price.preparation import prepare
from mipblocks.solve.engines.neighbourhoods.repricing import Repricing
from mipblocks.solve.engines.neighbourhoods.search import BanditArm
from mipblocks.solve.engines.neighbourhoods.solvers import Piece, by_scip, solve_piece
from mipblocks.solve.engines.neighbourhoods.tuning import REPRICING as TUNING
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.tracker import Tracker
from mipblocks.solve.search.sub_mip import master_model, offer_master_solution


class Recombination(BanditArm):
    """It has a search and a tracker of its own, so that its oracles serve one thread."""

    def __init__(self, blocks: Decomposition, run: Run) -> None:
        super().__init__()
        self._blocks, self._shared = blocks, run.tracker
        self._moves: Repricing | None = None
        tracker, settings = Tracker(run.tracker.scaled, run.clock), replace(run.settings, threads=1)
        self._run = replace(run, tracker=tracker, settings=settings, cluster=None)
        self._ids, self._room = np.zeros(0, dtype=np.int64), 0

    def take_turn(self) -> float:
        """Returns its work. It has no further turn once one has overrun or has met trouble."""
        shared, own, clock = self._shared, self._run.tracker, self._run.clock
        began, best = self.work, shared.best
        if (x := shared.x) is not None and shared.best < own.best:
            own.offer(x, "start")
        try:
            with clock.limited_to(TUNING.seconds * (1 if x is not None else TUNING.unsolved)):
                self._moves = self._moves or Repricing(prepare(self._blocks, self._run))
                self._recombine(self._moves.move(TUNING.work), shared.recent.unread_by(self))
        except (Stopped, NumericalTrouble, NotImplied, NotSymmetric):
            self.debt = math.inf
        if own.x is not None and own.best < shared.best:
            shared.offer(own.x, own.incumbents[-1].source)
        work = max(self.work - began, TUNING.work)
        self.charge(work / TUNING.claim, has_gained=own.best < best)
        return work

    @property
    def work(self) -> float:
        return self._moves.search.work + TUNING.set_up if self._moves else 0.0

    def _recombine(self, visited: Ints, solutions: list[Floats]) -> None:
        assert self._moves is not None
        search = self._moves.search
        search.other_work += TUNING.splitting * len(solutions) * search.tracker.model.n_columns
        latest = np.concatenate([search.solutions.columns_of(solutions), visited])
        self._ids = np.append(
            np.setdiff1d(self._ids, latest, assume_unique=True), np.unique(latest)
        )
        self._ids = self._ids[-max(self._room, TUNING.columns) :]
        ids, node = np.union1d(self._ids, search.solutions.incumbent()), search.whole()
        master = Piece(master_model(search, node, ids), search.objective.cutoff, TUNING.work, 0)
        x, has_ended, work = solve_piece(by_scip, master, search.clock)
        search.other_work += work
        self._room = int(len(self._ids) * TUNING.growth ** (1 if has_ended else -1))
        if x is not None:
            offer_master_solution(search, node, ids, x, "restricted-master")
