"""Defines a mixed-integer linear program as immutable arrays."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import compress
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Sparse
from mipblocks.common.errors import InputError
from mipblocks.model.logic import Condition
from mipblocks.model.names import Deferred
from mipblocks.model.tolerances import FEASIBILITY, INFINITY, INTEGRALITY, ROUNDING, SOLVE_ERROR

Encoding: TypeAlias = Literal["utf-8", "windows-1252"]
Names: TypeAlias = tuple[str, ...] | list[str] | Deferred | None


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Model:
    """Optimise ``cost @ x + offset`` over ``row_lower <= matrix @ x <= row_upper`` and bounds.

    Scalars are broadcast, and missing names are made up. ``logic`` holds what rows and bounds
    cannot say (see `mipblocks.logic`); without it they are a relaxation. ``encoding`` is that of
    the model's file, and of the files that are written for it.

    >>> Model([[2, 3]], cost=[3, 4], row_upper=7, integer=True, maximize=True)
    <Model: 1 rows, 2 columns (2 integer), 2 nonzeros>
    """

    matrix: Sparse
    cost: Floats
    row_lower: Floats
    row_upper: Floats
    lower: Floats
    upper: Floats
    integer: Bools
    offset: float
    maximize: bool
    row_names: tuple[str, ...]
    column_names: tuple[str, ...]
    name: str
    logic: tuple[Condition, ...]
    encoding: Encoding = "utf-8"

    def __init__(
        self,
        matrix: ArrayLike | Sparse,
        *,
        cost: ArrayLike = 0.0,
        row_lower: ArrayLike = -np.inf,
        row_upper: ArrayLike = np.inf,
        lower: ArrayLike = 0.0,
        upper: ArrayLike = np.inf,
        integer: ArrayLike = False,
        offset: float = 0.0,
        maximize: bool = False,
        row_names: Names = None,
        column_names: Names = None,
        name: str = "",
        logic: tuple[Condition, ...] = (),
        encoding: Encoding = "utf-8",
    ) -> None:
        entries = _canonical(matrix)
        rows, columns = entries.shape
        vars(self).update(
            matrix=entries,
            cost=_vector("cost", cost, columns),
            row_lower=_bounds("row_lower", row_lower, rows),
            row_upper=_bounds("row_upper", row_upper, rows),
            lower=_bounds("lower", lower, columns),
            upper=_bounds("upper", upper, columns),
            integer=_vector("integer", integer, columns) != 0,
            offset=float(offset),
            maximize=bool(maximize),
            **_names("row", row_names, rows),
            **_names("column", column_names, columns),
            name=name,
            logic=tuple(logic),
            encoding=encoding,
        )
        self._check()
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> tuple[str, ...]:
            if (names := vars(self).get(f"_{name}")) is None:
                raise AttributeError(
                    f"'Model' object has no attribute {name!r}", name=name, obj=self
                )
            vars(self)[name] = names.value
            return names.value

    def _check(self) -> None:
        coefficients = self.matrix.data, self.cost, self.offset
        if not all(np.all(np.abs(values) < INFINITY) for values in coefficients):
            raise InputError("a coefficient is infinite or NaN")
        if (j := _first((self.lower == np.inf) | (self.upper == -np.inf))) is not None:
            raise InputError(f"no finite value meets the bounds of {self.column_names[j]}")
        if (i := _first((self.row_lower == np.inf) | (self.row_upper == -np.inf))) is not None:
            raise InputError(f"no finite value meets the sides of row {self.row_names[i]}")
        if self.encoding not in get_args(Encoding):
            raise InputError(f"encoding must be utf-8 or windows-1252, not {self.encoding!r}")
        for condition in self.logic:
            if fault := condition.fault(self):
                raise InputError(f"constraint {condition.name}: {fault}")

    @property
    def n_rows(self) -> int:
        return len(self.row_lower)

    @property
    def n_columns(self) -> int:
        return len(self.cost)

    def objective(self, x: Floats) -> float:
        terms = self.cost * x
        if not self.offset or not np.isfinite(terms).all():
            return float(terms.sum() + self.offset)
        return math.fsum([self.offset, *terms[terms != 0].tolist()])  # the two may cancel

    def violation(self, x: Floats) -> str | None:
        """In words, the first condition that ``x`` breaks; None when it is feasible."""
        words = _fault(self, x)
        return words and words()

    def __repr__(self) -> str:
        return (
            f"<Model{' ' * bool(self.name)}{self.name}: {self.n_rows} rows, {self.n_columns} "
            f"columns ({self.integer.sum()} integer), {self.matrix.nnz} nonzeros>"
        )


def is_feasible(model: Model, x: Floats) -> bool:
    return _fault(model, x) is None


def _fault(model: Model, x: Floats) -> Callable[[], str] | None:
    """Its words are put off, as they need the names."""
    if (j := _first(~np.isfinite(x) | _outside(x, model.lower, model.upper))) is not None:
        return lambda: f"{model.column_names[j]} = {x[j]:.9g} is outside its bounds"
    if (k := _first(model.integer & (np.abs(x - np.round(x)) > INTEGRALITY))) is not None:
        return lambda: f"{model.column_names[k]} = {x[k]:.9g} is not an integer"
    activity = model.matrix @ x
    missed = _outside(activity, model.row_lower, model.row_upper)
    if missed.any():  # huge terms that cancel cannot be summed to the tolerance
        error = abs(model.matrix) @ (np.abs(x) * np.where(model.integer, ROUNDING, SOLVE_ERROR))
        missed &= _outside(activity, model.row_lower - error, model.row_upper + error)
    if (i := _first(missed)) is not None:
        return lambda: f"row {model.row_names[i]} = {activity[i]:.9g} is outside its sides"
    broken = next(filter(None, (condition.violation(x) for condition in model.logic)), None)
    return None if broken is None else lambda: broken


def with_parts(model: Model, **parts: Any) -> Model:
    """As `replace`, but names that are deferred stay so."""
    names = {n: vars(model).get(f"_{n}") or vars(model)[n] for n in ("row_names", "column_names")}
    return replace(model, **names | parts)


def only_rows(model: Model, kept: Bools, **parts: Any) -> Model:
    """The model without its other rows, and with other ``parts`` as `replace` takes them."""
    parts |= {"row_lower": model.row_lower[kept], "row_upper": model.row_upper[kept]}
    names = tuple(compress(model.row_names, kept.tolist()))
    return replace(model, matrix=model.matrix[kept], row_names=names, **parts)


def _canonical(matrix: ArrayLike | Sparse) -> Sparse:
    try:
        entries = sparse.csr_array(matrix, dtype=np.float64, copy=True)
    except (TypeError, ValueError):
        raise InputError("the matrix must be a rectangle of numbers") from None
    if entries.ndim != 2:
        raise InputError("the matrix must have two dimensions")
    entries.sum_duplicates()
    entries.eliminate_zeros()
    return entries


def _vector(what: str, values: ArrayLike, length: int) -> Floats:
    try:
        vector = np.array(np.broadcast_to(values, length), dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(f"{what} must be one number or {length} numbers") from None
    if np.isnan(vector).any():
        raise InputError(f"{what} holds NaN")
    return vector


def _bounds(what: str, values: ArrayLike, length: int) -> Floats:
    vector = _vector(what, values, length)
    return np.where(np.abs(vector) >= INFINITY, np.copysign(np.inf, vector), vector)


def _names(what: str, names: Names, length: int) -> dict[str, Any]:
    """Deferred ones go into a private attribute."""
    if names is None:
        names = Deferred(lambda: tuple(f"{what[0]}{index}" for index in range(length)))
    if isinstance(names, Deferred):
        return {f"_{what}_names": names}
    if len(names) != length:
        raise InputError(f"{len(names)} {what} names for {length} {what}s")
    return {f"{what}_names": tuple(names)}


def _outside(values: Floats, lower: Floats, upper: Floats) -> Bools:
    slack = FEASIBILITY * np.maximum(1.0, np.abs(values))
    return (values < lower - slack) | (values > upper + slack)


def _first(flags: Bools) -> int | None:
    return int(flags.argmax()) if flags.any() else None
