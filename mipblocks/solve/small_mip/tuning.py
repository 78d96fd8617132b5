"""The fitted figures of the compiled simplex method and its search."""

from typing import NamedTuple


class SmallMipTuning(NamedTuple):
    most_rows: int = 700  # beyond these a sparse factorisation is faster
    most_columns: int = 3000  # likewise
    own_inverses: int = 30_000_000  # entries in all, from which equal matrices share a basis
    kept_points: int = 6  # the best ones of each program, from solve to solve
    sparse_share: int = 6  # a vector is taken entry by entry if one in so many is nonzero
    stall: int = 30  # pivots in a row that gain nothing, before the costs are perturbed
    old_age: int = 2000  # pivots after which the inverse is computed afresh
    first_nodes: int = 100  # after which a search starts again under rising targets
    memory: float = 0.7  # the weight of the past in a pseudocost


class RestrictionTuning(NamedTuple):
    most_rows: int = 400  # of what is left to solve
    most_columns: int = 1500  # likewise
    sweeps: int = 6  # of propagation over its rows


SMALL_MIP, NEIGHBOURHOOD = SmallMipTuning(), RestrictionTuning()
