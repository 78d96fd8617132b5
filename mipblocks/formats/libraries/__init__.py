"""Models of other libraries. Each module here is imported only for an object of its library."""

from collections.abc import Callable
from typing import TypeAlias

Finder: TypeAlias = Callable[[object], int | None]  # the column of one of the user's variables
