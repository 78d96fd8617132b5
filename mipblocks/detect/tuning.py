"""Holds the fitted figures of detection. A model's size is its nonzeros, rows and columns."""

from dataclasses import dataclass

Curve = tuple[tuple[float, ...], tuple[float, ...]]  # points for `np.interp`: where, and how high


@dataclass(frozen=True)
class SearchEffort:
    """How much a search tries, and what it does with the candidates."""

    full_size: int = 15_000  # a model of up to this size gets every trial, and a larger one fewer,
    least_share: float = 0.2  # down to this share, so that time grows linearly
    quick_share: float = 0.3  # of the trials, in a quick search
    default_share: float = 0.5  # and in a full one by the default score, which is dear to compute
    beside_pattern: float = 0.2  # and once blocks with a clear pattern are known
    medium: int = 40_000  # the size beyond which they spare all other detectors
    large: int = 100_000  # the size beyond which a convincing score spares the partitioners
    huge: int = 1_000_000  # the size beyond which a useful one spares them and greedy growth
    fewest_kept: int = 6  # candidates, of which a large model has fewer put back into its rows
    same_score: float = 1e-4  # a polished candidate this close to a kept one is a duplicate
    worth_polishing: float = 1.03  # the factor by which a change to a clear pattern must score more
    tiny_block: float = 0.05  # of the nonzeros of the block that a typical nonzero is in
    big_block: float = 0.2  # of the nonzeros in blocks; such a block is searched again
    completing_rounds: int = 50  # in which the blocks of a partial decomposition take in open rows
    most_families: int = 10  # whose unions are tried as the border; the rarest count as one


@dataclass(frozen=True)
class AlongIndices:
    """Which index sets are tried as blocks."""

    most_indices: int = 5  # the widest, alone and in pairs
    covered: float = 0.3  # the share of the rows or of the columns that must have the index
    in_blocks: float = 0.25  # the share of the nonzeros that the blocks must hold
    spanning: float = 0.4  # the share of a family's rows that span values, from which all are ties
    unnamed: float = 0.05  # the share of rows without an index beyond which the pattern sorts them
    worth_linking: float = 0.2  # the share of the border that linking columns must take out of it
    reach: float = 0.13  # of an ordered index's values, which a typical row spans at most
    runs: tuple[int, ...] = 4, 12  # numbers of steps in a staircase along it


@dataclass(frozen=True)
class StaircaseTuning:
    """How rows are ordered and cut into the steps of a staircase."""

    lengths: tuple[int, ...] = 32, 64, 16, 128  # rows in a block, in the order of trying
    sweeps: int = 80  # that improve the order, at most; a matrix that is no staircase stops early
    most_copies: int = 2  # for each column; cuts that need more make no staircase


@dataclass(frozen=True)
class Partitioners:
    """What the partitioners are asked, and when a call gets a process of its own."""

    most_parts: int = 128
    imbalance: float = 0.5  # the share by which a part may exceed the mean; polishing allows more
    work: int = 45_000  # of Mt-KaHyPar in a detector: pins, nets and vertices, times bisections
    work_per_part: int = 2_000  # what it spends on a part of any size, in the same unit
    slowest: float = 3e-5  # seconds for each nonzero that no call has been seen to exceed
    slowest_louvain: float = 1e-3  # the same in pure Python, with a wide margin
    grace: float = 0.5  # seconds past a time limit that are not worth starting a process for
    longest_call: float = 30.0  # seconds by those rates, and about one in practice, without one


@dataclass(frozen=True)
class Scoring:
    """The default score. A border row's burden is 1, unless said otherwise."""

    convincing: float = 0.6  # a score that only textbook structure reaches
    useful: float = 0.3  # below this score, decomposing is unlikely to help
    patterned: float = 0.2  # from this score, a clear pattern makes the other detectors brief
    worth_a_root: float = 0.15  # and from this one, it gets a short root in a solve
    least: float = 0.02  # below this score, there is no structure at all
    time_exponent: int = 5  # half the score stands for about 2**5 times the time
    master_work: int = 1000  # microseconds; cheaper pricing is hidden by the master's own round
    work_per_row: float = 0.5  # microseconds of the master, in each round
    samples: int = 3  # blocks that are recognised to judge the pricing
    counting_row: float = 0.07  # the burden of a row that counts items
    cut_out_row: float = 3.0  # that of a row in one or two blocks, where most rows meet
    many_blocks: int = 5  # so many or more
    few_links: float = 0.05  # of the columns; fewer linking ones weigh less than their copies
    many_flows: int = 100  # networks without limits, whose calls cost half of what their paths save
    own_row: float = 0.1  # the burden of one vehicle's row that its paths leave to the master
    clear_border: float = 1.5  # the exponent of the border's factor with a clear pattern, else 2
    any_stray: float = 0.1  # of the score, which is lost if rows or columns leave their families,
    strays: float = 0.2  # and so much more if a third of the cut ones do
    unlike: float = 0.3  # which is lost if no two blocks have a family in common
    torn: float = 0.4  # if paths and chains are cut to bits
    rest: float = 0.15  # if no row of the blocks is part of the skeleton
    few_kinds: float = 0.4  # of the blocks may lack a family, as where they are of a few kinds
    largest_unit: float = 0.67  # of all paths or chains; with a larger one, they cannot stay whole


@dataclass(frozen=True)
class Staging:
    """The search for a first stage, and the factors of its score for Benders decomposition."""

    largest: float = 0.4  # the share of the columns that a first stage may have
    thresholds: int = 4  # tried in each ranking of the columns
    refinements: int = 3  # rounds that tell which columns look alike
    clear: float = 0.7  # a separation, from 0 to 1, that ends the search
    plausible: float = 0.4  # the score from which a model counts as having two stages
    by_binaries: Curve = (30, 150), (1.0, 0.3)  # binary linking columns of integer blocks
    by_tenders: Curve = (2, 3, 6), (1.0, 0.8, 0.3)  # the most that one block depends on
    by_size: Curve = (8, 16), (0.2, 1.0)  # a block's nonzeros; tiny ones are no second stage
    by_groups: Curve = (20, 100), (1.0, 0.3)  # groups of blocks that need cells of their own
    with_slopes: float = 0.55  # where continuous columns make a cost vary within a cell


@dataclass(frozen=True)
class Advice:
    """The search for rows that stand in the way of better blocks."""

    rows_per_block: int = 2  # the largest family that `describe` advises against, or
    few_rows: int = 5  # so many rows in all
    trials: int = 10  # families that are left out in turn, at most, and
    work: int = 1_000_000  # at most so many nonzeros, summed over the trials
    most_blocks: int = 2000  # distinct blocks that can be checked one by one
    kept_columns: float = 0.9  # the share that must stay in the blocks, or the rows were the model
    promise: float = 0.5  # that fast blocks must reach for a solve to use them


SEARCH, ALONG, STAIRCASE = SearchEffort(), AlongIndices(), StaircaseTuning()
PARTITION, SCORING, STAGING, ADVICE = Partitioners(), Scoring(), Staging(), Advice()


@dataclass(frozen=True)
class PeriodTuning:
    """A step is the way from one row to the next, over a column."""

    score: float = 0.9  # of such a decomposition, among all others
    least_in_all: int = 10_000  # nonzeros, below which any LP is easy
    least_nonzeros: int = 1000  # of a mean period; smaller blocks suit the compiled simplex
    most_integers: float = 0.5  # share of the columns
    gap: float = 3.0  # ratio between counts of nonzeros that parts investments or year-long rows
    least_reach: int = 16  # rows that an investment is in
    least_long_row: int = 48  # nonzeros of a year-long row
    long_rows_an_hour: float = 0.2  # at most, or they are the hours' own
    most_first: float = 0.05  # share of all columns, and of all rows
    largest_block: float = 0.6  # share of the blocks' columns
    least_depth: int = 16  # steps across a component that may be cut
    first_window: int = 40  # steps to either side, in which the first cut is sought
    window: int = 12  # steps in which each further cut is sought
    least_run: int = 6  # steps between two cuts
    rows_per_level: float = 200  # in a period, for each column of a cut
    least_rows: float = 2000  # in a period, below which its calls cost more than its arithmetic
    fewest_blocks: int = 6
    tiny_part: float = 0.2  # of the usual component's rows
    bare_column: float = 0.1  # the rows that a column in none counts as


PERIODS = PeriodTuning()
