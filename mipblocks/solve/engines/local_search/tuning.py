"""The fitted figures of the local search. Work is in rough microseconds."""

from dataclasses import dataclass
from typing import NamedTuple


class MoveTuning(NamedTuple):
    near: int = 24  # choices that are listed as near to each visit
    strings: int = 3  # of visits that a ruin drops, at most, each of
    string_length: int = 10  # so many at most
    dropped: int = 10  # related options that a ruin drops, at most
    closed: int = 80  # attempts to drop an option that needs a switch
    to_another_option: float = 0.4  # the chance that the next is sought from another option,
    to_another_choice: float = 0.3  # and from the choice of the last one
    kick: float = 0.3  # the chance that a ruined choice is made at random
    blink: float = 0.01  # the chance that an option or a place is overlooked
    options: int = 48  # that are tried for a choice
    places: int = 24  # that are tried for a visit
    rerouted: int = 6  # the usual length of a stretch that is routed again
    reached: int = 400  # nodes of the search for its new way
    noise: float = 0.5  # the most that this adds to an arc's price, as a share of it
    jumps: int = 10  # that are tried for a broken row, at most
    depth: int = 8  # rows that are mended after a jump, and
    depth_after_ruin: int = 1  # after any other move
    descent: int = 12  # dependent columns through which a cause is sought
    to_guard: float = 0.3  # the chance that it is taken to be the row's guard
    single_step: float = 0.5  # the chance that an integer moves by 1, though more is needed
    scanned: int = 64  # terms of a row, from which one is drawn
    raises_on_paths: int = 4  # of a column in one propagation, where there are paths,
    raises: int = 20  # where there are none,
    raises_in_loading: int = 200  # and for a whole new point


class WeightTuning(NamedTuple):
    """Weights are in units of the largest cost."""

    for_any_excess: float = 0.3  # the units that a broken row pays for, on top of its excess
    aimed: float = 0.5  # the share of moves that start from a broken row
    growth: tuple[float, float] = (0.02, 0.3)  # of its weight if it stays broken, least and most,
    growth_per_work: float = 2e-5  # by the nonzeros that the move has visited
    first: float = 2.0
    heaviest: float = 1e5  # from which all weights above the first are halved
    lightest: float = 0.02  # of the usual loss by a move
    decaying_rows: int = 200  # all weights fall as fast as those of so many could grow, and faster
    patience: int = 200  # by as much again after so many moves with no broken row,
    fastest: float = 10.0  # up to this factor


class AnnealingTuning(NamedTuple):
    """A round cools from a first level to the last, in units of the usual loss by a move."""

    quantile: float = 0.3  # of the losses, which counts as usual, and
    pace: float = 0.02  # how fast its estimate moves
    first_levels: tuple[float, ...] = (0.5, 0.15)  # in turn
    last_level: float = 0.01
    first_round: float = 0.02e6  # work, and
    first_round_per_column: float = 20.0  # so much more for each that a move may start from
    longer: float = 1.5  # the factor from one round to the next,
    longest_round: float = 30.0  # up to so many times the first
    astray: float = 0.1  # of a round without a feasible point, after which it returns to the best
    fewest_levels: int = 8  # of a round
    chunk: float = 5e3  # work between two looks at the clock
    least_share: float = 0.15  # of the best kind of move's work, which each other kind gets
    work_per_nonzero: float = 0.006  # that a kernel visits


@dataclass(frozen=True)
class ReadingTuning:
    most_nonzeros: int = 3_000_000  # of a model
    idle: float = 3e6  # work that it passes up before it compiles beside other engines,
    idle_turn: float = 0.1e6  # so much at a time
    set_up: float = 10e3  # work, and
    set_up_per_nonzero: float = 1.5
    per_offer: float = 200.0  # work to check a solution, and
    offer_per_nonzero: float = 0.02
    between_offers: float = 10.0  # the search's work within a round, for each unit of that
    per_layout: float = 3e3  # work to add a cut, and
    layout_per_nonzero: float = 0.3
    substitutions: int = 16  # rounds, each of which takes about a third of a chain of definitions
    fill: float = 4.0  # the factor by which they may grow the nonzeros, and
    free_fill: int = 100_000  # by how many more
    arcs_left: float = 0.7  # of a row's, up to which it is written in visits
    guarded_terms: int = 8  # the most in a row that may sleep
    widest_range: float = 1e4  # times the largest side: how low a column without a bound starts
    cuts: int = 60  # from the latest LPs
    stalled: float = 5e6  # work without a gain after which a lone search ends, or that of
    stalled_rounds: float = 30.0  # so many first rounds if it is less, and on top of that
    stalled_share: float = 2.0  # so many times its work up to the last gain


MOVES, WEIGHTS, ANNEALING = MoveTuning(), WeightTuning(), AnnealingTuning()
READING = ReadingTuning()
