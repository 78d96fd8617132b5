"""Lines of words as arrays, so that reading MPS needs no Python loop per nonzero."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import repeat
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mipblocks.arrays import Bools, Floats, Ints
from mipblocks.formats.text import LineError, shown, to_number

Words: TypeAlias = NDArray[np.object_]  # of bytes

MISSING = -1
PIECE = 2**18  # bytes split at a time; the words of a piece this small stay in the cache


@dataclass(frozen=True, eq=False)
class Lines:
    """Line ``number[i]`` of the file holds ``count[i]`` words, from ``words[first[i]]`` on."""

    words: Words
    first: Ints
    count: Ints
    number: Ints

    def __len__(self) -> int:
        return len(self.first)

    def __getitem__(self, which: Any) -> Self:
        return type(self)(self.words, self.first[which], self.count[which], self.number[which])

    def __iter__(self) -> Iterator[tuple[int, list[bytes]]]:
        for first, count, number in zip(self.first, self.count, self.number, strict=True):
            yield int(number), self.words[first : first + count].tolist()

    def word(self, position: int) -> Words:
        return self.words[self.first + position]

    def skipping(self, words: Bools | Ints | int) -> Self:
        return replace(self, first=self.first + words, count=self.count - words)

    def pairs(self) -> Self:
        """Each line of four words as two lines of two."""
        times = self.count // 2
        pairs = self[np.repeat(np.arange(len(self)), times)]
        pairs.first[np.cumsum(times)[times == 2] - 1] += 2
        pairs.count[:] = 2
        return pairs

    def refuse(self, faulty: Bools, cause: str, position: int = 0) -> None:
        """Fail at the first faulty line. A ``{}`` in the cause stands for one of its words."""
        if faulty.any():
            at = faulty.argmax()
            word = shown(self.words[self.first[at] + position])
            raise LineError(int(self.number[at]), cause.format(word))

    def find(self, position: int, table: Mapping[bytes, int]) -> Ints:
        found = map(table.get, self.word(position).tolist(), repeat(MISSING))
        return np.fromiter(found, np.int64, len(self))

    def look_up(self, position: int, table: Mapping[bytes, int], what: str) -> Ints:
        found = self.find(position, table)
        self.refuse(found == MISSING, f"unknown {what} {{}}", position)
        return found

    def values(self, position: int) -> Floats:
        words = self.word(position).tolist()
        # float is the quicker, but it lets 1_000 through and knows no Fortran exponent.
        convert: Callable[[bytes], float] = to_number if b"_" in b"".join(words) else float
        try:
            values = np.fromiter(map(convert, words), np.float64, len(self))
        except ValueError:
            values = np.fromiter(map(to_number, words), np.float64, len(self))
        self.refuse(np.isnan(values), "{} is not a number", position)
        return values


def pieces(data: bytes) -> Iterator[tuple[Lines, Bools]]:
    """The lines that are neither blank nor comments, and which of them are indented."""
    begin, number = 0, 1
    while begin < len(data):
        end = data.find(b"\n", begin + PIECE) + 1 or len(data)
        piece = data[begin:end]
        codes = np.frombuffer(piece, np.uint8)
        ink = (codes > ord(" ")) | (codes < ord("\t"))
        word_ends = np.flatnonzero(ink[:-1] > ink[1:])
        line_ends = np.flatnonzero(codes == ord("\n"))
        words = np.fromiter(piece.split(), object, len(word_ends))
        after = np.searchsorted(word_ends, line_ends)
        count = np.diff(after, prepend=0)
        initial = codes[np.append(0, line_ends[:-1] + 1)]
        kept = np.flatnonzero((count > 0) & (initial != ord("*")))
        lines = Lines(words, (after - count)[kept], count[kept], number + kept)
        yield lines, initial[kept] <= ord(" ")
        begin, number = end, number + len(line_ends)
