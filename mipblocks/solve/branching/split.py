"""What a branching rule proposes."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass

from mipblocks.solve.node import Restriction


@dataclass(frozen=True)
class Split:
    """Two children, "down" and "up", that both exclude the current master solution.

    ``key`` names what is branched on, for the pseudocosts. ``fraction`` is the solution's distance
    from the down child, and one less its distance from the up child.
    """

    key: Hashable
    fraction: float
    children: Callable[[], tuple[Restriction, Restriction]]
