"""What one call of `optimize` works on."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from mipblocks.common.settings import Settings
from mipblocks.model import Block, Decomposition, Model
from mipblocks.strategy.pacing import PacedClock, SharedTracker

if TYPE_CHECKING:
    from mipblocks.solve.pricing import Oracle

OracleFactory = Callable[[Block], "Oracle | None"]
DETECTION_SHARE = 0.25  # of the time left


@dataclass
class Task:
    """``method`` and ``used`` say who is at work, and so in the end who gave the answer."""

    model: Model
    given: Decomposition | None
    oracle: OracleFactory | None
    settings: Settings
    clock: PacedClock
    tracker: SharedTracker
    method: str = "compact"
    used: Decomposition | None = None

    @property
    def wants_tree(self) -> bool:
        """Whether the user has chosen something that only branch-and-price can use."""
        s = self.settings
        chosen = {s.reformulation, s.branching, s.cuts} != {"auto"}
        return chosen or any(own is not None for own in (self.oracle, s.scheduler))

    def candidates(self, detectors: Sequence[str] | None = None) -> list[Decomposition]:
        """The given decomposition, completed if it is partial, or else the detected ones."""
        given = self.given
        if given is not None and given.open_rows is None:
            return [given]
        self.clock.check()
        from mipblocks import detect

        with self.clock.timing("detection"):
            found = detect.decompose(
                self.model,
                detectors=detectors,
                partial=given,
                effort="quick",
                seed=self.settings.seed,
                time_limit=DETECTION_SHARE * self.clock.remaining,
            )
        return found or ([] if given is None else [given])
