"""The fitted figures of the branch-and-price tree."""

from dataclasses import dataclass


@dataclass(frozen=True)
class MasterTreeTuning:
    plunge_share: float = 0.5  # of the gap, by which a plunge may exceed the least open bound
    pool_nonzeros: int = 10_000_000  # from which the pool forgets columns that no node starts from


MASTER_TREE = MasterTreeTuning()
