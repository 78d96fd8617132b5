"""The fitted figures of the search with the user's pricers. Work is in rough microseconds."""

from dataclasses import dataclass


@dataclass(frozen=True)
class OwnPricersTuning:
    call_work: float = 1000  # taken for one call of a user's function, so that runs repeat
    columns: int = 50  # that one call may add
    witness_numbers: int = 20_000  # in the latest columns, against which its claims are checked
    first_box: float = 0.1  # of a typical column's cost: the first width of the box on the duals
    heuristics_share: float = 0.3  # of all work, which dives and the restricted master may take
    root_dives: float = 1.0  # times the root's work, after which no new dive begins there
    least_work: float = 3e5  # that the root's heuristics get in any case
    mip_share: float = 0.2  # of all work so far, for one restricted master after a dive
    last_share: float = 0.1  # of the time limit, which is left to the restricted master
    mip_pace: float = 2e5  # the work that it may do for each second that is left
    grace: float = 0.5  # seconds past the limit, after which a pricer is no longer awaited


OWN_PRICERS = OwnPricersTuning()
