"""The fitted figures of the neighbourhood search. Work is in rough microseconds."""

from dataclasses import dataclass


@dataclass(frozen=True)
class NeighbourhoodTuning:
    indices: int = 4  # along which pieces are cut, of which
    paired: int = 3  # so many also serve in pairs
    indexed: float = 0.5  # the share of the integer columns that must have an index

    straying: float = 0.1  # the pull of a value that is not related, against the mean pull
    first_columns: float = 100.0  # integer ones that are freed at first, but at most
    first_share: float = 0.2  # this share
    few_continuous: int = 400  # columns, which are always all free, and
    many_continuous: int = 4000  # which never are
    growth: float = 1.25  # the factor by which a piece's size moves
    easy: float = 0.4  # of the work allowed, below which a piece is too small
    least_work: float = 0.1e6  # that is allowed for a piece,
    most_work: float = 2e6
    longer: float = 1.04  # and the factor by which that moves
    first_success: float = 0.5  # of an arm
    least_success: float = 0.08  # which it is always credited with
    learning: float = 0.35  # the weight of its latest piece
    patience: float = 4.0  # times the work allowed, after which the clock ends a piece
    parting_seconds: float = 1.5
    scip_slowness: float = 2.0  # its true work on a piece, for each unit that is counted
    node_work: float = 100.0  # the least for one of its nodes
    reformulating: float = 30e3  # work for a piece that goes to branch-and-price
    overhead: float = 5e3  # work for each piece, and
    overhead_per_nonzero: float = 0.2  # so much more for each of the model's nonzeros
    set_up_per_nonzero: float = 2.0
    first_pricing: float = 2e6  # work for oracles as moves, before they share with repairs
    first_repairs: float = 0.5e6  # work, before relax-and-fix has its turn
    stages: int = 12  # of that, at most,
    stage_columns: int = 150  # each with about so many integer columns,
    stage_work: float = 0.5e6  # and so much work


@dataclass(frozen=True)
class RepricingTuning:
    claim: float = 3.0  # to turns, beside that of one kind of piece
    work: float = 0.06e6  # for the moves of one turn, and again for its master
    set_up: float = 0.1e6
    seconds: float = 1.5  # after which a turn is the last, or
    unsolved: float = 3.0  # so many times that while there is no solution
    blocks: int = 3  # that one move prices again, at most, each for
    per_block: float = 250.0  # so much work beyond its oracle's, and
    per_variable: float = 0.03  # so much for each of the master's variables
    first_weight: float = 1.0  # of a row, in units of the largest cost, from which it may differ
    weight_range: float = 1e4  # by this factor
    heavier: float = 1.3  # the factor on a broken row's weight after a move that failed, and
    lighter: float = 0.97  # on all weights if none is broken
    splitting: float = 0.1  # work for each value of a solution that becomes columns
    columns: int = 200  # the latest, which the master has at least, and
    growth: float = 1.4  # the factor by which they grow while it is solved to the end


NEIGHBOURHOODS, REPRICING = NeighbourhoodTuning(), RepricingTuning()
