"""Defines the Dantzig-Wolfe form of a model, and the way back to the user's variables."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse
from mipblocks.model import Block, Decomposition, Model
from mipblocks.simplify.steps import Chain
from mipblocks.structure.routes import Fleet


@dataclass(frozen=True, eq=False, kw_only=True)
class Reformulation:
    """Minimise ``cost @ z`` over ``row_lower <= matrix @ z <= row_upper`` and the blocks.

    ``z`` lists the variables block after block, then the master variables. A block stands for
    ``copies`` identical ones, and its part of ``z`` is the sum of that many of its points.
    ``lower`` and ``upper`` bound one copy. The user's objective, negated if it is maximised, is
    ``unit * cost @ z + offset``; ``cost @ z`` is a multiple of ``step`` unless that is 0.

    ``chain`` leads from the user's model to that of ``decomposition``, which has no linking
    columns, and in which ``members[b][k]`` are copy k's columns. ``border_rows`` has the place of
    each row of ``matrix`` in that model, or -1. The entries of ``z`` that stand
    for one linking column agree in ``copy_of``. ``merged_blocks`` counts the blocks before and
    after merging. Where the blocks are routes, ``fleets`` has the network of each.

    It may lack the solutions whose value, in the user's units, is at least ``ceiling``.
    """

    blocks: list[Block]
    members: list[Ints]
    master_columns: Ints
    cost: Floats
    matrix: Sparse
    border_rows: Ints
    row_lower: Floats
    row_upper: Floats
    implied_row_upper: Floats
    lower: Floats
    upper: Floats
    integer: Bools
    unit: float
    offset: float
    step: float
    chain: Chain
    decomposition: Decomposition
    copy_of: Ints
    merged_blocks: tuple[int, int]
    fleets: Sequence[Fleet] = ()
    ceiling: float = np.inf

    @property
    def has_all_rows(self) -> bool:
        """Whether `compact_rows` say all that there is to say of the blocks."""
        return True

    @property
    def sums_split(self) -> bool:
        """Whether a whole ``z`` that meets those rows is always a sum of the blocks' points."""
        return bool(np.all(self.copies == 1))

    @cached_property
    def copies(self) -> Ints:
        return np.array([len(member) for member in self.members], dtype=np.int64)

    @cached_property
    def start(self) -> Ints:
        """Where each block's variables begin; the last entry is where the master's begin."""
        return np.cumsum([0] + [len(block.lower) for block in self.blocks])

    @cached_property
    def n_block_variables(self) -> int:
        return int(self.start[-1])

    @cached_property
    def block_of(self) -> Ints:
        """The block of each block variable."""
        return np.repeat(np.arange(len(self.blocks)), np.diff(self.start))

    @cached_property
    def has_linking_columns(self) -> bool:
        return len(np.unique(self.copy_of)) < len(self.copy_of)

    @cached_property
    def single(self) -> Bools:
        """Whether an entry of ``z`` is one variable of the model, not a sum over copies."""
        single: Bools = self.per_variable(self.copies) == 1
        return single

    @cached_property
    def compact_rows(self) -> tuple[Sparse, Floats, Floats]:
        """The border, then the blocks' rows summed over their copies: matrix and sides."""
        no_rows = sparse.csr_array((0, len(self.master_columns)))
        summed = sparse.block_diag([*(b.matrix for b in self.blocks), no_rows], format="csr")
        counted = list(zip(self.copies, self.blocks, strict=True))
        lower = np.concatenate([self.row_lower, *(n * block.row_lower for n, block in counted)])
        upper = np.concatenate([self.row_upper, *(n * block.row_upper for n, block in counted)])
        return sparse.vstack([self.matrix, summed], format="csr"), lower, upper

    def compact_model(self, lower: Floats, upper: Floats) -> Model:
        """Those rows and the costs, with these bounds on one copy."""
        matrix, row_lower, row_upper = self.compact_rows
        copies = self.per_variable(self.copies)
        return Model(
            matrix,
            cost=self.cost,
            row_lower=row_lower,
            row_upper=row_upper,
            lower=copies * lower,
            upper=copies * upper,
            integer=self.integer,
        )

    @cached_property
    def implied_compact_upper(self) -> Floats:
        """The upper sides of `compact_rows`, with the implied ones in the border."""
        of_blocks = self.compact_rows[2][len(self.row_upper) :]
        return np.concatenate([self.implied_row_upper, of_blocks])

    @cached_property
    def ends(self) -> tuple[Ints, Ints]:
        """The customers at the ends of each block variable, as border rows; -1 for none."""
        tails = self.by_arc(lambda fleet: fleet.customer[fleet.network.tail], -1)
        return tails, self.by_arc(lambda fleet: fleet.customer[fleet.network.head], -1)

    def by_arc(self, of: Callable[[Fleet], NDArray[Any]], other: object) -> NDArray[Any]:
        """A value for each block variable of the fleets: its arc's, or the ``other``."""
        sizes = ((of(fleet), fleet.network.n_variables) for fleet in self.fleets)
        return np.concatenate([np.append(own, np.full(n - len(own), other)) for own, n in sizes])

    def sources(self, columns: Ints) -> Ints:
        """The user's columns that these `members` or `master_columns` come from, or -1."""
        return self.chain.columns[columns]

    def variables(self, block: int) -> slice:
        return slice(self.start[block], self.start[block + 1])

    def per_variable(self, copies: Ints) -> Floats:
        """Spread a count per block over ``z``; master variables count once."""
        return np.concatenate([copies[self.block_of], np.ones(len(self.master_columns))])

    def restore(self, z: Floats, shares: dict[int, Floats]) -> Floats:
        """The user's variables. ``shares[b]`` holds a row for each copy of an aggregated block."""
        x = np.empty(self.chain.model.n_columns)
        x[self.representatives] = z
        for block, share in shares.items():
            x[self.members[block]] = share
        return self.chain.restore(x)

    def dealt(self, block: int, z: Floats) -> Floats | None:
        """A whole ``z`` as a point for each of a block's copies, if any such sum can be split."""
        return None

    def refuse(self, z: Floats) -> None:
        """Is told that the model's check has refused a whole ``z``."""

    def split(self, x: Floats) -> tuple[list[Floats], Floats]:
        """The user's variables as each block's points, a row for each copy, and master values."""
        x = self.chain.apply(x)
        return [x[member] for member in self.members], x[self.master_columns]

    @cached_property
    def representatives(self) -> Ints:
        """For each entry of ``z``, the first copy's column in the chain's last model."""
        return np.concatenate([*(member[0] for member in self.members), self.master_columns])


def disaggregate(points: Floats, weights: Floats, integer: Bools, copies: int) -> Floats:
    """Deal weighted points out to the copies in lexicographic order of their integer parts.

    Each copy gets weight 1. If the weights of equal integer parts sum to integers, every copy
    comes out integral, with a convex combination as its continuous part.

    >>> points = np.array([[0, 5.0], [1, 2.0], [1, 4.0]])
    >>> disaggregate(points, np.array([1, 0.5, 0.5]), np.array([True, False]), 2)
    array([[1., 3.],
           [0., 5.]])
    """
    order = np.lexsort(-points[:, integer].T[::-1]) if integer.any() else np.arange(len(points))
    ends = np.cumsum(weights[order]) * (copies / weights.sum())
    ends = np.where(np.abs(ends - np.round(ends)) < 1e-7, np.round(ends), ends)
    dealt = np.clip(np.append(0.0, ends) - np.arange(copies)[:, None], 0, 1)
    shares: Floats = np.diff(dealt, axis=1) @ points[order]
    return shares
