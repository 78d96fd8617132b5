"""What one call of `optimize` works on."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from mipblocks.block import Block
from mipblocks.decomposition import Decomposition
from mipblocks.model import Model
from mipblocks.settings import Settings
from mipblocks.solve.tracker import Tracker
from mipblocks.strategy.pacing import PacedClock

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
    tracker: Tracker
    method: str
    used: Decomposition | None = None

    def candidates(self) -> list[Decomposition]:
        """The given decomposition, completed if it is partial, or else the detected ones."""
        given = self.given
        if given is not None and given.open_rows is None:
            return [given]
        self.clock.check()
        from mipblocks import detect

        with self.clock.timing("detection"):
            found = detect.decompose(
                self.model,
                partial=given,
                effort="quick",
                seed=self.settings.seed,
                time_limit=DETECTION_SHARE * self.clock.remaining,
            )
        return found or ([] if given is None else [given])
