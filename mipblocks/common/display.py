"""How an object draws itself in a notebook, without knowing the rooms that draw."""

from collections.abc import Callable
from typing import Any

png: Callable[[Any], bytes]  # set when the package is imported
