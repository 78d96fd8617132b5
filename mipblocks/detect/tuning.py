"""The fitted figures of detection. A model's size is its nonzeros, rows and columns together."""

from dataclasses import dataclass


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


ADVICE = Advice()
