"""Gives kernels the machine's instructions on bits, which numba keeps in a private module."""

from typing import Any

from numba import types
from numba.extending import intrinsic


@intrinsic  # type: ignore[untyped-decorator]
def trailing_zeros(_: Any, word: Any) -> Any:
    """The place of the lowest bit that is set, or the word's width if none is."""

    def generate(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        is_zero_undefined = context.get_constant(types.boolean, False)
        return builder.cttz(arguments[0], is_zero_undefined)

    return (word(word), generate) if isinstance(word, types.Integer) else None
