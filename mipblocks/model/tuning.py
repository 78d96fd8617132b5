"""Holds the fitted figures of the search for identical blocks."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TieBreaking:
    """The budget for telling apart the columns that colour refinement leaves alike."""

    work: int = 40_000_000  # nonzeros visited: about a second
    fewest_rounds: int = 50  # of refinement, whatever the work
    round_work: int = 4000  # what a round costs on the smallest matrix, in nonzeros
    comparison: int = 10  # the cost of an exact comparison, in rounds


@dataclass(frozen=True)
class NameReading:
    """How names are read as families with indices, and how the matrix confirms an index."""

    many_in_rows: int = 13  # different words in one place of alike names, which make it an index
    many_in_columns: int = 4  # the same; families of columns less often share their first word
    families: int = 400  # the largest, whose indices are looked at
    index_sets: int = 40
    family_pairs: int = 600  # those that meet most often, whose indices are compared
    neighbours: int = 8  # of one row or column that are sampled, at most
    sample: int = 128  # pairs of neighbours from each two families
    chance: int = 16  # of these, against which agreement by chance is measured
    agreement: float = 0.25  # the least kappa; a row over two periods agrees with half its columns
    deviations: float = 3.0  # standard ones, by which agreement must exceed chance


TIES = TieBreaking()
NAMES = NameReading()
