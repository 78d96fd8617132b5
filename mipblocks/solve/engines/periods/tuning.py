"""The fitted figures of the engine for periods."""

from dataclasses import dataclass


@dataclass(frozen=True)
class BarrierTuning:
    iterations: int = 300
    headway: float = 0.7  # of the distance to the optimum that is left after so many
    idle_steps: int = 20  # steps, or it gives up
    damping: float = 1e-7  # on every column, in typical prices over typical amounts
    to_boundary: float = 0.95  # of the longest step that stays inside
    most_kept: float = 0.3  # of the gap, that a step may aim to keep
    trust: float = 2.0  # in the second-order term before it is nearly feasible, by step length
    long_step: float = 0.9  # which needs no corrector
    correctors: tuple[int, int] = (2, 5)  # in a step, and where a factor costs
    dear_factor: float = 10.0  # so many times as much as a solve
    dense_row: float = 0.25  # share of nonzeros, from which BLAS multiplies a row
    nearly_met: float = 1e-5  # mean miss of rows and costs, in typical ones, at a milestone
    first_gap: float = 0.1  # relative, from which
    milestones: float = 5.0  # the gap shrinks by this factor from one to the next
    mending_steps: int = 2  # at each, as long as they halve what is missed
    of_wanted_gap: float = 0.95  # from which every step is a milestone
    aim: float = 0.6  # of that; and again of the last aim, whenever such a milestone has not done
    restarts: int = 3  # after workers were lost
    set_up: float = 20.0  # its work, in solves
    milestone: float = 15.0  # likewise


@dataclass(frozen=True)
class LevelTuning:
    level: float = 0.5  # of the way from the lower bound to the best value, for the next point
    price: float = 0.3  # of a unit of slack at first, in the dearest column's costs
    price_rise: float = 4.0  # a factor; and the slack's worth in gaps, from which it is due
    price_rises: int = 15  # after which the engine gives up
    strict_gap: float = 1e-3  # from which a period that uses slack gives a feasibility cut too
    shut: float = 1e-8  # a relative gap that has no interior to speak of
    first_radius: float = 2.0  # of the box on the first stage, in typical amounts
    near_edge: float = 0.7  # of the radius; a point beyond it widens the box,
    widening: float = 4.0  # by this factor
    cuts_per_column: float = 2.0  # that a period keeps, for each first-stage column that it sees,
    spare_cuts: int = 200  # and beyond those
    memory: float = 0.9  # the share of a cut's weight that counts a round later
    cuts_at_once: int = 3  # of a period, that the simplex method takes from the bundle
    idle_solves: int = 20  # after which it drops one again
    simplex_call: float = 400  # microseconds that one of its solves costs beyond the pivots
    offer_gain: float = 0.3  # of the gap, which a point must gain to be checked and kept
    headway: float = 0.95  # of the gap that is left after so many
    idle_rounds: int = 60  # rounds, or it gives up


@dataclass(frozen=True)
class InteriorTuning:
    iterations: int = 60  # in one solve, at most
    to_boundary: float = 0.95  # of the longest step that stays inside
    accuracy: float = 0.1  # of the method's gap, to which the lower bound is found
    centring_steps: int = 8
    centred: float = 0.8  # a step of this length, at the level, ends the centring
    shared: int = 3  # periods that see a column, from which it is eliminated last
    dense: int = 250  # columns up to which all are
    least_chunk: int = 48  # columns that are eliminated together
    long_row: int = 12  # other columns in a row, from which it stays out of the factor


@dataclass(frozen=True)
class IntegerPhaseTuning:
    relaxed_gap: float = 1e-4  # at which the first phase ends, at the latest
    point_share: float = 0.5  # of the wanted gap, to which a point's continuous part is solved
    outward: float = 0.75  # of the way from the relaxation's optimum to a new point, for its cuts
    rise: float = 0.3  # of its gap that a point's bound must gain, before others are looked at
    roundings: tuple[float, ...] = (0.5, 0.01)  # the fraction from which a column is rounded up
    block_price: float = 10.0  # of slack in an integer period, in the LPs' prices
    large_first_stage: int = 120  # columns, from which the barrier method solves the LPs
    rounded_gap: float = 1e-2  # to which levels solve that of the rounded relaxation
    block_share: float = 0.3  # of the time left, for solving all integer periods once
    block_nodes: int = 50  # of each such solve,
    block_gap: float = 1e-3  # and its relative gap
    sweeps: int = 4  # of such solves, at most


BARRIER, LEVEL = BarrierTuning(), LevelTuning()
INTERIOR, INTEGER_PHASE = InteriorTuning(), IntegerPhaseTuning()
