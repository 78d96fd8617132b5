"""The fitted figures of the recognisers."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Products:
    """What a product of two sparse matrices may cost."""

    free_entries: int = 5_000_000  # entries that any product may have, and
    growth: int = 2  # so many more for each nonzero of its factors
    work_per_entry: int = 200  # multiplications for each entry that is allowed


PRODUCTS = Products()
