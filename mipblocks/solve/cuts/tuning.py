"""The fitted figures of the cuts."""

from dataclasses import dataclass


@dataclass(frozen=True)
class CutLoopTuning:
    per_round: int = 40  # cuts, at most
    most_cuts: int = 150  # in one node's master
    root_gain: float = 0.004  # of the gap, which a root round must close for another to follow
    tree_gain: float = 0.1  # the same at any other node
    slowdown: float = 5  # the factor on pricing's work from which a round must gain more
    most_rounds: int = 30  # at one node
    widest_gap: float = 0.01  # of the bound; a wider gap mostly tells of a poor incumbent
    longest_pause: int = 30  # twice the nodes that get no cuts after fruitless ones, at most
    most_parallel: float = 0.9  # the cosine of two cuts that the pool gives in one round
    oldest: int = 200  # rounds that a cut may stay in the pool unused


@dataclass(frozen=True)
class SeparationTuning:
    capacity_violation: float = 0.02  # vehicles by which a capacity cut must be violated
    most_customers: int = 600  # for capacity cuts to be sought
    most_overlap: float = 0.9  # of the union of two such cuts' customers, in one round
    subset_coefficient: int = 4  # the largest in a row that subset-row cuts may use
    subset_pairs: int = 600  # of rows, for which a third is sought
    subset_violation: float = 0.1  # columns by which such a cut must be violated
    subset_uses: int = 3  # such cuts on one row, in one round
    summed_starts: int = 150  # border rows from which sums for rounding start
    summed_entries: int = 15_000  # nonzeros in those rows, and in all that one step adds to them
    summed_rows: int = 4  # added to each of them, at most
    divisors: int = 6  # coefficients of such a sum that are tried as its divisor
    flips: int = 3  # variables in it that are tried from their far bound
    clique_literals: int = 600  # the most fractional ones, among which cliques are sought
    clique_pairs: int = 200_000  # of literals that are tested for excluding each other
    clique_seeds: int = 150  # literals from which a clique is grown
    cover_rows: int = 40  # the fullest ones, in which a cover is sought
    half_rows: int = 500  # the tightest ones, which zero-half cuts combine
    half_cuts: int = 50  # of that kind, in one round
    half_loss: float = 0.95  # slack and distance from bounds in such a cut; at 1 it is not violated
    original_cuts: int = 100  # on the original variables, which one round keeps
    call_work: float = 80  # microseconds that such a round costs in any case
    entry_work: float = 0.03  # microseconds for each nonzero of the model
    cleaning_work: float = 500  # microseconds for cleaning the cuts, if it finds any
    cut_work: float = 10  # microseconds for each of them


CUT_LOOP = CutLoopTuning()
CUTS = SeparationTuning()
