"""The fitted figures of the engines that have no folder. Work is in rough microseconds."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ScipEffort:
    many_nodes: int = 200  # from which a call back at each would cost too much beside a node
    symmetry_columns: int = 10_000  # beyond these, finding symmetry can take seconds and gigabytes


@dataclass(frozen=True)
class HighsWork:
    """HiGHS tells of no pivots. Its heuristics and presolve make no calls, however long they take.

    All but the first three are for each unit of the square root of the model's nonzeros.
    """

    undisturbed: float = 12e6  # without others' solutions, which lead it off its own fast path
    overrun: float = 1.0  # seconds beyond the estimate, from which they count under a time limit
    per_nonzero: float = 13.0  # once
    root_round: float = 550.0  # of cuts
    root_call: float = 110.0  # any other call before the first node
    node: float = 35.0
    early_nodes: float = 800.0  # times the square root of the nodes, as strong branching wanes


@dataclass(frozen=True)
class CpSatTuning:
    """Effort is in CP-SAT's own deterministic seconds."""

    first_effort: float = 1.2  # of its first run
    growth: float = 1.6  # the factor from one run to the next
    most_effort: float = 15.0  # since on one thread all others wait for the end of a run
    work_per_effort: float = 2e6
    patience: float = 1.5  # times the expected seconds, after which a run is cut short
    last_seconds: float = 0.7  # before the time limit, which it needs to hand over a solution
    most_nonzeros: int = 1_000_000


SET_UP_PER_NONZERO = 10.0  # work to reformulate a model and to compile its blocks
SCIP_EFFORT, HIGHS_WORK = ScipEffort(), HighsWork()
CP_SAT = CpSatTuning()
