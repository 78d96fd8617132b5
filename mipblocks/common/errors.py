"""Defines the one exception that users need to catch."""


class InputError(ValueError):
    """A model, decomposition, solution, path or setting that cannot be used.

    The message is one line. It names the file, the line where there is one, and the cause.
    """
