"""The default method: structure decides who starts, and their progress decides who goes on."""

import math
from dataclasses import replace

from mipblocks import detect
from mipblocks.common.errors import InputError
from mipblocks.model import Decomposition
from mipblocks.solve.compact.engine import Compact
from mipblocks.solve.run.clock import NumericalTrouble, Stopped
from mipblocks.strategy.contest import LeftToCompact, Race, Turns
from mipblocks.strategy.loading import linear_form, loaded
from mipblocks.strategy.rivals import Outdone, Rivalry
from mipblocks.strategy.task import Task

CONVINCING = 0.5  # from this promise on, branch-and-price starts
WORTH_A_PROBE = 0.25
GLANCE = ("components", "row-kinds", "staircase")  # the detectors that cost next to nothing
OPENING_WORK = 0.15e6  # SCIP's turn before any further detection
OPENING_WORK_PER_NONZERO = 5
OPENING_WORK_PER_BLOCK = 15_000  # about what the first rounds of pricing would cost
LONGEST_OPENING = 3e6


def solve_auto(task: Task) -> str:
    """The final status. Raises `Stopped` at a limit."""
    with Compact(task.tracker.model, task.tracker, task.settings) as compact:
        try:
            return _decompose_and_solve(task, compact)
        except LeftToCompact as reason:
            task.tracker.note(str(reason))
        task.method = "compact"
        return compact.finish()


def _decompose_and_solve(task: Task, compact: Compact) -> str:
    note, racing = task.tracker.note, task.settings.threads > 1
    if not task.model.integer.any() and not task.wants_tree:
        raise LeftToCompact("Chose the compact solve, as the model has no integer columns.")
    best, promise = _most_promising(task.candidates(None if task.given else GLANCE))
    convincing = promise >= CONVINCING or task.wants_tree
    if not convincing:
        _open(task, compact, OPENING_WORK + OPENING_WORK_PER_NONZERO * task.model.matrix.nnz)
    if promise < CONVINCING and task.given is None:
        best, promise = _most_promising(task.candidates())
    if best is None:
        raise LeftToCompact("Chose the compact solve, as no blocks were found.")
    blocks = f"{best.blocks} block{'s' * (best.blocks != 1)}"
    convincing |= promise >= CONVINCING
    if not convincing and promise < WORTH_A_PROBE and task.given is None:
        raise LeftToCompact(
            f"Chose the compact solve, as the {blocks} found promise little ({promise:.2f})."
        )
    try:
        form = linear_form(task.tracker.model, best)
    except InputError as error:
        raise LeftToCompact(
            f"Chose the compact solve, which can do without rows for logic: {error}."
        ) from None
    if not convincing:
        _open(task, compact, min(OPENING_WORK_PER_BLOCK * best.distinct_blocks, LONGEST_OPENING))
    if racing:
        note(f"Racing branch-and-price on {blocks} against the compact solve.")
        compact.allow(math.inf)
    elif task.wants_tree:
        note(f"Chose branch-and-price on {blocks}, as the options given concern it alone.")
    elif convincing:
        note(f"Chose branch-and-price, as its {blocks} promise a strong and cheap bound.")
    task.method, task.used = "branch-and-price", best
    rivalry = Rivalry(task, CONVINCING)
    try:
        return _run_tree(task, form, compact, rivalry, convincing=convincing)
    except Outdone as outdone:
        task.used, task.tracker.search = outdone.rival, None
    note(f"Switched to another decomposition, as the {blocks} gave no better bound than the LP.")
    return _run_tree(
        task, linear_form(task.tracker.model, task.used), compact, rivalry, convincing=True
    )


def _open(task: Task, compact: Compact, work: float) -> None:
    """SCIP's chance to finish before anything is spent on a doubtful decomposition."""
    compact.allow(math.inf if task.settings.threads > 1 else work)
    compact.wait(work)
    if compact.is_done:
        raise LeftToCompact("Chose the compact solve, which ended before a probe was worthwhile.")


def _most_promising(found: list[Decomposition]) -> tuple[Decomposition | None, float]:
    return (found[0], detect.promise(found[0])) if found else (None, 0.0)


def _run_tree(
    task: Task, form: Decomposition, compact: Compact, rivalry: Rivalry, *, convincing: bool
) -> str:
    settings, clock, racing = task.settings, task.clock, task.settings.threads > 1
    contest = Race(task, compact) if racing else Turns(task, compact, form, convincing=convincing)

    def pace() -> None:
        rivalry.check()
        contest.pace()

    own = replace(settings, threads=max(settings.threads - 1, 1))
    try:
        with (
            clock.pacing(pace),
            loaded(clock, contest.before_compiling, counted=racing),
        ):
            from mipblocks.solve.branch_and_price import branch_and_price

            status = branch_and_price(form, task.tracker, own, task.oracle)
    except NumericalTrouble as trouble:
        raise LeftToCompact(f"Switched to the compact solve, because {trouble}.") from None
    except Stopped as stop:
        if stop.status == "gap_limit":  # also how a tree ends whose gap has closed
            contest.tree_wins()
        raise
    contest.tree_wins()
    return status
