"""Reaching a Dask scheduler."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from mipblocks.errors import InputError

CONNECT_SECONDS = 10


@contextmanager
def connected(address: str) -> Iterator[Any]:
    """A `distributed.Client`. Raises `InputError` if there is no scheduler."""
    with _connect(address) as client:
        try:
            yield client
        finally:
            if client.status != "running":
                # Closing a client while it reconnects logs a traceback that tells the user nothing.
                logging.getLogger("distributed.client").setLevel(logging.CRITICAL)


def _connect(address: str) -> Any:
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
