"""Improves a point piece by piece. A bandit chooses the kind of piece, its size and its solver."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.model import Model
from mipblocks.simplify.presolve import presolve
from mipblocks.simplify.steps import changed
from mipblocks.solve.engines.neighbourhoods.pieces import Draw, PieceKind
from mipblocks.solve.engines.neighbourhoods.solvers import Piece, PieceSolver, solve_piece
from mipblocks.solve.engines.neighbourhoods.tuning import NEIGHBOURHOODS as TUNING
from mipblocks.solve.run.clock import Clock


@dataclass(eq=False, kw_only=True)
class BanditArm:
    """The least ``debt`` has the next turn. ``success`` is a fading average of its gains."""

    success: float = TUNING.first_success
    debt: float = 0.0

    def charge(self, work: float, *, has_gained: bool) -> None:
        self.success += TUNING.learning * (has_gained - self.success)
        self.debt += work / (TUNING.least_success + self.success)


@dataclass
class PieceArm(BanditArm):
    kind: PieceKind
    solver: PieceSolver
    share: float
    frees_continuous: bool  # all of them, and not only those in the piece and next to it

    def learn(self, *, has_gained: bool, has_ended: bool, work: float, allowed: float) -> None:
        """Pieces grow while they are solved to the end, and fast while that is easy."""
        self.charge(work, has_gained=has_gained)
        if not has_ended:
            self.share /= TUNING.growth ** (1 if has_gained else 2)
        elif work < TUNING.easy * allowed:
            self.share *= TUNING.growth ** (1 if has_gained else 2)
        elif not has_gained:
            self.share *= TUNING.growth**0.5
        self.share = min(self.share, 1.0)


class PieceSearch:
    """The kinds know the first ``columns`` of a model. Any further ones are always free."""

    def __init__(
        self, kinds: Sequence[PieceKind], solvers: Sequence[PieceSolver], model: Model, seed: int
    ) -> None:
        share = min(TUNING.first_columns / max(int(model.integer.sum()), 1), TUNING.first_share)
        continuous = int(np.sum(~model.integer))
        ways = [True] * (continuous < TUNING.many_continuous)
        ways += [False] * (continuous > TUNING.few_continuous)
        self.arms = [PieceArm(kind, solvers[0], share, way) for kind in kinds for way in ways]
        self.arms += [PieceArm(kinds[0], solver, share, ways[0]) for solver in solvers[1:]]
        self.work, self._allowed, self._columns = 0.0, TUNING.least_work, model.n_columns
        self.random = np.random.default_rng(seed)

    @property
    def debt(self) -> float:
        return min(arm.debt for arm in self.arms)

    def improve(
        self, model: Model, x: Floats, gain: float, centre: int, clock: Clock, blocks: Ints | None
    ) -> Floats | None:
        """A point that is better by the ``gain``, if one piece around the ``centre`` has one."""
        arm = min(self.arms, key=lambda arm: arm.debt)
        freed = arm.kind(Draw(x[: self._columns], arm.share, centre, self.random))
        held = ~np.append(freed, np.ones(len(x) - len(freed), dtype=bool))
        pattern = abs(model.matrix)
        is_near = arm.frees_continuous or (pattern @ (model.integer & ~held) > 0) @ pattern > 0
        held &= model.integer | np.logical_not(is_near)
        lower, upper = np.where(held, x, model.lower), np.where(held, x, model.upper)
        step = presolve(changed(model, lower=lower, upper=upper))
        found, has_ended, work = None, True, 0.0
        if step.model.n_columns:
            seed, cutoff = int(self.random.integers(2**30)), model.objective(x) - gain
            labels = None if blocks is None else step.relabel(blocks)
            piece = Piece(step.model, cutoff, self._allowed, seed, step.apply(x), labels)
            found, has_ended, work = solve_piece(arm.solver, piece, clock)
        work += TUNING.overhead + TUNING.overhead_per_nonzero * model.matrix.nnz
        has_gained, self.work = found is not None, self.work + work
        arm.learn(has_gained=has_gained, has_ended=has_ended, work=work, allowed=self._allowed)
        self._allowed *= TUNING.longer ** (-1 if has_gained and has_ended else 1)
        self._allowed = min(max(self._allowed, TUNING.least_work), TUNING.most_work)
        return None if found is None else step.restore(found)
