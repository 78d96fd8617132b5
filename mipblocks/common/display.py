"""Lets an object draw itself in a notebook, without importing the code that draws."""

from collections.abc import Callable
from typing import Any

png: Callable[[Any], bytes]  # set when the package is imported
