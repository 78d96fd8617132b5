"""What an engine is given."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from mipblocks.common.settings import Settings
from mipblocks.model import Model, OracleFactory
from mipblocks.simplify.scaling.scaled import Scaled
from mipblocks.solve.run.clock import Clock
from mipblocks.solve.run.memory import MemoryWatch
from mipblocks.solve.run.tracker import Tracker

if TYPE_CHECKING:
    from mipblocks.reformulate import Reformulation


@dataclass(frozen=True)
class Run:
    """The model to solve is the tracker's. ``cluster`` is a Dask client."""

    tracker: Tracker
    clock: Clock
    settings: Settings
    oracle: OracleFactory | None = None
    cluster: Any = None
    memory: MemoryWatch = field(default_factory=MemoryWatch)
    reformulations: dict[object, "Reformulation"] = field(default_factory=dict)

    @staticmethod
    def of(model: Model | Scaled, settings: Settings) -> "Run":
        """A run with no listener, whose time starts now."""
        clock = Clock(settings.time_limit)
        return Run(Tracker(model, clock), clock, settings)

    @property
    def simplifies(self) -> bool:
        """A user's oracle expects the blocks as the user wrote them."""
        uses = self.settings.uses
        return self.oracle is None and uses("simplify") and uses("presolve")

    @property
    def reads_routes(self) -> bool:
        uses, aggregates = self.settings.uses, self.settings.reformulation != "convexification"
        return self.simplifies and aggregates and uses("routes") and uses("compiled-pricing")
