"""The fitted figures that all trees share."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TreeTuning:
    plunge_share: float = 0.3  # of the gap, by which a plunge may exceed the least open bound
    least_distance: float = 0.01  # of a unit; a shorter move counts as this long in a pseudocost


TREE = TreeTuning()
