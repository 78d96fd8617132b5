"""The fitted figures of column generation, and of preparing a node for it."""

from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class GenerationTuning:
    block_columns: int = 20  # from one block in a round, at most
    open_share: float = 0.05  # of the gap, which a node's bound may leave to the LP's value
    widest_root_gap: float = 1e-3  # of the bound: the most that counts as the gap at a dear root
    round_work: float = 250  # microseconds that a round costs beyond its LP and its pricing
    node_work: float = 600  # the same for setting up a node's master
    first_box: float = 0.01  # of a typical dual: the first width of the box around the duals
    box_growth: float = 3.0  # the factor on that width in a row where the box binds
    first_smoothing: float = 0.5  # the best duals' weight in those that are priced
    most_smoothing: float = 0.9  # the limit of that weight
    retreat: float = 0.34  # the least that a miss takes off it, so that few misses precede a proof
    spent_box: float = 0.3  # of the box's width; a smaller gap is not worth closing within it
    foreseen: float = 0.2  # of the LP's promise; a round that gains so much widens it too
    suspicious_box: float = 30  # times the greatest cost: the width at which phase one runs
    widest_box: float = 1e4  # likewise, at which the box is removed
    exact_every: int = 4  # rounds; only exact ones give bounds, so costly blocks need some too
    column_gap: float = 0.5  # of a column's gain, that its block's MIP may leave unproved in those
    shrinking_rounds: int = 2000  # in which columns are dropped, which could cycle for ever
    adopted: int = 5  # of other engines' latest solutions, whose blocks become columns, each for
    adopting: float = 0.3  # so much work for each variable
    resting_columns: int = 4000  # that left an LP last, and are priced before the oracles


@dataclass(frozen=True)
class SiblingTuning:
    offers: int = 400  # that the blocks of one pattern get in a round, in all
    share: float = 0.1  # of pricing's work, which checking them may take
    block_work: float = 40  # microseconds to check some for one block, and
    entry_work: float = 0.003  # for each of them and each nonzero


@dataclass(frozen=True)
class WarmDualsTuning:
    steps: int = 150  # of the volume algorithm at the root
    first_aim: float = 0.01  # of the bound: the gain that the first step aims at
    lengthening: float = 1.3  # the factor on that aim after a step that could have gone further
    shortening: float = 0.66  # the factor on it when patience runs out
    patience: int = 5  # steps that may fail in a row
    averaging: float = 0.1  # the latest solution's weight in the average, at most
    kept_steps: int = 50  # the last ones, whose columns go to the master
    compact_lp: float = 3e8  # pivots times nonzeros that the compact LP may take


@dataclass(frozen=True)
class BorderTuning:
    fewest_lazy: int = 300  # rows that are likely slack, from which they enter only when violated
    lazy_share: float = 0.5  # of the border, which they must be too
    first_share: float = 0.25  # of them, that the first LP may have for their warm duals
    least_batch: int = 50  # rows that may enter at once, and slack ones that may always stay
    batch_share: float = 0.5  # of the LP's rows, that may enter at once
    slack_share: float = 0.4  # of the LP's rows; when more are lazy and slack, they leave
    leaving_passes: int = 30  # at one node, in which rows may leave, which could cycle for ever
    table_rows: int = 2000  # among which subset-row cuts and pairs of items are sought, at most
    entry_work: float = 0.003  # microseconds to check a nonzero of a row that is out


@dataclass(frozen=True)
class DecisionTuning:
    arcs: float = 1.0  # usual ones, as much as a master column must cost to be settled first
    costly: float = 10.0  # times the median cost of what is fractional: the same outside routes
    least_share: float = 1e-3  # by which it must be fractional


@dataclass(frozen=True)
class StationTuning:
    most_tasks: int = 1500  # and stations, for the tables of a line to be built
    narrowing_steps: int = 20_000_000  # in one call that narrows the tasks' windows, at most
    shaving_steps: int = 100_000_000  # the same for one that shaves them
    step_work: float = 0.002  # microseconds
    call_work: float = 80  # microseconds that a call costs beyond its steps
    shaving_share: float = 0.6  # of the search's work, beyond which nodes are not shaved


class PropagationTuning(NamedTuple):
    sweeps: int = 10  # over the rows whose variables have changed, at most


GENERATION = GenerationTuning()
SIBLINGS = SiblingTuning()
WARM_DUALS = WarmDualsTuning()
BORDER = BorderTuning()
DECISIONS = DecisionTuning()
STATIONS = StationTuning()
PROPAGATION = PropagationTuning()
