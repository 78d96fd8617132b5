"""The fitted figures of starts. Work is in rough microseconds."""

from dataclasses import dataclass

from mipblocks.strategy.tuning import Allowance


@dataclass(frozen=True)
class RepairTuning:
    work: Allowance = Allowance(0.15e6, 1.0, 5e6)  # for each attempt
    nodes: int = 500  # likewise
    patience: float = 10.0  # the factor on that work after which the clock ends an attempt
    time_share: float = 0.2  # of the time left, for all attempts
    rings: int = 3  # of rows around the broken ones, whose columns are set free in turn


@dataclass(frozen=True)
class LegacyTuning:
    shared_rows: float = 0.5  # of a model's, which an earlier one must have had to be of use
    more_links: float = 1.2  # the factor on its linking columns from which blocks are found anew


REPAIR, LEGACY = RepairTuning(), LegacyTuning()
