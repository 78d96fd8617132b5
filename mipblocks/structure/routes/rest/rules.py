"""Defines the resources that are read from a rest, beyond the plain ones of a `Network`.

All speak of stops. A stop is the source (0), the sink (the last), a customer, or a node that has no
customer, and a path meets each at most once.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mipblocks.common.arrays import Bools, Floats, FloatTable, Ints, IntTable, Sparse

AT_TAIL, ON_STEP, AT_HEAD = range(3)


class Variants(NamedTuple):
    """An ``arc`` from the stop ``tail`` to ``head``, once for each ``value`` of the ``binary``
    columns that change it. Those two have a row for each variant, and -1 is no column."""

    arc: Ints
    tail: Ints
    head: Ints
    binary: IntTable
    value: FloatTable


class Ranges(NamedTuple):
    """By column: its ``site``, which is a stop or -1, and the least and the most that it can be on
    a path that has ``visited`` that stop, and on one that leaves it ``idle``."""

    site: Ints
    visited: FloatTable
    idle: FloatTable


class PathLevel(NamedTuple):
    """A quantity along the path. By variant, it rises by at least ``step``, and has a window
    ``before`` and ``after``, each a row of lower and a row of upper ends. A falling one is negated.

    By stop, it is ``sign * y[column]`` where that column is not -1.
    """

    step: Floats
    before: FloatTable
    after: FloatTable
    column: Ints
    sign: Floats


class Hinges(NamedTuple):
    """On a ``variant``, each unit by which a ``level`` or its step lies beyond the ``kink``, in the
    ``direction`` 1 or -1, costs ``factor`` times the price of a ``column``, if that is positive.

    ``where`` is `AT_TAIL`, `ON_STEP` or `AT_HEAD`.
    """

    variant: Ints
    level: Ints
    where: Ints
    kink: Floats
    direction: Floats
    column: Ints
    factor: Floats

    @staticmethod
    def of(variant: Ints, *fields: ArrayLike) -> "Hinges":
        """Of level 0, with the fields from ``where`` on. One number serves all."""
        kinds = np.int64, np.float64, np.float64, np.int64, np.float64
        parts = (np.full(len(variant), *pair) for pair in zip(fields, kinds, strict=True))
        return Hinges._make([variant, 0 * variant, *parts])

    def at(self, chosen: Ints | Bools) -> "Hinges":
        return Hinges._make(part[chosen] for part in self)


class Span(NamedTuple):
    """From the stop ``first`` to ``last``, a ``level`` rises by at most ``limit``: a duration, or
    a ride time. Each variant on the way adds its ``shift``, if there are any. Beyond the ``kink``
    the rise has a price, as for `Hinges`."""

    level: int
    first: int
    last: int
    limit: float
    shift: Floats | None = None
    kink: float = np.inf
    column: int = 0
    factor: float = 0.0


class Coupling(NamedTuple):
    """At a ``stop``, the level ``above`` is at least the level ``below`` plus ``gap``."""

    stop: int
    above: int
    below: int
    gap: float


class VisitRules(NamedTuple):
    """Tables of stops by stops: those that go ``together``, and those that a visit ``bars`` from
    coming later."""

    together: Bools
    bars: Bools


class Transfer(NamedTuple):
    """Rows ``on_arcs @ x + terms @ y <= side`` that define a priced column, such as hours worked.
    The price of the ``slacks`` of each is moved to its other terms."""

    on_arcs: Sparse
    terms: Sparse
    side: Floats
    slacks: list[Ints]


@dataclass(frozen=True, eq=False)
class SideRules:
    """A path costs at least its columns at the cheap ends of their ranges, plus all hinges.

    ``customer`` is by stop, as in `Rest`. The rules hold where the columns are within ``bounds``.
    """

    customer: Ints
    bounds: FloatTable
    variants: Variants
    ranges: Ranges
    levels: list[PathLevel]
    hinges: Hinges
    spans: list[Span]
    couplings: list[Coupling]
    visits: VisitRules | None
    transfer: Transfer

    @property
    def n_stops(self) -> int:
        return len(self.customer)

    def customer_of_arcs(self, n_arcs: int) -> Ints:
        """That of each head."""
        customer = np.full(n_arcs, -1)
        customer[self.variants.arc] = self.customer[self.variants.head]
        return customer

    def of_arcs(self, chosen: Ints, is_live: Bools | bool = True) -> "SideRules":
        """With the live variants of these arcs, which are numbered in that order."""
        number = np.full(self.transfer.on_arcs.shape[1], -1)
        number[chosen] = np.arange(len(chosen))
        arc = number[self.variants.arc]
        kept = np.flatnonzero((arc >= 0) & is_live)
        kept = kept[np.argsort(arc[kept], kind="stable")]
        place = np.full(len(arc), -1)
        place[kept] = np.arange(len(kept))
        hinges = self.hinges._replace(variant=place[self.hinges.variant])
        return replace(
            self,
            variants=Variants._make(part[kept] for part in self.variants._replace(arc=arc)),
            levels=[
                one._replace(
                    step=one.step[kept], before=one.before[:, kept], after=one.after[:, kept]
                )
                for one in self.levels
            ],
            hinges=hinges.at(hinges.variant >= 0),
            spans=[
                one if one.shift is None else one._replace(shift=one.shift[kept])
                for one in self.spans
            ],
            transfer=self.transfer._replace(on_arcs=self.transfer.on_arcs[:, chosen]),
        )
