"""What one call of `optimize` works on."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from mipblocks.common.errors import InputError
from mipblocks.model import BORDER, Decomposition
from mipblocks.model.decomposition import in_model
from mipblocks.simplify.linear_form import linearize
from mipblocks.solve.engines.engine import Engine
from mipblocks.solve.run.context import Run
from mipblocks.strategy.loading import load_engine

if TYPE_CHECKING:
    from mipblocks.solve.engines.branch_and_price.engine import BranchAndPrice

DETECTION_SHARE = 0.25  # of the time left


@dataclass
class Task:
    """``method`` and ``used`` say who is at work, and so in the end who gave the answer."""

    run: Run
    given: Decomposition | None = None
    method: str = "compact"
    used: Decomposition | None = None
    _found: dict[tuple[str, ...], list[Decomposition]] = field(default_factory=dict, init=False)

    @property
    def insists_on_tree(self) -> bool:
        """Whether the user has chosen something that only branch-and-price can use."""
        s = self.run.settings
        return {s.reformulation, s.branching, s.cuts} != {"auto"} or self.run.oracle is not None

    @property
    def wants_tree(self) -> bool:
        """Or a cluster, which is of no use to the compact engine."""
        return self.insists_on_tree or self.run.settings.scheduler is not None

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

        unwanted = {"stages"} if self.run.reads_routes else {"stages", "routes"}
        detectors = [d for d in detectors or detect.DEFAULT_DETECTORS if d not in unwanted]
        if tuple(detectors) not in self._found:
            with clock.timing("detection"):
                self._found[tuple(detectors)] = detect.decompose(
                    model,
                    detectors=detectors,
                    partial=given,
                    effort="quick",
                    seed=self.run.settings.seed,
                    time_limit=DETECTION_SHARE * clock.remaining,
                )
        return self._found[tuple(detectors)] or ([] if given is None else [given])

    def obstacle_to_tree(self) -> str | None:
        """Why the model's logic cannot be written as rows."""
        try:
            linearize(self.run.tracker.model)
        except InputError as error:
            return str(error)
        return None

    def start_tree(self, blocks: Decomposition | None, *, racing: bool = False) -> "BranchAndPrice":
        """Without blocks, every row is in the master. A race leaves one thread to the rival."""
        run, model = self.run, self.run.tracker.model
        self.method = "branch-and-price"
        self.used = blocks and in_model(blocks, run.tracker.scaled.original)
        load_engine("mipblocks.solve.engines.branch_and_price.engine", run.clock, counted=racing)
        from mipblocks.solve.engines.branch_and_price.engine import BranchAndPrice

        settings = replace(run.settings, threads=run.settings.threads - racing)
        blocks = blocks or Decomposition(model, np.full(model.n_rows, BORDER))
        return BranchAndPrice(replace(run, settings=settings), blocks)

    def finish_with(self, engine: Engine) -> str:
        self.method = engine.name
        status = engine.finish()
        if engine.trouble:
            self.note(f"Stopped without a proof, because {engine.trouble}.")
        return status
