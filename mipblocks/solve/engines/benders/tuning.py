"""The fitted figures of Benders decomposition."""

from dataclasses import dataclass


@dataclass(frozen=True)
class BendersTreeTuning:
    core_share: float = 0.7  # of the way from the LP's point to the core, where root cuts are taken
    root_tail: float = 1e-4  # of the bound; a root round that gains less is idle
    root_patience: int = 4  # idle rounds until the core is given up, and again until branching
    fractional_rounds: int = 2  # of cuts at a fractional point
    fractional_depth: int = 4  # of the deepest node that gets them
    refinements: int = 3  # rounds of splitting cells at a fractional point
    guess_every: int = 40  # rounds of splitting cells at integral points, between two guesses
    rounding_share: float = 0.05  # of all work, for rounding fractional points
    rounding_work: float = 100  # microseconds that a rounding costs beyond its blocks
    rounding_thresholds: tuple[float, float] = (0.2, 0.7)  # range of the fraction that rounds up


@dataclass(frozen=True)
class RecourseTuning:
    batches: int = 8  # of the integer blocks; a point is given up after the first that rules it out
    exact_share: float = 0.15  # of all work, for integer blocks at points that may not be the best
    kept_entries: int = 20_000_000  # numbers in the solutions of the points that are remembered
    round_work: float = 700  # microseconds that a round of cuts costs beyond its LPs
    least_shared_work: float = 1500  # microseconds in a round of LPs, from which threads pay
    ticks_per_work: float = 1000  # of the compiled simplex's meter in a microsecond
    feasibility_cuts: int = 20  # in one round, at most
    idle_solves: int = 30  # of the master in which a cut is slack, before it may be dropped
    spare_cuts: int = 60  # idle ones that may stay, beyond a third of the master's rows


@dataclass(frozen=True)
class CellTuning:
    edge: float = 0.02  # of a box; splits so near its edge might never halve it, and so take turns
    work: float = 400  # microseconds that a cell costs beyond its blocks
    spare_columns: int = 200  # cells that were split and may stay in the master


BENDERS_TREE = BendersTreeTuning()
RECOURSE = RecourseTuning()
CELLS = CellTuning()
