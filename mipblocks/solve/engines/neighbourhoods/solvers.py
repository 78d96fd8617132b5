"""The engines that can solve a piece: SCIP on its rows, and branch-and-price on its blocks."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple, TypeAlias

from mipblocks.common.arrays import Floats, Ints
from mipblocks.common.settings import Settings
from mipblocks.common.stopping import Stopped
from mipblocks.model import Decomposition, Model
from mipblocks.solve.engines.neighbourhoods.tuning import NEIGHBOURHOODS as TUNING
from mipblocks.solve.external.limited import solve_limited
from mipblocks.solve.run.clock import Clock, NumericalTrouble
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.tracker import Tracker


class Piece(NamedTuple):
    """A model to minimise below the ``cutoff``, within about so much ``work``. The ``start`` is
    feasible, and ``row_block`` has the blocks, if they are known."""

    model: Model
    cutoff: float
    work: float
    seed: int
    start: Floats | None = None
    row_block: Ints | None = None


class PieceAnswer(NamedTuple):
    x: Floats | None
    has_ended: bool
    work: float


PieceSolver: TypeAlias = Callable[[Piece, Clock], PieceAnswer]


def solve_piece(solver: PieceSolver, piece: Piece, clock: Clock) -> PieceAnswer:
    """Not all work is counted, so the clock has a say in the end."""
    own, seconds = clock.for_engine(), TUNING.patience * piece.work / 1e6
    own.limit = min(own.elapsed + seconds, own.limit)
    try:
        return solver(piece, own)
    except Stopped:
        clock.check()
        return PieceAnswer(None, False, seconds * 1e6)


def by_scip(piece: Piece, clock: Clock) -> PieceAnswer:
    model, allowed = piece.model, piece.work / TUNING.scip_slowness
    limits = piece.cutoff, int(piece.work / TUNING.node_work), allowed
    x, has_ended, _, work = solve_limited(model, clock, piece.seed, *limits, is_lean=True)
    return PieceAnswer(x, has_ended, TUNING.scip_slowness * work)


def by_branch_and_price(piece: Piece, clock: Clock) -> PieceAnswer:
    from mipblocks.simplify.labels import as_written
    from mipblocks.solve.engines.branch_and_price.preparation import Reading, prepare
    from mipblocks.solve.engines.branch_and_price.root import work_limit
    from mipblocks.solve.engines.branch_and_price.tree import MasterTree
    from mipblocks.solve.master.generation import UnboundedRelaxation
    from mipblocks.solve.tree import explore

    assert piece.row_block is not None and piece.start is not None
    tracker, search, has_ended = Tracker(piece.model, clock), None, False
    tracker.offer(piece.start, "start")
    run = Run(tracker, clock, Settings(seed=piece.seed))
    with suppress(Stopped, NumericalTrouble, UnboundedRelaxation):
        blocks = Decomposition(piece.model, piece.row_block)
        search = prepare(blocks, run, work_limit(piece.work), Reading(as_written))
        explore(MasterTree(search))
        has_ended = True
    is_better = tracker.x is not None and piece.model.objective(tracker.x) < piece.cutoff
    work = TUNING.reformulating + (search.work if search else piece.work)
    return PieceAnswer(tracker.x if is_better else None, has_ended, work)
