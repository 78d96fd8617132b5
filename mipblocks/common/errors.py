"""Defines the exceptions that users need to catch."""

from typing import Any


class InputError(ValueError):
    """A model, decomposition, solution, path or setting that cannot be used.

    The message is one line. It names the file, the line where there is one, and the cause.
    """


class PricerError(InputError):
    """A pricer of a `Master` has raised an exception, or returned what it must not.

    ``pricer`` is its name, and ``result`` the `Result` with the best solution so far. That has a
    bound only where it ``keeps_bound``: after a wrong column, no earlier claim is believed.
    """

    result: Any = None

    def __init__(self, pricer: str, fault: str, keeps_bound: bool = False) -> None:
        super().__init__(pricer, fault, keeps_bound)
        self.pricer, self.keeps_bound = pricer, keeps_bound

    def __str__(self) -> str:
        return f"pricer {self.pricer!r} {self.args[1]}"
