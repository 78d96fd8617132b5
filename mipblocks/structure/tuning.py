"""Holds the fitted figures of the recognisers."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Products:
    """What a product of two sparse matrices may cost."""

    free_entries: int = 5_000_000  # entries that any product may have, and
    growth: int = 2  # so many more for each nonzero of its factors
    work_per_entry: int = 200  # multiplications for each entry that is allowed


@dataclass(frozen=True)
class PatternReading:
    """How families and index sets are recovered from the pattern."""

    refinements: int = 3  # rounds of colour refinement that sort rows and columns into families
    leap: float = 2.5  # the ratio between two successive lengths of rows that parts a family
    largest_part: float = 0.67  # of the columns in parts; with more, the parts have run together
    covered: float = 0.4  # the share of the columns that an index must have
    joining: float = 0.4  # the share of a family's rows that span parts, from which all are ties
    starts: int = 5  # families from which an index is grown
    most_steps: int = 60  # in which a family is added, over all starts
    most_indices: int = 6
    linking_degree: float = 3.0  # times the mean, from which a family's columns may be links


@dataclass(frozen=True)
class Skeletons:
    """What counts as a part of a skeleton."""

    arcs_per_node: float = 1.3  # fewer leave no choice of way, as in a stock that is carried over
    between: float = 0.3  # the share of the nodes that must be on the way between two others
    carried: float = 0.5  # the share of the arcs that a commodity must flow on
    beside_items: int = 3  # terms of a knapsack that are no items: a switch, and a slack each way
    step_lengths: tuple[int, ...] = 3, 5, 10, 40  # of a chain's longest row, in turn
    fewest_periods: int = 4
    widest_period: float = 0.34  # of its chain's columns
    chained: float = 0.5  # the share of the columns that chains must hold
    most_sorted_rows: int = 50_000  # that are taken one by one, where they contend for columns
    most_defining_terms: int = 500_000  # of the equations that are searched for definitions


@dataclass(frozen=True)
class RouteReading:
    """Which models are read as routes."""

    shortest_inequality: int = 4  # terms of one that may be a node's row
    likely_arcs: float = 0.2  # the share of integer columns in two such rows that starts a search
    least_arcs: float = 0.25  # the share of integer columns that must turn out to be arcs
    most_resources: int = 4  # loads and times of one kind, for each vehicle
    most_knapsacks: int = 12  # rows over one vehicle's arcs that become its plain resources
    on_cycles: float = 0.3  # the share of a network's cyclic arcs that its rows may leave to cycles
    priced_out: float = 20.0  # times the dearest arc: a cost that is meant to forbid a column
    most_paths: int = 2000
    rows_per_node: float = 2.0  # that acyclic flows may leave to a master, unless it has
    small_master: int = 1000  # at most so many
    most_degree_rows: int = 4000  # rows that enter or leave a customer once, to be paired
    most_link_terms: int = 4  # columns other than arcs in a row that moves a time or load
    most_items: int = 1024  # of an acyclic network, whose paths need not be told apart by them
    longest_walk: int = 2000  # arcs; a label that forgets its items circles for as long as it can
    work: float = 1e9  # vehicles times rows and columns, as each vehicle takes a pass over them
    arcs_per_term: int = 20  # arcs at the nodes of possible subtour rows, for each of their terms


@dataclass(frozen=True)
class RestReading:
    """Which rows and columns go with a path, and which of them become resources."""

    own_rows: float = 0.2  # of a column's rows with arcs, which must be one vehicle's to own it
    customers_rows: float = 0.5  # the same for a customer
    inheritances: int = 2  # rounds in which a column without arcs follows those beside it
    integers_per_node: int = 6  # in one family; with more, completing a path is a search of its own
    propagations: int = 3  # rounds that tighten the columns' bounds
    refinements: int = 2  # rounds of colour refinement that put two vehicles' rests in one order
    most_terms: int = 6  # beside its arcs, in a row that speaks of an arc or a stop
    few_rows: int = 4  # of a column that is summed out
    binaries_per_arc: int = 3  # each of which doubles it
    most_modes: int = 2  # binaries of a whole path, each of which doubles its search
    most_levels: int = 12
    shortest_star: int = 3  # arcs of a row that is read as a sum over visits
    most_visit_rows: int = 4000  # that are searched for pairs of visits
    most_stops: int = 500  # for which tables of stops by stops are made


@dataclass(frozen=True)
class Blocks:
    """The largest blocks that are recognised, and when a decision diagram should fit."""

    most_vertices: int = 2000  # of a stable set problem
    most_pairs: int = 100_000_000  # of variables that share a row in it
    most_periods: int = 2000  # of a lot sizing problem
    most_cells: int = 1_000_000  # of its table of periods by amounts
    propagation_rounds: int = 10  # that tighten the bounds of a block of integers, at most
    tiny_scenario: int = 4  # times fewer columns than the median; such join the first stage,
    most_tiny: int = 4  # unless together they have over so many times its columns
    few_rows: int = 32  # over binaries, for which a diagram is always expected
    most_totals: int = 8  # long rows that are left out in ordering the variables
    # In log2 of a bound on states: up to the first a diagram is seldom too large, from the second
    # always. Rows that count or exclude leave far fewer states than the bound says.
    logical_bits: tuple[int, int] = 64, 130
    weighted_bits: tuple[int, int] = 36, 56
    sure_bits: int = 16  # the same where the bound itself is small enough


@dataclass(frozen=True)
class ChainReading:
    """Which blocks are read as a chain of periods."""

    fewest_columns: int = 12
    most_columns: int = 20_000
    most_nonzeros: int = 200_000
    most_pairs: float = 1e7  # of nonzeros that share a row, and of those that share a column
    longest_ordering_row: int = 200
    fewest_steps: int = 4
    short_row: int = 12  # terms of one that is taken to lie within a few periods
    short_rows: tuple[int, ...] = 6, 12, 48  # limits on those that set the order of time, to try
    moves: int = 3  # rounds in which each column moves towards its rows
    weakening: float = 3.0  # the power of its length by which a row counts less in that order
    reweightings: int = 3
    plain_rows: float = 0.95  # the share of the short rows that count alike, as the shortest
    inverse_iterations: int = 16
    most_values: float = 12  # that a continuous column may span, to be taken for an integer
    widest_integer: float = 200  # the span of a true one
    cell_columns: int = 14  # the vertices of a cell grow exponentially with these
    rest_share: float = 0.04  # of the rows, that may be relaxed
    long_share: float = 0.4  # of the rows, that may be long
    most_waiting: int = 48  # columns before a step that share a short row with one after it, and
    waiting_share: float = 0.3  # their share of all
    most_open_rows: int = 100  # at any step


@dataclass(frozen=True)
class Work:
    """Microseconds to optimise over a block once: for the call, and for each unit of its size."""

    call: float
    each: float

    def of(self, size: int) -> float:
        return self.call + self.each * size


PRODUCTS, FAMILIES, ROUTES, BLOCKS = Products(), PatternReading(), RouteReading(), Blocks()
SKELETON, RESTS, CHAINS = Skeletons(), RestReading(), ChainReading()
KNAPSACK_WORK = Work(5, 0.1)  # by variables
STABLE_SET_WORK = Work(200, 1)  # by vertices
DIAGRAM_WORK = Work(200, 0.1)  # by nonzeros
LOT_SIZING_WORK = Work(200, 1)  # by periods and sources
LABELLING_WORK = Work(200, 0.05)  # by arcs
SOLVER_WORK = Work(300, 10)  # by nonzeros; these two add like the legs of a right triangle
