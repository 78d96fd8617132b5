"""What every description of a block tells, whatever its kind."""

from typing import Protocol


class Description(Protocol):
    @property
    def noun(self) -> str:
        """What the field calls such a block."""

    @property
    def is_combinatorial(self) -> bool:
        """Whether a dynamic program or a small search is likely to optimise over it, with no LP."""

    @property
    def is_surely_fast(self) -> bool:
        """Whether that is more than likely, so that a user may be told."""

    @property
    def work(self) -> float:
        """About how many microseconds it takes to optimise over it once."""
