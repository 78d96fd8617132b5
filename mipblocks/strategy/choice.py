"""Chooses the decompositions that engines get, and detects no more than is needed so far."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mipblocks import detect
from mipblocks.common.errors import InputError
from mipblocks.common.failures import optional
from mipblocks.detect.stages import ease
from mipblocks.model import BORDER, Decomposition
from mipblocks.simplify.labels import simplified
from mipblocks.simplify.linear_form import linearize
from mipblocks.strategy.probing import dissimilar
from mipblocks.strategy.task import Proposal, Task
from mipblocks.strategy.tuning import CHOICE, PLAN, Start

CHEAP_DETECTORS = ("routes", "components", "row-kinds", "staircase")


class _Ranked(NamedTuple):
    found: list[Decomposition]
    promise: float = 0.0  # of the first


class Choice:
    """Its methods answer None while they have nothing to propose, and are asked after each turn.

    ``obstacle`` says why branch-and-price has got no blocks, if that is so.
    """

    def __init__(self, task: Task) -> None:
        self.task, self.model, self.obstacle = task, task.run.tracker.model, ""
        self._replacement: Proposal | None = None

    def periods(self) -> Proposal | None:
        return self._periods

    def two_stages(self) -> Proposal | None:
        if self.task.run.settings.method != "benders":
            return None if self._periods else self._promising_stages
        try:
            return Proposal(PLAN.convincing, self._any_stages)
        except InputError:
            if self._periods:  # whose answer stands
                return None
            raise

    def blocks_to_price(self) -> Proposal | None:
        task = self.task
        if task.is_stranded or task.method_asked == "branch-and-price":
            return self._any_blocks
        if task.run.tracker.carryover.has_led and task.given and not self.model.logic:
            return self._any_blocks
        if not self.model.integer.any() and not task.wants_tree:
            return self._without("the model has no integer columns")
        if self._promising_stages and not task.is_past_opening:
            return None
        is_decided = task.wants_tree or self._obvious.promise >= CHOICE.convincing_blocks
        return self._replacement or (self._blocks if is_decided or task.is_past_opening else None)

    def blocks_to_search(self) -> Decomposition | None:
        """For neighbourhoods. They must be quick to price, unless any solution is welcome."""
        found = self._best.found[:1] if self.model.integer.any() and not self._periods else []
        is_apt = (
            detect.follows_pattern if self.task.run.tracker.x is None else detect.has_quick_root
        )
        is_fit = found and found[0].blocks >= CHOICE.few_blocks and is_apt(found[0])
        return found[0] if is_fit else None

    @cached_property
    def has_slow_root(self) -> bool:
        """Whether branch-and-price may be long without a solution."""
        blocks = (proposal := self.blocks_to_price()) and proposal.blocks
        is_small = self.model.matrix.nnz < CHOICE.small_model
        return not is_small and not (blocks and detect.has_quick_root(blocks))

    def replaces(self, failed: Decomposition | None) -> bool:
        """Whether a convincing decomposition that is unlike it will be proposed next. Only once."""
        if failed is None or self._replacement or self.task.given or self.task.wants_tree:
            return False
        for other in dissimilar([failed, *self.task.candidates()], CHOICE.alternatives)[1:]:
            if detect.promise(other) >= CHOICE.convincing_blocks:
                why = f"the {counted(failed)} gave no better bound than the LP"
                reason = f"Switched to another decomposition, as {why}."
                self._replacement = Proposal(PLAN.convincing, other, reason)
                return True
        return False

    @property
    def _has_convincing_stages(self) -> bool:
        return bool(self._promising_stages and self._promising_stages.start is PLAN.convincing)

    def _without(self, obstacle: str) -> Proposal | None:
        self.obstacle = obstacle
        return None

    def _ranked(self, detectors: tuple[str, ...] | None) -> _Ranked:
        with optional("the model's structure"):
            if found := self.task.candidates(detectors):
                return _Ranked(found, detect.promise(found[0]))
        return _Ranked([])

    @cached_property
    def _obvious(self) -> _Ranked:
        return self._ranked(None if self.task.given else CHEAP_DETECTORS)

    @cached_property
    def _best(self) -> _Ranked:
        is_enough = self.task.given or self._obvious.promise >= CHOICE.convincing_blocks
        return self._obvious if is_enough else self._ranked(None)

    @cached_property
    def _blocks(self) -> Proposal | None:
        task, (found, promise) = self.task, self._best
        if not found:
            return self._without("no blocks were found. If you know of some, give them")
        blocks = found[0]
        is_doubtful = promise < CHOICE.plausible_blocks and not (task.given or task.wants_tree)
        if is_doubtful and not detect.is_worth_a_root(blocks):
            return self._without(f"the {counted(blocks)} found promise little ({promise:.2f})")
        if obstacle := self._obstacle_in_logic():
            return self._without(f"it needs rows for logic: {obstacle}")
        is_open = not task.wants_tree and promise < CHOICE.convincing_blocks
        if is_open and detect.runs_over_time(blocks):
            return Proposal(PLAN.chained, blocks)
        if is_doubtful:
            return Proposal(PLAN.doubtful, blocks)
        if task.wants_tree:
            why = f" on {counted(blocks)}, as the options given concern it alone"
        elif promise >= CHOICE.convincing_blocks and not self._has_convincing_stages:
            why = f", as its {counted(blocks)} promise a strong and cheap bound"
        else:
            is_symmetric = blocks.blocks >= CHOICE.many_copies * blocks.distinct_blocks
            start = _patterned(promise) if detect.has_quick_root(blocks) else PLAN.plausible
            start = PLAN.symmetric if is_symmetric else start
            return Proposal(start, blocks, rivals=_rivals(task, found))
        habits = task.run.simplifies and detect.simplifications(blocks)
        after = f", after simplifying {habits}" if habits else ""
        return Proposal(
            PLAN.convincing, blocks, f"Chose branch-and-price{why}{after}.", _rivals(task, found)
        )

    @cached_property
    def _any_blocks(self) -> Proposal | None:
        if self.task.is_stranded and self._obstacle_in_logic():
            return None
        blocks = next(iter(found := self.task.candidates()), None)
        reason = "" if blocks else "No blocks were found, so every row is in the master."
        return Proposal(PLAN.convincing, blocks, reason, _rivals(self.task, found))

    def _obstacle_in_logic(self) -> str | None:
        try:
            linearize(self.model)
        except InputError as error:
            return str(error)
        return None

    @cached_property
    def _periods(self) -> Proposal | None:
        if (blocks := self.task.periods) is None:
            return None
        reason = f"Chose Benders decomposition, as the model has {detect.stages_in_words(blocks)}."
        return Proposal(PLAN.periods, blocks, reason)

    @cached_property
    def _promising_stages(self) -> Proposal | None:
        """Unless the user has chosen something that only branch-and-price can use."""
        task = self.task
        if self.model.logic or task.insists_on_tree or not task.run.settings.uses("benders"):
            return None
        blocks = self._stages()
        if blocks is None or (promise := detect.benders_promise(blocks)) < detect.PLAUSIBLE_STAGES:
            return None
        is_convincing = promise >= CHOICE.convincing_stages and self.model.integer.any()
        reason = f"Chose Benders decomposition, as the model has {detect.stages_in_words(blocks)}."
        return Proposal(PLAN.convincing if is_convincing else PLAN.plausible, blocks, reason)

    def _stages(self) -> Decomposition | None:
        if self.task.given:
            return self.task.candidates()[0]
        with self.task.run.clock.timing("detection"), optional("the detector stages"):
            return detect.find_stages(self.model)
        return None

    @cached_property
    def _any_stages(self) -> Decomposition:
        """Where no good ones are found, Benders's own setting: the integer columns come first."""
        model, given = self.model, self.task.given
        if model.logic:
            raise benders_refusal("the model has logical constraints")
        blocks = self._stages()
        stages = blocks and detect.stages_in(blocks)
        if not given and not (stages and ease(stages) >= CHOICE.convincing_stages):
            has_continuous = abs(model.matrix) @ ~model.integer > 0
            if model.integer.any() and has_continuous.any():
                blocks = Decomposition(model, np.where(has_continuous, 0, BORDER), "stages")
        if blocks is not None and detect.stages_in(blocks) is not None:
            return blocks
        if given:
            raise benders_refusal("the given blocks are not tied by linking columns alone")
        raise benders_refusal(
            "no first stage was found whose values would part the model into blocks"
        )


def _patterned(promise: float) -> Start:
    """Its weight rises to that of convincing blocks, since promise is too rough for a cliff."""
    ends = CHOICE.nearly_convincing, CHOICE.convincing_blocks
    weights = np.log([PLAN.patterned.weight, PLAN.convincing.weight])
    is_near = ends[0] < promise < ends[1]
    weight = float(np.exp(np.interp(promise, ends, weights)))
    return replace(PLAN.patterned, weight=weight) if is_near else PLAN.patterned


def _rivals(task: Task, found: list[Decomposition]) -> tuple[Decomposition, ...]:
    """Those with a clear pattern that score nearly as well as the first, or at all if that has
    none. Two that share their border differ only in how finely they are priced."""
    if task.given or len(found) < 2 or (best := found[0].score or 1.0) >= CHOICE.beyond_doubt:
        return ()
    least = CHOICE.close_score * best * detect.follows_pattern(found[0])
    close = [one for one in found[1:] if (one.score or 0.0) >= least]
    others = dissimilar([found[0], *filter(detect.is_worth_a_root, close)], CHOICE.alternatives)
    border = found[0].row_block == BORDER
    return tuple(one for one in others[1:] if np.any((one.row_block == BORDER) != border))


def benders_refusal(reason: str) -> InputError:
    return InputError(f"Benders decomposition does not apply: {reason}")


def counted(decomposition: Decomposition) -> str:
    """Such as "5 blocks"."""
    if words := detect.routes_in_words(decomposition):
        return f"routes ({words})"
    blocks = simplified(decomposition).carry(decomposition).blocks
    return f"{blocks} block{'s' * (blocks != 1)}"
