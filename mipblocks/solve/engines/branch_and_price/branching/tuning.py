"""The fitted figures of the branching rules and of strong branching."""

from dataclasses import dataclass


@dataclass(frozen=True)
class RuleTuning:
    boxes_per_block: int = 8  # splits that generic branching proposes
    pairs: int = 50  # splits that Ryan-Foster branching proposes
    edges: int = 40  # splits on the edges of routes
    tasks: int = 4  # of a line, whose windows may be split
    counted_fleets: int = 30  # up to which the number of paths of each is branched on
    least_share: float = 1e-4  # of an item or an edge, for it to count as fractional
    alike: float = 3.0  # the factor by which costly variables may differ, to be counted together
    least_count: float = 0.01  # by which that count must be fractional
    least_fleet_share: float = 0.01  # of a path, for the number of paths to count as fractional


@dataclass(frozen=True)
class StrongBranchingTuning:
    work_share: float = 0.5  # of all the search's work
    pivoted_splits: int = 12  # the likeliest, whose children get dual pivots
    pivots: int = 20  # in each such child
    pivoting_work: float = 100  # microseconds that such a child costs beyond its pivots
    priced_splits: int = 2  # the best of those, whose children also get pricing
    priced_rounds: int = 3  # of pricing in each such child
    priced_depth: int = 1  # of the deepest node at which children get pricing


RULES = RuleTuning()
STRONG_BRANCHING = StrongBranchingTuning()
