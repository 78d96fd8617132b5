"""The fitted figures of the primal heuristics."""

from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class ScheduleTuning:
    root_share: float = 0.3  # of the search's work at the root, which heuristics get
    # The longer a search has run, the less likely its proof and the more a solution is worth.
    tree_work: tuple[float, float] = (2e6, 2e7)  # microseconds between which their share rises
    tree_shares: tuple[float, float] = (0.1, 0.35)  # of the tree's work, before and after that
    first_share: float = 0.6  # the least share until there is a solution
    first_turns: int = 3  # granted at the root until there is one
    reward: float = 0.7  # of a successful turn's work, paid back; the first solution is free
    least_turn: float = 20_000  # microseconds
    turn_share: float = 0.03  # of all work so far, if that makes a longer turn
    memory: float = 0.7  # the weight of the past in a heuristic's rate of success
    heavy_master: int = 3000  # rows from which a subgradient dive precedes the master's LP
    long_run: float = 1e7  # microseconds after which a search can afford the costly heuristics


@dataclass(frozen=True)
class DivingTuning:
    rounds: int = 5  # of pricing after a move, where a block is not compiled
    move_work: float = 150  # microseconds that a move costs beyond its master
    kept_steps: int = 100  # of a path, to which a dive can go back
    overrun: float = 0.5  # of all work so far, by which the path in hand may pass the limit
    first_overrun: float = 3.0  # the same until there is a solution
    least_overrun: float = 2e6  # microseconds
    nearly_whole: float = 0.8  # the fraction from which variables are rounded up together
    batch_share: float = 0.1  # of the fractional variables, in one such move at most
    destroy_work: float = 800  # microseconds for giving up a part of the incumbent
    straying: float = 0.02  # of the mean pull into that part, which an unrelated column has
    failed_restarts: int = 20  # in a row, which end a turn
    growth: float = 1.1  # the factor on the part given up, once that has proved useless
    cover_columns: int = 10_000  # up to which such a part is searched by exact cover
    cover_work: float = 20_000  # microseconds for that search
    steps: int = 60  # of the subgradient loop, between two moves of a dive on multipliers
    costly_steps: int = 8  # the same where a block is not compiled
    step_work: float = 60  # microseconds that a step costs beyond its pricing
    lp_share: float = 0.2  # of the undecided variables, which that dive leaves to the LP
    taken_share: float = 0.03  # of the blocks that remain, which one of its moves takes


@dataclass(frozen=True)
class SubMipTuning:
    nonzeros: int = 20_000  # in a MIP over the master's columns
    master_nodes: int = 200  # for that MIP
    deviation: float = 0.2  # of the incumbent's columns, which local branching may replace
    least_fixed: float = 0.5  # of the integer variables, for SCIP to round the others
    rounding_nodes: int = 100  # for that MIP
    rounding_work: float = 200_000  # microseconds that it may take in any case


@dataclass(frozen=True)
class IpColGenTuning:
    dual_weight: float = 0.25  # the factor on the master's duals in repair pricing (gamma)
    destroyed: float = 0.2  # of the incumbent's columns, and as many again after each failure
    rounds: int = 3  # of pricing in one repair
    least_turns: int = 10  # blocks priced in one round
    columns: int = 10  # from each of them
    turn_work: float = 80  # microseconds that each costs beyond its pricing
    most_repairs: int = 10  # in one call
    most_failures: int = 3  # repairs in a row that fail, which end a call
    tailing_rounds: int = 5  # of pricing, between two looks at the LP's value
    tailing_change: float = 1e-4  # of that value; if it falls by less, the duals count as stable
    least_gap: float = 0.25  # relative, from which the default search calls it
    depth_stride: int = 5  # levels of the tree between the nodes at which it does
    least_nodes: int = 50  # that its MIP must be granted for that
    first_penalty: float = 0.1  # on a row, in the objective's units (beta_0)
    penalty_factor: float = 3.0  # by which a penalty rises or falls (alpha)
    penalty_range: float = 3.0**12  # the factor by which it may differ from the first


@dataclass(frozen=True)
class AllIntegerTuning:
    most_rows: int = 2000  # of a master whose basis is held densely
    pricing_nodes: int = 50  # for a pricing problem with side constraints
    surrogate_penalty: float = 1e-4  # the cost added for each member of a surrogate column
    candidates: int = 200  # known columns that are tried for a pivot
    pricing_every: int = 10  # degenerate pivots between two tries of pricing
    exchange_rows: int = 4  # in which a block is priced for a degenerate pivot
    patience: int = 2  # degenerate pivots for each row, before columns are over-generated
    most_columns: int = 3000  # that are over-generated
    halvings: int = 6  # tries at listing them, each with half the gap of the one before
    best_per_block: int = 20  # columns that stand in if all tries fail
    nodes: int = 500  # for the MIP over them


@dataclass(frozen=True)
class BeamTuning:
    first_width: int = 30  # plans that are kept at each station, before the root
    width: int = 200  # the same in later turns
    most_cells: int = 5_000_000  # the width times the tasks times the stations
    fillings: int = 5  # of the next station, that each plan tries
    large_first: float = 0.05  # the most by which a task counts more for being large
    cell_work: float = 0.15  # microseconds


class RuinAndRecreateTuning(NamedTuple):
    most_customers: int = 2000  # for the tables by customer to be built
    first_moves: int = 150  # for each customer, before the root
    longest_run: float = 3e6  # microseconds in a later turn, at most
    chunk_work: float = 20_000  # microseconds between two looks at the limits
    first_temperature: float = 0.5  # of a typical arc's cost
    last_temperature: float = 0.01  # likewise
    longest_string: int = 10  # customers that a move takes from one tour
    most_strings: int = 3  # tours from which it takes them
    blink: float = 0.01  # the chance of overlooking a place for a customer
    nearest: int = 50  # customers around one, whose tours a move may ruin
    tie_break: float = 1e-4  # of a typical cost: the worth of using less of the main resource


SCHEDULE = ScheduleTuning()
DIVES = DivingTuning()
SUB_MIPS = SubMipTuning()
REPAIR = IpColGenTuning()
PIVOTS = AllIntegerTuning()
BEAM = BeamTuning()
TOURS = RuinAndRecreateTuning()
