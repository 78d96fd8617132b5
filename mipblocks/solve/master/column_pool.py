"""Keeps every column generated so far, each once, under an id."""

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, IntTable, ranges
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.reformulate import Reformulation
from mipblocks.solve.master.tuning import GENERATION
from mipblocks.solve.native.kernels import allocating_entry
from mipblocks.solve.pricing.terms import Columns, Domain


class ColumnPool:
    """``resting`` lists the columns that left a master LP last; they are priced before oracles."""

    def __init__(self, problem: Reformulation) -> None:
        self.problem = problem
        self.resting = np.zeros(0, dtype=np.int64)
        self._size = 0
        self._allocate(1024, 16384)

    def __len__(self) -> int:
        return self._size

    @property
    def nonzeros(self) -> int:
        return int(self.columns.start[self._size])

    def add(self, new: Columns, chosen: Ints | None = None) -> Ints:
        """The ids of the chosen columns (all by default), whether they are new or not."""
        chosen = np.arange(len(new.block)) if chosen is None else chosen
        count, nonzeros = self._size + len(chosen), self.nonzeros + len(new.values)
        if count > len(self.columns.block) or nonzeros > len(self.columns.values):
            self._move(np.arange(self._size), 2 * count, 2 * nonzeros)
        ids = np.empty(len(chosen), dtype=np.int64)
        self._size = _insert(self.columns, self._size, self._table, new, chosen, ids)
        return ids

    def add_points(self, block: int, points: Floats) -> Ints:
        """The ids of dense points of one block, given as rows."""
        rows, positions = np.nonzero(points)
        start = np.searchsorted(rows, np.arange(len(points) + 1))
        variables = positions + self.problem.start[block]
        owners, no_rays = np.full(len(points), block), np.zeros(len(points), dtype=bool)
        return self.add(Columns(start, variables, points[rows, positions], owners, no_rays))

    def keep(self, ids: Ints) -> Ints:
        """Forget all other columns. Returns the new id of each old one, -1 for the forgotten."""
        ids = np.union1d(ids, self.resting)
        renumbered = np.full(self._size, -1)
        renumbered[ids] = np.arange(len(ids))
        self._move(ids, len(self.columns.block), len(self.columns.values))
        self.resting = renumbered[self.resting]
        return renumbered

    def rest(self, ids: Ints) -> None:
        self.resting = np.concatenate([self.resting, ids])[-GENERATION.resting_columns :]

    def values(self, ids: Ints, linear: Floats) -> Floats:
        return self.columns.entries.times(linear, ids)

    def total(self, ids: Ints, weights: Floats | None = None) -> Floats:
        """The weighted sum of columns, in the reformulation's variables."""
        weights = np.ones(len(ids)) if weights is None else weights
        return self.columns.entries.combined(weights, len(self.problem.cost), ids)

    def dense(self, block: int, ids: Ints) -> Floats:
        """Columns of one block as the rows of an array."""
        start, positions = ranges(self.columns.start, ids)
        points = np.zeros((len(ids), len(self.problem.blocks[block].lower)))
        rows = np.repeat(np.arange(len(ids)), np.diff(start))
        local = self.columns.variables[positions] - self.problem.start[block]
        points[rows, local] = self.columns.values[positions]
        return points

    def free_copies(self, fixed: Ints) -> Ints:
        """How many copies of each block remain when these points are taken."""
        copies = self.problem.copies
        return copies - np.bincount(self.columns.block[fixed], minlength=len(copies))

    def allowed(self, ids: Ints, domain: Domain) -> Bools:
        pairs = np.array([(p.block, p.first, p.second, p.together) for p in domain.pairs], np.int64)
        bounds = domain.lower, domain.upper
        return _allowed(self.columns, ids, self.problem.start, *bounds, pairs.reshape(-1, 4))

    def _allocate(self, count: int, nonzeros: int) -> None:
        self.columns = Columns(
            start=np.zeros(count + 1, dtype=np.int64),
            variables=np.zeros(nonzeros, dtype=np.int64),
            values=np.zeros(nonzeros),
            block=np.zeros(count, dtype=np.int64),
            is_ray=np.zeros(count, dtype=bool),
        )
        self._table = np.full(1 << (2 * count).bit_length(), -1)
        self._size = 0

    def _move(self, ids: Ints, count: int, nonzeros: int) -> None:
        old = self.columns
        self._allocate(count, nonzeros)
        self._size = _insert(self.columns, 0, self._table, old, ids, np.empty_like(ids))


@allocating_entry
def _insert(pool: Columns, size: int, table: Ints, new: Columns, chosen: Ints, ids: Ints) -> int:
    """Open-addressing hashing with an exact comparison, so that no column is in the pool twice."""
    for position in range(len(chosen)):
        c = chosen[position]
        begin, length = new.start[c], new.start[c + 1] - new.start[c]
        code = new.block[c]
        for k in range(begin, begin + length):
            term = new.variables[k] * 8191 + int(new.values[k] * 61)
            code = (code * 1000003 + term) % (2**41 - 1)
        slot = (code ^ (code >> 17)) * 40503 % len(table)
        while table[slot] >= 0:
            known = table[slot]
            at = pool.start[known]
            same = pool.start[known + 1] - at == length and pool.block[known] == new.block[c]
            same &= pool.is_ray[known] == new.is_ray[c]
            for k in range(length if same else 0):
                same &= pool.variables[at + k] == new.variables[begin + k]
                same &= pool.values[at + k] == new.values[begin + k]
            if same:
                break
            slot = (slot + 1) % len(table)
        if table[slot] < 0:
            at = pool.start[size]
            for k in range(length):
                pool.variables[at + k] = new.variables[begin + k]
                pool.values[at + k] = new.values[begin + k]
            pool.start[size + 1] = at + length
            pool.block[size], pool.is_ray[size] = new.block[c], new.is_ray[c]
            table[slot] = size
            size += 1
        ids[position] = table[slot]
    return size


@allocating_entry
def _allowed(
    columns: Columns, ids: Ints, block_start: Ints, lower: Floats, upper: Floats, pairs: IntTable
) -> Bools:
    """Which columns meet the bounds and the pairs, at a cost of their nonzeros alone."""
    required = np.zeros(len(block_start))
    for block in range(len(block_start) - 1):
        for j in range(block_start[block], block_start[block + 1]):
            required[block] += lower[j] > FEASIBILITY or upper[j] < -FEASIBILITY
    allowed = np.zeros(len(ids), dtype=np.bool_)
    holder = np.zeros(len(lower) if len(pairs) else 0)
    for position in range(len(ids)):
        c = ids[position]
        fits, missing = True, required[columns.block[c]]
        for k in range(columns.start[c], columns.start[c + 1]):
            j, value = columns.variables[k], columns.values[k]
            if columns.is_ray[c]:
                fits &= upper[j] == np.inf if value > 0 else lower[j] == -np.inf
            else:
                slack = FEASIBILITY * (1 + abs(value) * 1e-3)
                fits &= lower[j] - slack <= value <= upper[j] + slack
                missing -= lower[j] > FEASIBILITY or upper[j] < -FEASIBILITY
                if len(pairs):
                    holder[j] = position + 1
        for p in range(len(pairs) if fits else 0):
            first, second = holder[pairs[p, 1]] == position + 1, holder[pairs[p, 2]] == position + 1
            fits &= first == second if pairs[p, 3] else not (first and second)
        allowed[position] = fits and (missing == 0 or columns.is_ray[c])
    return allowed
