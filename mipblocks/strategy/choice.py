"""Which decomposition the default method tries first, if any, and which takes its place."""

import math
from dataclasses import dataclass

from mipblocks import detect
from mipblocks.model import Decomposition
from mipblocks.simplify.labels import simplified
from mipblocks.solve.engines.engine import Engine
from mipblocks.strategy.compact_solvers import CompactSolvers
from mipblocks.strategy.probing import dissimilar
from mipblocks.strategy.shares import opening_work
from mipblocks.strategy.task import Task

CONVINCING = 0.5  # from this promise on, branch-and-price starts
WORTH_A_PROBE = 0.25
GLANCE = (
    "routes",
    "components",
    "row-kinds",
    "staircase",
)  # the detectors that cost next to nothing
OPENING_WORK_PER_BLOCK = 15_000  # about what the first rounds of pricing would cost
LONGEST_OPENING = 3e6
CANDIDATES = 3


@dataclass(frozen=True)
class Choice:
    """The blocks to try, or None to leave all to the compact engine, and what to tell the user."""

    blocks: Decomposition | None
    reason: str | None
    is_convincing: bool = False
    is_final: bool = False


def first_choice(task: Task, compact: CompactSolvers) -> Choice:
    """SCIP gets a chance to finish before anything is spent on a doubtful decomposition."""
    model, too_quick = task.run.tracker.model, "which ended before a probe was worthwhile"
    if not model.integer.any() and not task.wants_tree:
        return _compact("as the model has no integer columns")
    best, promise = _most_promising(task.candidates(None if task.given else GLANCE))
    opening = opening_work(model)
    if promise < CONVINCING and not task.wants_tree and _ends_within(task, compact, opening):
        return _compact(too_quick)
    if promise < CONVINCING and task.given is None:
        best, promise = _most_promising(task.candidates())
    if best is None:
        return _compact("as no blocks were found")
    compact.blocks = best
    convincing, blocks = promise >= CONVINCING or task.wants_tree, _count(best)
    if not convincing and promise < WORTH_A_PROBE and task.given is None:
        return _compact(f"as the {blocks} found promise little ({promise:.2f})")
    if obstacle := task.obstacle_to_tree():
        return _compact(f"which can do without rows for logic: {obstacle}")
    opening = min(OPENING_WORK_PER_BLOCK * best.distinct_blocks, LONGEST_OPENING)
    if not convincing and _ends_within(task, compact, opening):
        return _compact(too_quick)
    is_final = task.given is not None or task.wants_tree
    return Choice(best, _reason_for_tree(task, best, convincing), convincing, is_final)


def second_choice(task: Task, failed: Decomposition) -> Choice | None:
    """For when the root has gained nothing: the next convincing one that is unlike it."""
    why = f"the {_count(failed)} gave no better bound than the LP"
    for other in dissimilar([failed, *task.candidates()], CANDIDATES)[1:]:
        if detect.promise(other) >= CONVINCING:
            reason = f"Switched to another decomposition, as {why}."
            return Choice(other, reason, is_convincing=True, is_final=True)
    return None


def _reason_for_tree(task: Task, best: Decomposition, convincing: bool) -> str | None:
    blocks, habits = _count(best), task.run.simplifies and detect.simplifications(best)
    after = f", after simplifying {habits}" if habits else ""
    if task.run.settings.threads > 1:
        return f"Racing branch-and-price on {blocks} against the compact solve{after}."
    if task.wants_tree:
        return f"Chose branch-and-price on {blocks}, as the options given concern it alone{after}."
    if convincing:
        return f"Chose branch-and-price, as its {blocks} promise a strong and cheap bound{after}."
    return None  # the probe will tell


def _compact(why: str) -> Choice:
    return Choice(None, f"Chose the compact solve, {why}.")


def _ends_within(task: Task, compact: Engine, work: float) -> bool:
    if task.run.settings.threads > 1:
        compact.allow(math.inf)
    compact.advance(work - compact.work)
    return compact.is_done


def _most_promising(found: list[Decomposition]) -> tuple[Decomposition | None, float]:
    return (found[0], detect.promise(found[0])) if found else (None, 0.0)


def _count(decomposition: Decomposition) -> str:
    if words := detect.routes_in_words(decomposition):
        return f"routes ({words})"
    blocks = simplified(decomposition).carry(decomposition).blocks
    return f"{blocks} block{'s' * (blocks != 1)}"
