"""Moves the sides and bounds of chosen families by as little as makes the model feasible."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, is_whole, per_row
from mipblocks.common.errors import InputError
from mipblocks.formats import write_model
from mipblocks.formats.text import FilePath
from mipblocks.model import Model, Result
from mipblocks.model.indices.families import families_in_names
from mipblocks.model.logic import Indicator
from mipblocks.model.names import distinct
from mipblocks.model.values import column_of, row_of, solution_values
from mipblocks.strategy.conflicts.members import Members
from mipblocks.view.words import count, first_few, number, printable

PYOMO_PREFIX = re.compile(r"^[cr]_[elu]_")  # as its LP and MPS files have before a row's name
SIDES = ("lower", "upper")
LISTED_FAMILIES = 20
LISTED_MOVES = 40
NO_MOVE = 1e-9  # relative to the limit, or to 1 if that is more


class MovedLimit(NamedTuple):
    """The lower or upper ``side`` of a row, a column or an indicator, which is its ``kind``."""

    name: str
    kind: str
    side: str
    old: float
    new: float

    def __str__(self) -> str:
        sign = ">=" if self.side == "lower" else "<="
        return f"{self.name} {sign} {number(self.new)}, in place of {number(self.old)}"


@dataclass(frozen=True, eq=False, kw_only=True)
class LeastRelaxation:
    """What `relax` returns. ``total`` is the weighted sum of the ``moves``, and ``bound`` the
    least that it can be. ``model`` has the moved limits and the user's costs, and ``x`` meets it.

    ``status`` is that of the search: infeasible if no move of these families is enough.
    """

    status: str
    total: float | None
    bound: float | None
    seconds: float
    moves: tuple[MovedLimit, ...] = ()
    model: Model | None = None
    x: Floats | None = None
    _original: Model = field(repr=False)

    @cached_property
    def values(self) -> Mapping[Any, float]:
        """``x``, keyed like a result's."""
        return {} if self.x is None else solution_values(self._original, self.x)

    @property
    def message(self) -> str:
        """The verdict in a sentence or two."""
        if self.status == "infeasible":
            return "The model stays infeasible however far these families are relaxed."
        status = self.status.replace("_", " ")
        if self.x is None:
            return f"No relaxation was found ({status})."
        if not self.moves:
            return "The model is feasible as it is."
        verdict = f"Moving {count(len(self.moves), 'limit')} by {number(self.total)} in all"
        if self.status == "optimal":
            return f"{verdict} makes the model feasible, and no less will do."
        doubt = f"Less may do, but not less than {number(max(self.bound or 0.0, 0.0))} ({status})"
        return f"{verdict} makes the model feasible. {doubt}."

    def write(self, path: FilePath) -> None:
        """Write ``model`` as MPS."""
        if self.model is None:
            raise InputError(f"there is no relaxed model. {self.message}")
        write_model(self.model, path)

    def as_dict(self) -> dict[str, Any]:
        """All but the model and its solution, as JSON values."""
        plain = {key: getattr(self, key) for key in ("status", "message", "total", "bound")}
        return plain | {"moves": [move._asdict() for move in self.moves], "seconds": self.seconds}

    def __str__(self) -> str:
        lines = [f"  {move}" for move in self.moves[:LISTED_MOVES]]
        lines += [f"  and {len(self.moves) - len(lines):,} more"] * (len(self.moves) > len(lines))
        return "\n".join(map(printable, [self.message, *lines]))

    def __repr__(self) -> str:
        return f"<LeastRelaxation: {self.message}>"


class ElasticModel:
    """The ``model`` in which each chosen limit has a slack column that costs its weight.

    A chosen bound becomes a row, after the others. Slacks come after the user's columns.
    """

    def __init__(self, original: Model, families: object) -> None:
        self.original, members = original, Members(original)
        weight = _weights(members, families)
        is_binary = original.integer & (original.lower >= 0) & (original.upper <= 1)
        floor = np.where(original.lower >= 0, 0.0, -np.inf)
        ceiling = np.where(is_binary, 1.0, np.inf)
        of_column = weight[members.lower]
        lower = np.where((of_column > 0) & (original.lower > floor), original.lower, -np.inf)
        upper = np.where((of_column > 0) & (original.upper < ceiling), original.upper, np.inf)
        self._columns = np.flatnonzero(np.isfinite(lower) | np.isfinite(upper))
        self._logic = np.flatnonzero(weight[members.logic]).tolist()
        self._indicators = [c for k in self._logic if isinstance(c := original.logic[k], Indicator)]
        own = sparse.eye_array(original.n_columns, format="csr")[self._columns]
        self._matrix = sparse.vstack([original.matrix, own], format="csr")
        self._sides = np.hstack(
            [
                [original.row_lower, original.row_upper],
                [lower[self._columns], upper[self._columns]],
                [[c.lower for c in self._indicators], [c.upper for c in self._indicators]],
            ]
        )
        weights = [
            weight[members.rows],
            of_column[self._columns],
            weight[members.logic][self._logic],
        ]
        cost = np.concatenate(weights)
        self._side, self._limit = np.nonzero(np.isfinite(self._sides) & (cost > 0))
        if not len(self._limit):
            raise InputError("these families have no side or bound that can be relaxed")
        bounds = (
            np.where(np.isfinite(lower), floor, original.lower),
            np.where(np.isfinite(upper), ceiling, original.upper),
        )
        self.model = self._with_slacks(cost[self._limit], *bounds)

    def _with_slacks(self, cost: Floats, lower: Floats, upper: Floats) -> Model:
        original, matrix, size = self.original, self._matrix, len(cost)
        rows, sign, slack = matrix.shape[0], 1.0 - 2 * self._side, np.arange(size)
        slacks = sparse.csr_array((sign, (self._limit, slack)), (self._sides.shape[1], size))
        logic = list(original.logic)
        for place, (k, item) in enumerate(zip(self._logic, self._indicators, strict=True), rows):
            own = slacks[[place]]
            columns = (*item.columns, *(original.n_columns + own.indices).tolist())
            logic[k] = replace(item, columns=columns, coefficients=(*item.coefficients, *own.data))
        # A whole row is missed by whole units, and a slack that says so keeps its block integer.
        is_exact = is_whole(matrix.data) & original.integer[matrix.indices]
        is_exact = np.append(per_row(matrix, np.logical_and, is_exact, True), False)
        whole = is_exact[np.minimum(self._limit, rows)] & is_whole(
            self._sides[self._side, self._limit]
        )
        names = [name for name, _ in self._names]
        pairs = zip(self._side.tolist(), self._limit.tolist(), strict=True)
        return Model(
            sparse.hstack([matrix, slacks[:rows]]),
            cost=np.append(np.zeros(original.n_columns), cost),
            row_lower=self._sides[0, :rows],
            row_upper=self._sides[1, :rows],
            lower=np.append(lower, np.zeros(size)),
            upper=np.append(upper, np.full(size, np.inf)),
            integer=np.append(original.integer, whole),
            row_names=names[:rows],
            column_names=[*original.column_names, *(f"{SIDES[s]}_{names[k]}" for s, k in pairs)],
            logic=tuple(logic),
        )

    def row_block(self, row_block: Ints, column_block: Ints) -> Ints:
        """The user's blocks, in which a bound goes with its column."""
        return np.append(row_block, np.maximum(column_block[self._columns], -1))

    def answer(self, result: Result) -> LeastRelaxation:
        """The moves are measured at the point, as a slack may be larger than it need be."""
        original = self.original
        found = LeastRelaxation(
            status=result.status,
            total=None,
            bound=result.bound,
            seconds=result.seconds,
            _original=original,
        )
        if result.x is None:
            return found
        x = result.x[: original.n_columns]
        old, at = self._sides[self._side, self._limit], self._activities(x)[self._limit]
        amount = (old - at) * (1.0 - 2 * self._side)
        moved = (amount > NO_MOVE * np.maximum(np.abs(old), 1)) & (result.x[len(x) :] > 0)
        sides, limits = self._sides.copy(), (self._side[moved], self._limit[moved])
        sides[limits] = at[moved]
        moves = []
        for k, s in sorted(zip(limits[1].tolist(), limits[0].tolist(), strict=True)):
            (name, kind), ends = self._names[k], (float(self._sides[s, k]), float(sides[s, k]))
            moves.append(MovedLimit(name, kind, SIDES[s], *ends))
        total = float(self.model.cost[len(x) :][moved] @ amount[moved])
        return replace(found, total=total, moves=tuple(moves), model=self._relaxed(sides), x=x)

    def _activities(self, x: Floats) -> Floats:
        """That of an indicator which is off breaks nothing, and is NaN."""
        switched = [
            x[list(c.columns)] @ c.coefficients if (x[c.switch] > 0.5) == c.active else np.nan
            for c in self._indicators
        ]
        return np.append(self._matrix @ x, np.array(switched, dtype=np.float64))

    def _relaxed(self, sides: Floats) -> Model:
        original, logic = self.original, list(self.original.logic)
        rows, own, switched = np.split(sides, [original.n_rows, self._matrix.shape[0]], axis=1)
        bounds = np.array([original.lower, original.upper])
        bounds[:, self._columns] = np.where(np.isfinite(own), own, bounds[:, self._columns])
        for k, item, both in zip(self._logic, self._indicators, switched.T.tolist(), strict=True):
            logic[k] = replace(item, lower=both[0], upper=both[1])
        limits = {
            "row_lower": rows[0],
            "row_upper": rows[1],
            "lower": bounds[0],
            "upper": bounds[1],
        }
        return replace(original, **limits, logic=tuple(logic))

    @cached_property
    def _names(self) -> list[tuple[str, str]]:
        """With the kind of each."""
        columns = distinct(self.original.column_names)
        return [
            *((name, "row") for name in distinct(self.original.row_names)),
            *((columns[j], "column") for j in self._columns.tolist()),
            *((item.name, "indicator") for item in self._indicators),
        ]


def _weights(members: Members, families: Any) -> Floats:
    """By member; 0 for those that must hold. A column's is that of its lower bound."""
    if isinstance(families, str):
        families = [families]
    if not isinstance(families, Iterable):
        raise InputError(f"families must be names, or names with weights, not {families!r}")
    weights = np.zeros(members.size)
    pairs = families.items() if isinstance(families, Mapping) else ((f, 1.0) for f in families)
    for name, weight in pairs:
        if not isinstance(name, str):
            raise InputError(f"a family is given by its name, not by a {type(name).__name__}")
        if not isinstance(weight, Real) or not 0 < float(weight) < math.inf:
            raise InputError(printable(f"the weight of {name} must be above 0, not {weight!r}"))
        weights[_called(members, name)] = weight
    if not weights.any():
        raise InputError(f"name a family to relax. {_advice(members.model)}")
    return weights


def _called(members: Members, name: str) -> list[int]:
    """By a pattern or its first word, by one full name, or by a name with stars for any text."""
    model = members.model
    rows, columns = families_in_names(model).patterns
    logic = [item.name if isinstance(item, Indicator) else "" for item in model.logic]
    patterns = [*rows, *(re.sub(r"[\[(].*|_?\d[\d_]*$", "*", text) for text in logic), *columns]
    fitting = {pattern for pattern in set(patterns) if pattern and name in _spellings(pattern)}
    found = [k for k, pattern in enumerate(patterns) if pattern in fitting]
    for place, start in ((row_of(name, model), 0), (column_of(name, model), members.lower.start)):
        found += [] if place is None else [start + place]
    if not found:
        fits = re.compile(".*".join(map(re.escape, name.split("*"))), re.DOTALL).fullmatch
        names = [*model.row_names, *logic, *model.column_names]
        found = [k for k, text in enumerate(names) if text and fits(text)]
    if found:
        return found
    if any(item.name == name for item in model.logic):
        raise InputError(printable(f"{name} is an ordered set, which has no side to relax"))
    raise InputError(printable(f"the model has no family {name!r}. {_advice(model)}"))


def _spellings(pattern: str) -> Iterator[str]:
    """
    >>> list(_spellings("c_l_demand(*)_"))
    ['c_l_demand(*)_', 'c_l_demand', 'demand']
    """
    stem = pattern.split("*")[0].rstrip("[(_#,.-")
    yield from (pattern, stem, PYOMO_PREFIX.sub("", stem))


def _advice(model: Model) -> str:
    rows = dict.fromkeys(
        [*_spellings(p)][-1] for p in dict.fromkeys(families_in_names(model).patterns[0])
    )
    return f"Those of its rows are {first_few(list(rows), LISTED_FAMILIES) or 'none'}"
