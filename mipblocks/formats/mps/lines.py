"""Holds lines of words as arrays, so that reading MPS needs no Python loop per nonzero."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.common.stopping import check_limits, checked
from mipblocks.formats.mps.words import LONGEST, MISSING, Table, Words, gather, numbers
from mipblocks.formats.text import LineError, shown

PIECE = 2**19  # bytes split at a time; the arrays of a piece this small stay in the cache


@dataclass(frozen=True, eq=False)
class Lines:
    """Line ``number[i]`` of the file holds ``count[i]`` words, from word ``first[i]`` on.

    Word ``k`` is ``text[starts[k]:ends[k]]``.
    """

    text: bytes
    starts: Ints
    ends: Ints
    first: Ints
    count: Ints
    number: Ints

    def __len__(self) -> int:
        return len(self.first)

    def __getitem__(self, which: Any) -> Self:
        first, count, number = self.first[which], self.count[which], self.number[which]
        return replace(self, first=first, count=count, number=number)

    def __iter__(self) -> Iterator[tuple[int, list[bytes]]]:
        begins, ends = self.starts[self.first], self.ends[self.first + self.count - 1]
        for number, begin, end in checked(zip(self.number.tolist(), begins, ends, strict=True)):
            yield number, self.text[begin:end].split()

    def word(self, position: int) -> Words:
        starts = self.starts[self.first + position]
        lengths = self.ends[self.first + position] - starts
        self.refuse(lengths > LONGEST, f"{{}} is longer than {LONGEST} bytes", position)
        return gather(self.text, starts, lengths)

    def last_initials(self) -> NDArray[np.uint8]:
        """The first byte of each line's last word."""
        return np.frombuffer(self.text, np.uint8)[self.starts[self.first + self.count - 1]]

    def skipping(self, words: Bools | Ints | int) -> Self:
        return replace(self, first=self.first + words, count=self.count - words)

    def pairs(self) -> Self:
        """Each line of four words as two lines of two."""
        times = self.count // 2
        pairs = self[np.repeat(np.arange(len(self)), times)]
        pairs.first[np.cumsum(times)[times == 2] - 1] += 2
        pairs.count[:] = 2
        return pairs

    def refuse(self, faulty: Bools | bool, cause: str, position: int = 0) -> None:
        """Fail at the first faulty line. A ``{}`` in the cause stands for one of its words."""
        if np.any(faulty):
            at = np.argmax(faulty)
            k = self.first[at] + position
            word = shown(self.text[self.starts[k] : self.ends[k]])
            raise LineError(int(self.number[at]), cause.format(word))

    def find(self, position: int, table: Table) -> Ints:
        return table.find(self.word(position))

    def look_up(self, position: int, table: Table, what: str) -> Ints:
        found = self.find(position, table)
        self.refuse(found == MISSING, f"unknown {what} {{}}", position)
        return found

    def values(self, position: int) -> Floats:
        values = numbers(self.word(position))
        self.refuse(np.isnan(values), "{} is not a number", position)
        return values


def pieces(data: bytes) -> Iterator[tuple[Lines, Bools]]:
    """The lines that are neither blank nor comments, and which of them are indented."""
    begin, number = 0, 1
    while begin < len(data):
        check_limits()
        end = data.find(b"\n", begin + PIECE) + 1 or len(data)
        text = b"".join((b"\n", data[begin:end], b" " * LONGEST))
        codes = np.frombuffer(text, np.uint8)
        ink = (codes > ord(" ")) | (codes < ord("\t"))
        edges = np.flatnonzero(ink[:-1] != ink[1:]) + 1
        starts, ends = edges[::2].copy(), edges[1::2].copy()
        breaks = np.flatnonzero(codes == ord("\n"))
        first = np.searchsorted(starts, breaks)
        count, initial = np.diff(first), breaks[:-1] + 1
        kept = np.flatnonzero((count > 0) & (codes[initial] != ord("*")))
        if len(kept):
            lines = Lines(text, starts, ends, first[kept], count[kept], number + kept)
            yield lines, ~ink[initial[kept]]
        begin, number = end, number + len(count)
