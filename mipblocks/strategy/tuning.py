"""The fitted figures of the portfolio. Work is in rough microseconds, and the same in every run."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from mipblocks.model import Model


class Allowance(NamedTuple):
    """An amount of work that grows with the model."""

    fixed: float = 0.0
    per_nonzero: float = 0.0
    most: float = math.inf

    def on(self, model: Model) -> float:
        return min(max(self.fixed + self.per_nonzero * int(model.matrix.nnz), 0.0), self.most)


@dataclass(frozen=True)
class ChoiceTuning:
    """Which decomposition is worth an engine. Promise lies between 0 and 1."""

    convincing_blocks: float = 0.5  # the promise from which branch-and-price starts
    plausible_blocks: float = 0.25  # and from which it gets a trial
    nearly_convincing: float = 0.4  # from which the weight of patterned blocks rises
    convincing_stages: float = 0.6  # the promise from which Benders starts
    tight_chains: float = 2e-3  # of the LP's bound; chains that gain less were written tightly
    many_copies: int = 10  # of each block; a tree is rid of that symmetry, and a compact solver not
    alternatives: int = 3  # unlike decompositions that are compared, or looked at when one fails
    close_score: float = 0.85  # of the first's, from which another gets a short root beside it,
    beyond_doubt: float = 0.6  # unless the first has this score
    few_blocks: int = 4  # that a search of neighbourhoods needs
    small_model: int = 2000  # nonzeros, below which any root is quick
    detection_share: float = 0.25  # of the time left
    before_repair: Allowance = Allowance(0.8e6, 2)  # of infeasible points, by neighbourhoods
    opening: Allowance = Allowance(0.25e6, 5)  # in which the first engine may end an easy model


@dataclass(frozen=True)
class Start:
    """How an engine joins the portfolio."""

    weight: float  # its first claim to turns, beside the others'
    wait: Allowance = Allowance()  # what it must be owed before it starts, unless a core is idle
    trial: Allowance = Allowance(0.1e6)  # its first turn
    alone: Allowance = Allowance()  # in which it has all threads, and no later engine is proposed
    # The rest is for an engine that only seeks solutions.
    least_gap: float = 0.0  # below which it has no turns, as only the proof is missing
    full_gap: float = 0.1  # below which its weights shrink with the gap
    patience: float = math.inf  # work that quarters its weight, unless it keeps gaining
    last_resort: float = 0.7  # its least weight once no proof is near
    unsolved: float = 1.0  # its weight while there is no solution


@dataclass(frozen=True)
class PlanTuning:
    """Blocks and stages are ``convincing`` or ``plausible`` by their promise. Plausible blocks
    with many copies are ``symmetric``, and those with a clear pattern and fast pricing are
    ``patterned``. ``chained`` ones run over time, and ``doubtful`` ones have only their pattern.
    On ``periods`` the general solvers would need many times the memory, so they wait.
    The local search goes ``before_tree`` if branch-and-price is asked for and its root is slow.
    SCIP is ``beside_highs`` where the two share a core."""

    convincing: Start = Start(10.0, trial=Allowance(0.15e6, 200, 1.2e6))
    periods: Start = Start(10.0, trial=convincing.trial, alone=Allowance(2e6, 100))
    symmetric: Start = Start(2.0)
    chained: Start = Start(5.0, trial=convincing.trial)
    plausible: Start = Start(0.1, Allowance(0.18e6), Allowance(0.15e6))
    patterned: Start = Start(0.1, Allowance(), Allowance(0.25e6))
    doubtful: Start = Start(0.05, Allowance(0.4e6), Allowance(0.15e6))
    scip: Start = Start(1.0, trial=Allowance(0.25e6, 5, 1.2e6))
    beside_highs: Start = Start(0.08, Allowance(0, 3), scip.trial)
    highs: Start = Start(1.0, Allowance(0.22e6, 1))
    cp_sat: Start = Start(0.1, Allowance(0.8e6), least_gap=0.02, full_gap=0.5, patience=2e6)
    local_search: Start = Start(
        1.0,
        Allowance(0.05e6, -2.5),
        Allowance(0.06e6, 3),
        least_gap=1e-3,
        patience=0.4e6,
        unsolved=2.0,
    )
    beside_favourite: Allowance = Allowance(0.1e6, 3)  # a search's further wait
    urgent_patience: float = 10.0  # the factor on a search's while there is no solution
    before_tree: Start = Start(
        3.0, trial=Allowance(0.1e6, 5), least_gap=1e-3, patience=0.4e6, unsolved=20.0
    )
    lone_search: Start = Start(1.0)
    neighbourhoods: Start = Start(1.0, Allowance(0.3e6), least_gap=1e-3, patience=1e6, unsolved=1.5)


@dataclass(frozen=True)
class PolicyTuning:
    """An engine's weight is multiplied by e to the power of each factor times its evidence."""

    lead: float = 2.5  # for the share of the gap by which its method's bound leads after equal work
    closing: float = 2.0  # for the share of its gap that its bound has lately closed
    improving: float = 2.0  # for the share of the gap that its solutions have lately closed, where
    gap_in_gains: float = 0.1  # this share of the gap left is taken to be within their reach
    gaining: float = 2.0  # the factor on a search's weight if they have closed all of that
    widest_gap: float = 0.2  # of the bound: how far above it the optimum is thought to lie, at most
    hopeful_work: float = 4e6  # no proof is near after so much work on one,
    hopeful_closing: float = 0.2  # with far less than this share of the gap lately closed
    least_share: float = 0.03  # of the work, which every engine keeps, and
    kept_weight: float = 0.2  # so much of its first share, since early bounds can mislead


@dataclass(frozen=True)
class PortfolioTuning:
    turn: float = 0.1e6  # work
    kept_cores: int = 3  # for the others, by an engine that could use all
    before_compiling: float = 0.5e6  # debt, which is the others' chance to make compiling needless
    share_while_compiling: float = 0.3  # of the time, in which the others work beside the compiler
    grace: float = 0.2e6  # work in which blocks that gain nothing may still finish
    patience_share: float = 0.1  # of the time limit, which one pricing call may take, but
    patience_seconds: tuple[float, float] = (5.0, 30.0)  # within this range, and
    doubtful_patience: float = 0.2  # only this share of that for an engine that is not favoured
    cuts_after: float = (
        2e6  # work of a tree and of SCIP, by which its own cuts have done their most
    )
    part_patience: float = 1.5  # times its equal share of the time left, which a part may take
    idle_cores_seconds: float = 10.0  # after which a solve says that it leaves cores idle


@dataclass(frozen=True)
class ProbeTuning:
    work: float = 3e6  # for each decomposition, when there is no time limit
    alike: float = 0.9  # the share of rows that two decompositions treat alike to count as one


CHOICE, PLAN, POLICY = ChoiceTuning(), PlanTuning(), PolicyTuning()
PORTFOLIO, PROBE = PortfolioTuning(), ProbeTuning()
