"""The fitted figures that all oracles share. A kernel's tick is about a nanosecond."""

from typing import NamedTuple


class PricingTuning(NamedTuple):
    easy_budget: float = 0.1  # of an oracle's usual memory, for a block merged or priced once
    patience: int = 200_000  # ticks on one block, after which only its best point is sought
    heuristic_ticks: int = 1_000_000  # on one block, where a good point will do
    call_work: int = 20  # microseconds that a call of the kernels costs beyond their ticks
    listing_ticks: int = 5_000_000  # that listing points may take in any case
    point_ticks: int = 20_000  # that it may take for each point of its limit
    forcing_ticks: int = 1_000_000_000  # for forcing costs, where exact answers are costly
    least_shared_work: float = 1500.0  # microseconds in a round; two threads break even at 1,000
    splitting_work: int = 60  # microseconds that a node of splitting costs beyond its oracle
    splitting_columns: int = 3  # asked of each such node after the first


PRICING = PricingTuning()
