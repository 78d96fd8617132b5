"""The fitted figures of the oracles. A kernel's tick is about a nanosecond."""

from dataclasses import dataclass
from typing import NamedTuple


class DiagramTuning(NamedTuple):
    nodes: int = 400_000  # in one block's diagram, at most
    unlikely_nodes: int = 100_000  # the same where it will probably spend them all and fail
    few_nodes: int = 5_000  # the same for a stable set, or after many failures
    all_arcs: int = 60_000_000  # in all diagrams, after which the others get few nodes too
    arcs_per_node: int = 16  # unmerged ones, that building may spend for each node of the budget
    arc_ticks: int = 150  # that it may spend for each of those
    least_layers: int = 32  # one layer gets a share of one in so many, so that growth ends early
    layer_entries: int = 2**23  # numbers in the states of one layer, at most
    greedy_size: int = 1500  # variables, up to which they are ordered greedily
    greedy_pairs: int = 50_000_000  # of variables that share a row, likewise
    greedy_steps: int = 1_000_000  # for all starts of that order; each takes the size squared
    step_ticks: int = 15  # for a step of the search along paths
    passes: int = 30  # over the diagram that the search may cost, before it branches
    free_levels: int = 2000  # up to which the charge for the arcs covers the scan of the jumps


class RelaxedDiagramTuning(NamedTuple):
    mean_width: int = 12  # values of a variable, up to which a block is searched on diagrams
    shortest_total: int = 8  # variables in a row that may be a total over a part of them
    long_span: float = 0.34  # of the layers; a row that is open for more is left out at first
    margin: float = 1.5  # the factor on the work that a wider diagram is thought to take
    first_nodes: int = 10_000  # in the relaxed diagram at first
    nodes_per_work: float = 6.0  # that it may grow to, for each microsecond of a usual search
    most_nodes: int = 400_000
    building_share: float = 0.3  # of the searches' work, that may go into building it
    building_work: int = 1500  # microseconds that a try at that costs beyond its ticks
    call_work: int = 120  # the same for a search
    learning: float = 0.1  # the latest search's weight in the usual one
    first_width: int = 24  # nodes in a layer of the first restricted diagram
    widening: int = 12  # the factor on that for each further one
    children: int = 6  # of a node on average, for which there is room
    entries: int = 2**22  # numbers in such a diagram, about, at most
    first_steps: int = 10  # on the multipliers before the first
    later_steps: int = 25  # before each further one
    first_aim: float = 0.02  # of the size of a path's costs: the gain that the first step aims at
    bolder: float = 1.5  # the factor on that aim after a gain
    shyer: float = 0.7  # and after none
    memory: float = 0.7  # the weight of the earlier paths in a step's direction


class KnapsackTuning(NamedTuple):
    table_cells: int = 2**21  # in the table that bounds the search, at most
    cells_per_step: int = 100  # it is filled once the search has cost about a third as much
    step_ticks: int = 12  # for a step of the search
    forcing_cells: int = 2**18  # in the table for forcing costs, at most
    most_copies: int = 16  # a table takes an item with more as unlimited, which is a relaxation
    mixed_steps: int = 5_000_000  # for a mixed knapsack; beyond, a general solver likely wins
    mixed_step_ticks: int = 3  # for each of those


@dataclass(frozen=True)
class LabellingTuning:
    buckets: int = 64  # into which the main resource falls
    neighbours: int = 8  # items that a label remembers after one at first, with that one
    beams: tuple[int, ...] = (1, 3)  # labels that settle at once, in each heuristic pass
    kept_paths: int = 60  # from one pass
    learnt_paths: int = 10  # of those that it valued too low, from which the memory grows
    first_labels: int = 1 << 14  # for which there is room at first
    most_labels: int = 1 << 22  # to which that room may grow
    waiting: int = 4  # extensions for which there is room, for each label
    pass_ticks: int = 60_000  # that a pass costs beyond its labels
    easy_ticks: float = 150_000  # for the labels of a search, below which the next is exact at once
    patience: float = 5e6  # ticks after which a plain flow may repeat items
    patience_loss: float = 0.9  # the factor on that each time it runs out
    listing_labels: int = 100_000  # that listing paths may take in any case
    path_labels: int = 15  # that it may take for each path of its limit
    ruled_beams: tuple[int, ...] = (3, 12)  # as ``beams``, where there are side rules
    slow_ticks: float = 2e7  # of a search under side rules, after which moves are tried first
    seed_rounds: int = 4  # the latest ones, from whose paths the moves start
    seeds: int = 8  # paths from each of them
    moves: int = 10  # on each of those, at most
    fewest_moved: int = 10  # new paths that spare a round its labelling
    pause: int = 3  # rounds after fewer
    pieces: int = 6  # of a label's cost as a function of a level
    running_clocks: int = 6  # limits on the rise of a level that a label watches at once
    completed_entries: int = 20_000_000  # values of a rest in a list of paths, at most
    rest_ticks: int = 200_000  # that new prices of a rest cost
    first_batch: int = 32  # paths that are completed before a descent's threshold falls
    largest_batch: int = 4096  # to which that doubles
    first_target: float = 1 / 16  # of the way from a bound to the threshold, for a descent
    widening: float = 3.0  # the factor on that for each further one


class ChainTuning(NamedTuple):
    arcs: int = 4_000_000  # that building one block's program may try
    arcs_per_nonzero: int = 600  # likewise; with more, a general solver is as fast
    failures: int = 3  # more than successes, after which no further block of a model is tried
    few_arcs: int = 100_000  # the same after many failures
    all_arcs: int = 100_000_000  # in all programs, after which the others get few too
    function_arcs: int = 20  # that an arc counts as when it carries a value function
    layer_entries: int = 2**23  # numbers in the states of one layer, at most
    narrow: float = 0.34  # of the usual number of open rows, with which a period may end
    narrow_integer: int = 2  # the span up to which one always stays in its period
    vertices: int = 400  # of one polytope
    cell_vertices: int = 40_000  # of all polytopes of one cell
    pieces: int = 2**21  # of all value functions of a block
    pieces_at_once: int = 2**15  # functions or points in one envelope, and corners in one hull
    multiplier_steps: int = 4  # for a rest in one request, each with a run of the program
    largest_rise: float = 0.1  # of a bound, that such a step may aim for
    call_work: int = 60  # microseconds that a run costs beyond its ticks
    arc_ticks: int = 1
    piece_ticks: int = 15
    corner_ticks: int = 25


class CompletionTuning(NamedTuple):
    sweeps: int = 8  # of propagation over a path's rows
    ticks: int = 50_000_000  # for the small MIP of one path


class QuickMipTuning(NamedTuple):
    patience: int = 10_000_000  # ticks for a small MIP, before it is handed over
    good_enough: int = 3_000_000  # ticks for it where a good point will do
    longest_pause: int = 63  # requests that are then handed over untried
    call_work: int = 80  # microseconds that a block costs beyond its ticks, when it is asked alone


@dataclass(frozen=True)
class NearbyTuning:
    recent_columns: int = 12  # of a block, from the best of which local search starts
    kept_columns: int = 3  # of one answer
    first_size: float = 24  # integer columns in a neighbourhood
    least_size: float = 4
    largest_share: float = 0.5  # of the block's
    continuous_ratio: int = 12  # continuous columns for each of those, at most
    growth: float = 1.15  # the factor on the size after a quick failure
    shrinking: float = 1.25  # its divisor after a solve that was cut short
    fewest_steps: int = 4  # neighbourhoods into which the work is parted, each of which gets
    least_work: float = 300  # so many microseconds at least
    most_work: float = 5000  # and at most
    failures: int = 6  # in a row, that end the search
    crossover_share: float = 0.4  # of the neighbourhoods
    most_seeds: int = 3  # of the others
    whim: float = 0.2  # of the mean appeal, that every column has
    appeal_power: float = 0.5  # with which that counts beside a column's nearness to the seeds
    walk: int = 3  # steps from the seeds
    step_work: float = 130  # microseconds to choose a neighbourhood,
    entry_work: float = 0.012  # and so many more for each nonzero


@dataclass(frozen=True)
class LadderTuning:
    first_work: float = 10_000  # microseconds that a compiled method is expected to take at first
    scip_work: float = 150_000  # the same for SCIP
    most_work: float = 1e9  # that any is expected to take
    learning: float = 0.25  # the latest request's weight in that estimate
    curiosity: float = 0.02  # of one method's work, by which the dearer ones' estimates fall
    lead: float = 2.0  # times the next one's estimate: how long a method may go on,
    stretch: float = 16.0  # but no more than so many times its own
    setback: float = 3.0  # times its allowance: what one that was cut short is taken to need
    cheap_work: float = 3000  # microseconds of an exact method, that are not worth avoiding
    most_share: float = 0.3  # of the least estimate, that a heuristic gets for each request
    least_share: float = 0.01  # to which that may fall
    least_turn: float = 0.15  # of that estimate: the least work for which a heuristic starts
    reward: float = 1.3  # the factor on it after a success, and its divisor after a failure
    bounding_share: float = 2.0  # times local search's work, for a bound on its column
    least_bounding: float = 10_000  # microseconds for that in any case
    call_work: float = 100  # microseconds that valuing the recent columns costs


class GeneralOracleTuning(NamedTuple):
    forcing_sources: int = 200  # in a lot-sizing block, up to which its setups are forced
    stall_nodes: int = 20  # without a gain, after which SCIP stops where a good point will do
    plain_nodes: int = 200  # after which a block gets SCIP's cuts and heuristics
    repair_depth: int = 20  # of our branching on a solution that lives off SCIP's tolerances
    setup_work: int = 4000  # microseconds for building SCIP's model
    call_work: int = 1000  # microseconds that a call of SCIP costs in any case
    node_work: int = 100  # microseconds that a node costs beyond its pivots
    hard_factor: int = 3  # on the work with cuts and heuristics, which no count shows
    user_work: int = 200  # microseconds that a call of a user's oracle counts as


CHAIN = ChainTuning()
DIAGRAMS, RELAXED = DiagramTuning(), RelaxedDiagramTuning()
KNAPSACK = KnapsackTuning()
LABELLING, COMPLETION = LabellingTuning(), CompletionTuning()
ORACLE, QUICK = GeneralOracleTuning(), QuickMipTuning()
NEARBY, LADDER = NearbyTuning(), LadderTuning()
