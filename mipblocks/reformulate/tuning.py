"""Holds the fitted figures of the reformulations."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Merging:
    """When blocks that share columns are paired up."""

    fewest_blocks: int = 20  # with fewer, the master is small enough
    rounds: int = 2  # of pairing, each of which about halves the blocks
    most_rows: int = 200  # of a mean block; a longer one costs more than the smaller master saves
    samples: int = 3  # the largest merged blocks, which must all be easy to price


@dataclass(frozen=True)
class CutGroups:
    """Into how many groups Benders's blocks are dealt. Each group gives one cut a round."""

    per_link: int = 2  # groups for each linking column,
    limits: tuple[int, int] = 24, 400  # but no fewer and no more than these


MERGING, GROUPS = Merging(), CutGroups()
