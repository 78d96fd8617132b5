"""Describes a split of a node, as a branching rule proposes it."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass

from mipblocks.common.arrays import Bools, Ints
from mipblocks.solve.master.node import Restriction
from mipblocks.solve.tree import Branch


@dataclass(frozen=True)
class Split:
    """Two children, "down" and "up", that both exclude the current master solution.

    ``key`` names what is branched on, for the pseudocosts. ``fraction`` is the solution's distance
    from the down child, and one less its distance from the up child. Where that child adds a
    row, ``barred`` may say which pool columns it then has no use for.
    """

    key: Hashable
    fraction: float
    children: Callable[[], tuple[Restriction, Restriction]]
    barred: Callable[[Ints], Bools] | None = None

    def branch(self, side: int, parent_value: float) -> Branch:
        return Branch(self.key, side, abs(side - self.fraction), parent_value)
