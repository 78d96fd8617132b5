"""The fitted figures of the switch tree."""

from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class AscentEffort:
    steps: int  # at most
    patience: int  # steps that may fail in a row before they shorten


class AscentTuning(NamedTuple):
    deflection: float = 0.4  # the latest solution's weight in the direction
    averaging: float = 0.04  # its weight in how far the blocks count as open
    first_length: float = 1.5  # in steps that would just reach the target
    shortening: float = 0.7  # the factor on the length when patience runs out
    shortest: float = 1e-3  # the length at which an ascent ends
    least_aim: float = 1e-4  # of the bound: how far above it a step aims, whatever the target


class SwitchRelaxationTuning(NamedTuple):
    knapsack_steps: int = 20_000  # for one knapsack; its LP bound stands in after that
    candidate_radius: float = 0.12  # of a multiplier's size: its move before candidates are renewed


@dataclass(frozen=True)
class SwitchTreeTuning:
    fewest_switches: int = 4  # free and costly ones, for this tree to be used
    costly_share: float = 0.5  # of the switches and of the amounts, which must have a cost
    at_root: AscentEffort = AscentEffort(200, 8)
    at_node: AscentEffort = AscentEffort(80, 5)
    at_leaf: AscentEffort = AscentEffort(150, 8)
    in_dive: AscentEffort = AscentEffort(100, 6)
    root_rounds: int = 12  # ascents at the root, at most
    root_tail: float = 5e-4  # of the bound: what such a round must gain for another to follow
    aim: float = 0.05  # of the bound: how far above it steps aim, at most
    expected_gap: float = 0.01  # of the bound: how far above it the optimum is thought to lie
    least_fraction: float = 0.02  # how far a free switch counts as open, and as closed, at least
    guess_share: float = 0.15  # of all work, for trying leaves that the tree has not reached
    guessed_leaf_share: float = 0.25  # of that work so far, for one such leaf
    dive_share: float = 0.15  # of the wanted blocks, which one step of a dive opens
    unwanted: float = 0.03  # how far a block may be open on average and still not be wanted
    first_leaf_work: float = 30_000  # microseconds for a leaf's first try
    leaf_growth: float = 4  # the factor on that for each further try
    ascent_work: float = 60  # microseconds that an ascent costs beyond its steps
    ticks_per_work: float = 700  # of the kernels' meter in a microsecond


ASCENT = AscentTuning()
SWITCH_RELAXATION = SwitchRelaxationTuning()
SWITCH_TREE = SwitchTreeTuning()
