"""The fitted figures of the search for a conflict. Work is in rough microseconds."""

from dataclasses import dataclass

from mipblocks.strategy.tuning import Allowance


@dataclass(frozen=True)
class ConflictTuning:
    """A quick test is SCIP's alone. A thorough one gives all engines some seconds."""

    quick_work: Allowance = Allowance(0.15e6, 20)
    quick_nodes: int = 500
    boxes: tuple[float, ...] = 3, 100  # by which an integer may pass a bound that it has lost
    unbounded_seconds: float = 0.25  # for each, since some of SCIP's loops count no work
    first_seconds: float = 2.0  # of a thorough test
    more_seconds: float = 4.0  # the factor from one round of such tests to the next
    open_integer_seconds: float = 2.0  # the most for an integer's bound; without it no tree may end
    integer_bounds_seconds: float = 10.0  # for all of those, or as long again as the rest took
    lp_first_nonzeros: int = 200_000  # up to which the whole LP comes before the blocks
    most_groups: int = 40  # families, or sets of blocks, that are tried one by one
    detection_share: float = 0.1  # of the time left
    revisits: int = 30  # of members known to be needed, on the way from one point to others
    faint_multiplier: float = 1e-7  # of the largest, below which it may be rounding error
    note_seconds: float = 2.0  # between two notes of progress


CONFLICTS = ConflictTuning()
