"""Recognises a block of bounded integers, and keeps only the rows ``a @ x <= b`` that matter."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from mipblocks.common.arrays import Bools, Floats, Ints, row_of_entries
from mipblocks.common.caching import remembered
from mipblocks.common.orders import positions_in
from mipblocks.model import Block
from mipblocks.model.propagation import UpperLimits
from mipblocks.model.tolerances import ROUNDING
from mipblocks.structure.description import Mixed
from mipblocks.structure.tuning import BLOCKS, DIAGRAM_WORK

SLACK = 1e-8  # by how much a point may miss a row
LARGEST_BOUND = 1e9


@dataclass(frozen=True, eq=False)
class BoundedIntegers:
    """Entries sorted by row, sides, and finite integral bounds."""

    row: Ints
    variable: Ints
    coefficient: Floats
    side: Floats
    lower: Floats
    upper: Floats

    noun = "integer program"

    @property
    def is_combinatorial(self) -> bool:
        return self._chance_of_diagram > 0.5

    @property
    def is_surely_fast(self) -> bool:
        return self.state_bits <= BLOCKS.sure_bits

    @property
    def work(self) -> float:
        chance, nonzeros = self._chance_of_diagram, len(self.row)
        return float(DIAGRAM_WORK.of(nonzeros) ** chance * Mixed(nonzeros).work ** (1 - chance))

    @cached_property
    def _chance_of_diagram(self) -> float:
        """The bound on states is far too high for a few rows in which few binaries fit at once."""
        is_binary = (self.upper - self.lower <= 1).all()
        if is_binary and len(self.side) <= BLOCKS.few_rows:
            return 1.0
        is_logical = is_binary and np.mean(self.per_row(np.abs(self.coefficient) != 1) == 0) > 0.5
        limits = BLOCKS.logical_bits if is_logical else BLOCKS.weighted_bits
        return float(np.interp(self.state_bits, limits, (1, 0)))

    @cached_property
    def is_total(self) -> Bools:
        """The rows over nearly all variables, and a few that are longer than the rest.

        Those are open throughout whatever the order of the variables, and would hide a good one.
        """
        size, longest = len(self.lower), np.sort(self.length)[::-1]
        usual = size
        if len(longest) > BLOCKS.few_rows:
            usual = max(longest[BLOCKS.most_totals], 2 * longest[len(longest) // 2])
        return np.asarray(self.length >= min(0.9 * size, max(usual + 1, size / 5)))

    @cached_property
    def state_bits(self) -> float:
        """The logarithm of a bound on the states of a dynamic program along a narrow band.

        After each variable, a state is told by the room left in the rows that are still open, and
        equally by the values chosen for the variables in them.
        """
        size, order = len(self.lower), self.subset(~self.is_total).banded_order()
        place = positions_in(order)[self.variable]
        first, last = np.full(len(self.side), size), np.zeros(len(self.side), np.int64)
        np.minimum.at(first, self.row, place)
        np.maximum.at(last, self.row, place)
        scale = decimal_scale(self.coefficient) or 1e9
        room = np.minimum(self.room, self.per_row(self.reach) - self.room).clip(0)
        room_bits = np.log2(1 + scale * room)
        by_room = np.bincount(first, room_bits, size + 1) - np.bincount(last, room_bits, size + 1)
        value_bits, until = np.zeros(size), np.arange(size)
        value_bits[place] = np.log2(1 + self.upper - self.lower)[self.variable]
        np.maximum.at(until, place, last[self.row])
        by_values = value_bits - np.bincount(until, value_bits, size)
        return float(np.logaddexp2.reduce(np.minimum(by_room[:size].cumsum(), by_values.cumsum())))

    def banded_order(self) -> Ints:
        """The variables by reverse Cuthill-McKee."""
        size = len(self.lower)
        tail = np.concatenate([self.variable, size + self.row])
        # SciPy sorts each vertex's neighbours by degree, in quadratic time unless they come so.
        by_degree = np.argsort(np.bincount(tail, minlength=size + len(self.side)), kind="stable")
        head = positions_in(by_degree)[np.roll(tail, len(self.row))]
        graph = sparse.csr_array(
            (np.ones(len(tail), np.bool_), (tail, head)), (len(by_degree),) * 2
        )
        graph.indices[:] = by_degree[graph.indices]
        order = reverse_cuthill_mckee(graph, symmetric_mode=True)
        return np.asarray(order[order < size], dtype=np.int64)

    def per_row(self, values: Floats | Bools) -> Floats:
        return np.bincount(self.row, values, len(self.side)).astype(np.float64, copy=False)

    @cached_property
    def length(self) -> Ints:
        return np.bincount(self.row, minlength=len(self.side))

    @cached_property
    def least(self) -> Floats:
        """The least that each entry can add to its row."""
        j = self.variable
        return self.coefficient * np.where(self.coefficient > 0, self.lower[j], self.upper[j])

    @cached_property
    def room(self) -> Floats:
        """What is left of each side when all entries add their least."""
        return self.side - self.per_row(self.least)

    @cached_property
    def reach(self) -> Floats:
        """How much of that room each entry can use."""
        return np.abs(self.coefficient) * (self.upper - self.lower)[self.variable]

    def subset(self, kept: Bools) -> "BoundedIntegers":
        entries = kept[self.row]
        return BoundedIntegers(
            (np.cumsum(kept) - 1)[self.row[entries]],
            self.variable[entries],
            self.coefficient[entries],
            self.side[kept],
            self.lower,
            self.upper,
        )

    def key(self) -> tuple[bytes, ...]:
        arrays = (self.row, self.variable, self.coefficient, self.side, self.lower, self.upper)
        return tuple(array.tobytes() for array in arrays)


@remembered
def bounded_integers(block: Block) -> BoundedIntegers | None:
    """None unless all variables are integer and bounded, if only through the rows."""
    if not block.integer.all():
        return None
    rows = _one_sided(block)
    if len(rows.side) != 1 or not _bounded(rows):
        rows = _propagate(rows)
        if not _bounded(rows):
            return None
        if (rows.lower > rows.upper).any() or (rows.room < -SLACK).any():
            zero, none = np.zeros(len(rows.lower)), np.empty(0, np.int64)
            return BoundedIntegers(none, none, np.empty(0), np.array([-1.0]), zero, zero)
        rows = rows.subset(rows.per_row(rows.reach) > rows.room + SLACK)
    return _without_implied_links(rows) if len(rows.side) > 1 else rows


def decimal_scale(coefficients: Floats) -> float | None:
    """The least power of ten that makes the coefficients whole, if there is a small one."""
    if (coefficients == np.rint(coefficients)).all():
        return 1.0
    for scale in (1e1, 1e2, 1e3, 1e4, 1e5, 1e6):
        scaled = coefficients * scale
        if (np.abs(scaled - np.rint(scaled)) <= 4e-16 * np.abs(scaled)).all():
            return scale
    return None


def _one_sided(block: Block) -> BoundedIntegers:
    matrix = block.matrix
    lower, upper = np.ceil(block.lower - SLACK) + 0.0, np.floor(block.upper + SLACK)
    row, variable = row_of_entries(matrix), matrix.indices.astype(np.int64)
    rows = BoundedIntegers(row, variable, matrix.data, block.row_upper, lower, upper)
    if block.row_lower.max(initial=-np.inf) > -np.inf or not np.isfinite(rows.side).all():
        limits = UpperLimits.of(matrix, block.row_lower, block.row_upper)
        rows = BoundedIntegers(*limits, lower, upper)
    if rows.coefficient.all():
        return rows
    kept = rows.coefficient != 0
    return BoundedIntegers(
        rows.row[kept], rows.variable[kept], rows.coefficient[kept], rows.side, lower, upper
    )


def _bounded(rows: BoundedIntegers) -> bool:
    return bool(max(-rows.lower.min(initial=0), rows.upper.max(initial=0)) <= LARGEST_BOUND)


def _propagate(rows: BoundedIntegers) -> BoundedIntegers:
    limits = UpperLimits(rows.row, rows.variable, rows.coefficient, rows.side + SLACK)
    for _ in range(BLOCKS.propagation_rounds):
        least, most = limits.propagate(rows.lower, rows.upper, ROUNDING)
        lower = np.maximum(rows.lower, np.ceil(least) + 0.0)
        upper = np.minimum(rows.upper, np.floor(most))
        if (lower == rows.lower).all() and (upper == rows.upper).all():
            break
        rows = replace(rows, lower=lower, upper=upper)
    return rows


def _without_implied_links(rows: BoundedIntegers) -> BoundedIntegers:
    """Drop rows like ``x <= y`` that the longest row, like ``sum w x <= C y``, implies."""
    longest = int(rows.length.argmax())
    weight = np.zeros(len(rows.lower))
    weight[rows.variable[rows.row == longest]] = rows.coefficient[rows.row == longest]
    # A row of two entries, neither of which breaks it alone, is broken only by both at once.
    alike = np.maximum(weight[rows.variable] * np.sign(rows.coefficient), 0.0)
    harmless = (alike > 0) & (rows.reach <= rows.room[rows.row] + SLACK)
    implied = (rows.length == 2) & (rows.per_row(harmless) == 2)
    implied &= rows.per_row(alike) > rows.room[longest] + 100 * SLACK
    implied[longest] = False
    return rows.subset(~implied) if implied.any() else rows
