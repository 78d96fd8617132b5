"""Defines what a batch asks for each model, and what comes back."""

from dataclasses import dataclass, field
from typing import Any

Record = dict[str, Any]

# Stored records must open in every later release. Adding a key keeps this number; any other
# change raises it, and `Entry.stored` must then convert the older records.
FORMAT_VERSION = 1
OUTPUTS = ("dec", "png", "sol")


@dataclass(frozen=True, kw_only=True)
class BatchTask:
    solve: bool = False
    score: str = "default"
    method: str = "auto"
    time_limit: float | None = None
    seed: int = 0
    max_size: int | None = None
    max_memory: int | None = None

    def is_answered_by(self, record: Record) -> bool:
        """Whether a stored record holds all that this task would produce."""
        deciding = ["score", "time_limit", "seed", *(["solve", "method"] if self.solve else [])]
        return record["status"] == "done" and all(
            record["options"].get(option) == getattr(self, option) for option in deciding
        )


@dataclass(frozen=True)
class Outcome:
    """The findings and the files by suffix. After an error they hold what was done until then."""

    error: str | None
    findings: Record = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)
