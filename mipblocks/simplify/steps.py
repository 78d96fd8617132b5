"""Defines a change of a model with its way back, and a chain of such changes."""

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, Sparse, totals
from mipblocks.model import BORDER, Decomposition, Model
from mipblocks.model.mip import with_parts

NEW = -1
BY_ROW = "row_names", "row_lower", "row_upper"
BY_COLUMN = "column_names", "cost", "lower", "upper", "integer"


@dataclass(frozen=True, eq=False)
class Step:
    """``model`` was made from an earlier one. ``rows`` and ``columns`` give the place that each of
    its own had there, or `NEW`. ``undone`` counts the modeller's habits that it removed, by name.

    The methods here suit a step that keeps the meaning and the order of all columns.
    """

    model: Model
    rows: Ints
    columns: Ints
    undone: dict[str, int] = field(default_factory=dict, kw_only=True)

    redefines_columns: ClassVar[bool] = False  # whether some now stand for something else

    def apply(self, x: Floats) -> Floats:
        """A solution of the earlier model as one of this."""
        return x[self.columns]

    def restore(self, x: Floats) -> Floats:
        """A solution of this model as one of the earlier."""
        return x

    def restore_duals(self, duals: Floats, earlier: Model) -> Floats:
        """What the objective gains as each row's side rises, as the same for the earlier rows.

        A row that is gone has no price, and that of a new one is lost.
        """
        return totals(self.rows + 1, duals, earlier.n_rows + 1)[1:]

    def keeping_order(self) -> "Step":
        """This step, with a `restore` that leaves each block's point in that block."""
        return self

    def relabel(self, row_block: Ints) -> Ints:
        """The blocks of this model's rows, given the earlier ones'. New rows join the border."""
        return np.append(row_block, BORDER)[self.rows]


@dataclass(frozen=True, eq=False)
class Chain(Step):
    """Steps one after the other, which are undone in reverse."""

    steps: tuple[Step, ...] = ()

    @staticmethod
    def at(model: Model) -> "Chain":
        return Chain(model, *places(model))

    def then(self, step: Step) -> "Chain":
        rows = np.append(self.rows, NEW)[step.rows]
        columns = np.append(self.columns, NEW)[step.columns]
        undone = dict(Counter(self.undone) + Counter(step.undone))
        return Chain(step.model, rows, columns, (*self.steps, step), undone=undone)

    def apply(self, x: Floats) -> Floats:
        for step in self.steps:
            x = step.apply(x)
        return x

    def restore(self, x: Floats) -> Floats:
        for step in reversed(self.steps):
            x = step.restore(x)
        return x

    def restore_duals(self, duals: Floats, earlier: Model) -> Floats:
        models = earlier, *(step.model for step in self.steps)
        for step, before in reversed(list(zip(self.steps, models, strict=False))):
            duals = step.restore_duals(duals, before)
        return duals

    def keeping_order(self) -> "Chain":
        return replace(self, steps=tuple(step.keeping_order() for step in self.steps))

    def relabel(self, row_block: Ints) -> Ints:
        for step in self.steps:
            row_block = step.relabel(row_block)
        return row_block

    def carry(self, decomposition: Decomposition) -> Decomposition:
        """A decomposition of the first model as one of the last."""
        return Decomposition(self.model, self.relabel(decomposition.row_block))


@dataclass(frozen=True, eq=False)
class Appended(Step):
    """The new columns come last."""

    def restore(self, x: Floats) -> Floats:
        return x[self.columns >= 0]


@dataclass(frozen=True, eq=False)
class Extended(Appended):
    """The new columns equal ``terms @ x - constants``."""

    terms: Sparse
    constants: Floats

    def apply(self, x: Floats) -> Floats:
        return np.append(x, self.terms @ x - self.constants)


def derived(model: Model, matrix: Sparse, rows: Ints, columns: Ints, **parts: Any) -> Model:
    """A model without logic. Each row and column of the ``matrix`` takes its data from the given
    place in ``model``, or zeros if that is `NEW`, unless ``parts`` holds other data.

    >>> derived(Model([[1, 2]], cost=[3, 4]), [[2, 5]], np.arange(1), np.array([1, NEW])).cost
    array([4., 0.])
    """
    for origin, (names, *vectors) in ((rows, BY_ROW), (columns, BY_COLUMN)):
        parts = {name: np.append(getattr(model, name), 0)[origin] for name in vectors} | parts
        if names not in parts:
            parts[names] = tuple(map((*getattr(model, names), "").__getitem__, origin.tolist()))
    parts.setdefault("offset", model.offset)
    return Model(matrix, maximize=model.maximize, **parts)


def with_binaries(model: Model, below: Sparse, row_upper: ArrayLike, **parts: Any) -> Model:
    """With the rows ``below @ x <= row_upper``, whose further columns are binaries of no cost."""
    height, added = below.shape[0], below.shape[1] - model.n_columns
    above = sparse.hstack([model.matrix, sparse.csr_array((model.n_rows, added))])
    return replace(
        model,
        matrix=sparse.vstack([above, below]),
        cost=np.append(model.cost, np.zeros(added)),
        row_lower=np.append(model.row_lower, np.full(height, -np.inf)),
        row_upper=np.append(model.row_upper, row_upper),
        lower=np.append(model.lower, np.zeros(added)),
        upper=np.append(model.upper, np.ones(added)),
        integer=np.append(model.integer, np.ones(added, bool)),
        **parts,
    )


def changed(model: Model, values: Floats | None = None, **parts: Any) -> Model:
    """With other ``values`` for its nonzeros, or other parts. Unlike the result of `replace`, it
    shares the rest, so that a chain of steps does not hold a matrix for each."""
    if values is not None:
        matrix = model.matrix
        parts["matrix"] = sparse.csr_array((values, matrix.indices, matrix.indptr), matrix.shape)
    new = with_parts(model, **parts)
    vars(new).update({n: part for n, part in vars(model).items() if n.lstrip("_") not in parts})
    return new


def places(model: Model) -> tuple[Ints, Ints]:
    """The ``rows`` and ``columns`` of a step that leaves all in their places."""
    return np.arange(model.n_rows), np.arange(model.n_columns)


def appended(before: int, after: int) -> Ints:
    """The same of a step that adds new ones at the end.

    >>> appended(2, 4).tolist()
    [0, 1, -1, -1]
    """
    return np.pad(np.arange(before), (0, after - before), constant_values=NEW)
