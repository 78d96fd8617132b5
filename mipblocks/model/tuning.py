"""Holds the fitted figures of the search for identical blocks."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TieBreaking:
    """The budget for telling apart the columns that colour refinement leaves alike."""

    work: int = 40_000_000  # nonzeros visited: about a second
    fewest_rounds: int = 50  # of refinement, whatever the work
    round_work: int = 4000  # what a round costs on the smallest matrix, in nonzeros
    comparison: int = 10  # the cost of an exact comparison, in rounds


TIES = TieBreaking()
