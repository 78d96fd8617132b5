"""Reaching a Dask scheduler."""

from typing import Any

from mipblocks.errors import InputError

CONNECT_SECONDS = 10


def connect(address: str) -> Any:
    """A `distributed.Client`, for the caller to close. Raises `InputError` if there is none."""
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: install mipblocks with [cluster]") from None
    if not address:  # Dask would start a cluster of its own
        raise InputError("the scheduler's address is empty")
    try:
        return distributed.Client(address, timeout=CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise InputError(f"{address}: cannot reach a Dask scheduler: {error}") from None
