"""The fitted figures of what one solve takes over from another."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ReuseTuning:
    most_columns: int = 30_000  # that are left, and that are taken over
    most_nonzeros: int = 1_000_000  # in those that are left
    telling_copies: int = 20  # a column in more copies of blocks says nothing of which is which
    master_columns: float = 3.0  # for each row, with which the first master starts
    completing_work: float = 0.2e6  # microseconds in which oracles may mend columns
    call_work: float = 200.0  # microseconds for each such call, beside the oracle's own


REUSE = ReuseTuning()
