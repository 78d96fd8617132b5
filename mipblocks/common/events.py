"""Defines what a running solve tells its listener. The library never prints."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Progress:
    """The state of the search, in the model's own sense; None stands for "none yet"."""

    seconds: float
    nodes: int
    columns: int
    bound: float | None
    objective: float | None
    gap: float | None


@dataclass(frozen=True)
class Note:
    """One sentence for the user."""

    text: str


Listener = Callable[[Progress | Note], None]
