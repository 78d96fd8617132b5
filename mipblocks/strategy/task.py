"""Holds what one call of `optimize` works on, and the decompositions found so far."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from mipblocks.common.failures import optional
from mipblocks.common.settings import LOCAL_SEARCH
from mipblocks.model import Decomposition
from mipblocks.model.decomposition import in_model
from mipblocks.solve.run.context import Run
from mipblocks.strategy.tuning import CHOICE, Start


class Proposal(NamedTuple):
    """How an engine is to start, on which blocks, what the user is told when it does, and which
    other blocks are worth a short root."""

    start: Start
    blocks: Decomposition | None = None
    reason: str = ""
    rivals: tuple[Decomposition, ...] = ()


@dataclass
class Task:
    """``method`` and ``used`` say who gave the answer, and ``work`` is that of all engines.

    It ``is_stranded`` when every engine that could prove something has given up. If it is solved in
    independent ``parts``, each goes to the functions ``on_part`` before any is solved.
    """

    run: Run
    given: Decomposition | None = None
    method: str = "compact"
    used: Decomposition | None = None
    work: float = 0.0
    is_stranded: bool = False
    parts: list["Task"] = field(default_factory=list)
    on_part: list[Callable[["Task"], None]] = field(default_factory=list)
    _found: dict[tuple[str, ...], list[Decomposition]] = field(default_factory=dict, init=False)

    @property
    def method_asked(self) -> str:
        """A heuristic that is to run alone asks for its engine."""
        s = self.run.settings
        if s.heuristic == LOCAL_SEARCH:
            return LOCAL_SEARCH
        return "branch-and-price" if s.method == "auto" and s.heuristic is not None else s.method

    @property
    def is_past_opening(self) -> bool:
        return self.work >= CHOICE.opening.on(self.run.tracker.model)

    @property
    def is_long_unsolved(self) -> bool:
        return self.work >= CHOICE.before_repair.on(self.run.tracker.model)

    @property
    def insists_on_tree(self) -> bool:
        """Whether the user has chosen something that only branch-and-price can use."""
        s = self.run.settings
        return {s.reformulation, s.branching, s.cuts} != {"auto"} or self.run.oracle is not None

    @property
    def wants_tree(self) -> bool:
        """Or a cluster, which is of no use to the compact engine."""
        return self.insists_on_tree or self.run.settings.scheduler is not None

    @cached_property
    def periods(self) -> Decomposition | None:
        """Those of a planning model, given or found, unless the user has ruled out their engine."""
        uses, is_asked = self.run.settings.uses, self.method_asked == "benders"
        if not uses("periods") or not (uses("benders") or is_asked) or self.insists_on_tree:
            return None
        from mipblocks import detect

        with self.run.clock.timing("detection"), optional("the detector periods"):
            if self.given is None:
                return detect.find_periods(self.run.tracker.model)
            return blocks if detect.are_periods(blocks := self.candidates()[0]) else None
        return None

    def optional(self, what: str) -> AbstractContextManager[None]:
        """For a step whose failure costs `auto` no more than an engine."""
        return optional(what) if self.method_asked == "auto" else nullcontext()

    def note(self, text: str) -> None:
        self.run.tracker.note(text)

    def candidates(self, detectors: Sequence[str] | None = None) -> list[Decomposition]:
        """The given decomposition, completed if it is partial, or else those found to price."""
        clock, model = self.run.clock, self.run.tracker.model
        given = self.given and in_model(self.given, model)
        if given is not None and given.open_rows is None:
            return [given]
        clock.check()
        from mipblocks import detect

        unwanted = {"stages", "periods"} | (set() if self.run.reads_routes else {"routes"})
        detectors = [d for d in detectors or detect.DEFAULT_DETECTORS if d not in unwanted]
        if tuple(detectors) not in self._found:
            with clock.timing("detection"):
                self._found[tuple(detectors)] = detect.decompose(
                    model,
                    detectors=detectors,
                    partial=given,
                    effort="quick",
                    seed=self.run.settings.seed,
                    time_limit=CHOICE.detection_share * clock.remaining,
                )
        return self._found[tuple(detectors)] or ([] if given is None else [given])
