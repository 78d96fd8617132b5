"""Looks up and converts many words at once, with no Python object for each."""

from collections.abc import Callable
from itertools import repeat
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mipblocks.common.arrays import Floats, Ints
from mipblocks.formats.text import to_number

Words: TypeAlias = NDArray[np.bytes_]  # padded with zeros to a multiple of eight bytes

MISSING = -1
LONGEST = 1024  # bytes in a word, as in SCIP
FIRST_BYTES = np.array([256**length - 1 for length in range(9)], "<u8")
MULTIPLIERS = np.cumprod(np.full(LONGEST // 8, 0x9E3779B97F4A7C15, np.uint64))


def gather(text: bytes, starts: Ints, lengths: Ints) -> Words:
    """The words at these places of a text that goes on for `LONGEST` bytes after the last."""
    width = _padded(int(lengths.max(initial=1)))
    words: Words = np.ndarray(len(text) - width, f"S{width}", text, strides=1)[starts]
    for at, part in enumerate(_parts(words).T):
        part &= FIRST_BYTES.take(lengths - 8 * at, mode="clip")
    return words


class Table(dict[bytes, int]):
    """A dictionary that only grows, and that answers for an array of words."""

    _indexed = 0

    def find(self, words: Words) -> Ints:
        if not self:
            return np.full(len(words), MISSING)
        if self._indexed != len(self):
            self._indexed = len(self)
            self._keys = np.array(list(self), f"S{_padded(max(map(len, self)))}")
            self._values = np.fromiter(self.values(), np.int64, len(self))
            self._slots = _slots(self._keys)
        guess = self._slots[_hashed(words, len(self._slots))]
        found: Ints = self._values[guess]
        wrong = self._keys[guess] != words
        found[wrong] = list(map(self.get, words[wrong].tolist(), repeat(MISSING)))
        return found


def numbers(words: Words) -> Floats:
    """The value of each word, NaN where it has none. Most repeat, and are converted once."""
    slots, own = _slots(words), np.arange(len(words))
    twin = slots[_hashed(words, len(slots))]
    twin = np.where(words[twin] == words, twin, own)
    texts, values = words[twin == own].tolist(), np.empty(len(words))
    # float is the quicker, but it lets 1_000 through and knows no Fortran exponent.
    convert: Callable[[bytes], float] = to_number if b"_" in b"".join(texts) else float
    try:
        values[twin == own] = list(map(convert, texts))
    except ValueError:
        values[twin == own] = list(map(to_number, texts))
    return values[twin]


def _padded(length: int) -> int:
    return length + -length % 8


def _parts(words: Words) -> NDArray[np.uint64]:
    return words.view("<u8").reshape(len(words), words.itemsize // 8)


def _hashed(words: Words, size: int) -> Ints:
    """A slot below ``size``, a power of two, that does not depend on the padding."""
    mixed = _parts(words) @ MULTIPLIERS[: words.itemsize // 8]
    mixed = (mixed ^ mixed >> np.uint64(29)) * MULTIPLIERS[0]
    slots: Ints = (mixed >> np.uint64(65 - size.bit_length())).view(np.int64)
    return slots


def _slots(words: Words) -> NDArray[np.int32]:
    """For each slot, one of the words that hash to it: a guess that the caller must check."""
    slots = np.zeros(4 << len(words).bit_length(), np.int32)
    slots[_hashed(words, len(slots))] = np.arange(len(words))
    return slots
