"""Describes what column generation makes of a node."""

from dataclasses import dataclass

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.master.lagrangian import DualPoint, Lagrangian
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.restricted import RestrictedMaster


@dataclass(frozen=True)
class Pruned:
    """The node holds no solution below ``bound``, which reaches the cutoff."""

    bound: float


@dataclass(frozen=True, eq=False)
class Relaxation:
    """A solution of the node's master LP.

    ``node`` carries the new bound and warm start. ``columns`` are the pool ids with positive
    ``weights``, not counting the node's fixed ones; ``z`` counts those too. ``value`` is the LP's
    and is no bound. Only after a limit on rounds can ``feasible`` be False, when the LP still leans
    on slacks. ``converged`` says that pricing has nothing more to add, and
    ``pricing_work`` what one call of it cost. ``duals`` cover the whole border, whereas those of
    ``centre`` are for the rows of ``master``.
    """

    node: Node
    value: float
    z: Floats
    columns: Ints
    weights: Floats
    duals: Floats
    centre: DualPoint | None
    master: RestrictedMaster
    feasible: bool
    converged: bool
    pricing_work: float

    @property
    def lagrangian(self) -> Lagrangian:
        return self.master.lagrangian
