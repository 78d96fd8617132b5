"""The one setting of another solver that decides which solutions count."""

import warnings

from mipblocks.model import INFINITY


def warn_of_cutoff(name: str, value: float) -> None:
    if abs(value) < INFINITY:
        warnings.warn(f"{name} of {value:g} is ignored, so the optimum may be worse", stacklevel=2)
