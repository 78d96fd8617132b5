"""Gives kernels sets as bits, and the machine's instructions on them, which numba keeps private."""

from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic

from mipblocks.common.arrays import Bools, IntTable


@intrinsic  # type: ignore[untyped-decorator]
def trailing_zeros(_: Any, word: Any) -> Any:
    """The place of the lowest bit that is set, or the word's width if none is."""

    def generate(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        is_zero_undefined = context.get_constant(types.boolean, False)
        return builder.cttz(arguments[0], is_zero_undefined)

    return (word(word), generate) if isinstance(word, types.Integer) else None


@intrinsic  # type: ignore[untyped-decorator]
def count_bits(_: Any, word: Any) -> Any:
    """How many are set."""

    def generate(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return (word(word), generate) if isinstance(word, types.Integer) else None


def as_words(members: Bools) -> IntTable:
    """Each row of flags as a set of 64-bit words."""
    padded = np.pad(members, ((0, 0), (0, -members.shape[1] % 64)))
    return np.packbits(padded, axis=1, bitorder="little").copy().view(np.int64)
