"""Defines a master problem whose columns come from the user's pricers, and what these exchange."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from numbers import Real
from typing import Any, NamedTuple

from mipblocks.common.errors import InputError
from mipblocks.model.tolerances import INFINITY

Coefficients = Mapping[Any, float] | Iterable[Hashable]
MOST_COLUMNS = 10**7  # of one pricer; beyond, their weights would drown in the unused rest


@dataclass(frozen=True, init=False)
class Column:
    """What a pricer builds: a pattern, a pairing, a route.

    ``coefficients`` maps rows to numbers, or lists rows that each count 1. ``data`` is any object,
    and comes back with the solution. ``features`` has the declared ones that are not 0.

    >>> Column(3, ["a", "b"]).coefficients
    {'a': 1.0, 'b': 1.0}
    """

    cost: float
    coefficients: Mapping[Any, float]
    data: Any
    features: Mapping[Any, float]

    def __init__(
        self, cost: float, coefficients: Coefficients, data: Any = None, features: Coefficients = ()
    ) -> None:
        vars(self).update(
            cost=finite(cost, "a column's cost"),
            coefficients=by_name(coefficients, "a column's coefficients"),
            data=data,
            features=by_name(features, "a column's features"),
        )


@dataclass(frozen=True)
class PricingRequest:
    """Asks for the columns of least ``weight * cost - sum(duals[row] * coefficient)``.

    ``weight`` is 1, or -1 where the master is maximised, or 0 while it is infeasible. Only a column
    whose `reduced_cost` is below the ``threshold`` is of use. It must have both rows or neither of
    each pair that is ``together``, not both of one that is ``apart``, and its features within their
    ``bounds``, which list only those that are tighter than declared. ``seconds`` are left to solve.
    """

    duals: Mapping[Any, float]
    weight: float = 1.0
    threshold: float = 0.0
    together: tuple[tuple[Any, Any], ...] = ()
    apart: tuple[tuple[Any, Any], ...] = ()
    bounds: Mapping[Any, tuple[float, float]] = field(default_factory=dict)
    seconds: float = math.inf

    def reduced_cost(self, column: Column) -> float:
        """
        >>> PricingRequest({"a": 2.0, "b": 5.0}).reduced_cost(Column(3, {"a": 2}))
        -1.0
        """
        earned = sum(self.duals[row] * value for row, value in column.coefficients.items())
        return self.weight * column.cost - earned


class OwnColumn(NamedTuple):
    cost: float
    coefficients: Mapping[Any, float]
    lower: float
    upper: float
    integer: bool


class FunctionPricer(NamedTuple):
    function: Callable[[PricingRequest], object]
    pairs: bool
    features: Mapping[Any, tuple[float, float]]
    columns: tuple[Column, ...]


class MipPricer(NamedTuple):
    model: object
    coefficients: Mapping[Any, Any] | None


class GraphPricer(NamedTuple):
    graph: Any
    source: Hashable
    sink: Hashable
    resources: Mapping[Any, float]


class StatedPricer(NamedTuple):
    source: FunctionPricer | MipPricer | GraphPricer
    at_least: int
    at_most: int


class Master:
    """Rows, and pricers that supply their columns. `optimize` solves it.

    ``rows`` maps each name, which may be any hashable, to the value that the row must equal, or to
    its ``(lower, upper)`` with None for no side. A solution takes each pricer's columns a whole
    number of times. ``integer_costs`` promises that all costs are whole, so that bounds round up.

    >>> master = Master({"a": 1, "b": (2, None)})
    >>> master.add_column("buy a", ["a"], cost=5)
    >>> master
    <Master: 2 rows, 1 own columns, 0 pricers>
    """

    def __init__(
        self, rows: Mapping[Any, Any], *, maximize: bool = False, integer_costs: bool = False
    ) -> None:
        if not isinstance(rows, Mapping):
            raise InputError(f"rows must map names to sides, which a {_kind(rows)} does not")
        self._rows = {row: _limits(sides, f"row {row!r}") for row, sides in rows.items()}
        self._maximize, self._integer_costs = bool(maximize), bool(integer_costs)
        self._columns: dict[str, OwnColumn] = {}
        self._pricers: dict[str, StatedPricer] = {}

    def add_column(
        self,
        name: str,
        coefficients: Coefficients,
        *,
        cost: float = 0.0,
        lower: float | None = 0.0,
        upper: float | None = None,
        integer: bool = False,
    ) -> None:
        """A variable of the master itself, such as a slack or a depot to open."""
        self._check_name(name)
        what = f"column {name!r}"
        entries = by_name(coefficients, f"the coefficients of {what}")
        if unknown := [row for row in entries if row not in self._rows]:
            raise InputError(f"{what} names the row {unknown[0]!r}, which the master lacks")
        cost, bounds = finite(cost, f"the cost of {what}"), _limits((lower, upper), what)
        self._columns[name] = OwnColumn(cost, entries, *bounds, bool(integer))

    def add_pricer(
        self,
        name: str,
        function: Callable[[PricingRequest], object],
        *,
        at_most: int,
        at_least: int = 0,
        pairs: bool = False,
        features: Mapping[Any, tuple[float | None, float | None]] | None = None,
        columns: Iterable[Column] = (),
    ) -> None:
        """Columns that ``function`` builds. It gets a `PricingRequest` and returns an `Offer`.

        Args:
            at_most, at_least: How many of them a solution may take, counting repeats.
            pairs: Whether it honours ``together`` and ``apart``. Its coefficients must then be 0 or
                1 in every row whose upper side is 1.
            features: The whole numbers that describe a column, on which it honours ``bounds``, each
                with its ``(lower, upper)``. One that is named as a row is its coefficient there.
            columns: Some to start from.
        """
        what = f"pricer {name!r}"
        if not callable(function):
            raise InputError(f"{what} must be a function, not a {_kind(function)}")
        if pairs and not any(upper == 1 for _, upper in self._rows.values()):
            raise InputError(f"{what} takes pairs, which need rows whose upper side is 1")
        if not isinstance(features := {} if features is None else features, Mapping):
            raise InputError(f"the features of {what} must map names to (lower, upper)")
        ranges = {key: _limits(ends, f"feature {key!r}") for key, ends in features.items()}
        starting = tuple(columns) if isinstance(columns, Iterable) else (None,)
        if not all(isinstance(column, Column) for column in starting):
            raise InputError(f"the starting columns of {what} must be a list of Column")
        self._add(name, FunctionPricer(function, bool(pairs), ranges, starting), at_least, at_most)

    def add_mip(
        self,
        name: str,
        model: object,
        coefficients: Mapping[Any, Coefficients] | None = None,
        *,
        at_most: int,
        at_least: int = 0,
    ) -> None:
        """Columns that are the solutions of a bounded MIP, whose objective value is their cost.

        ``model`` is anything that `read` takes. ``coefficients`` maps rows of the master to their
        terms in its variables. Without it, a variable counts in the row that has its name.
        """
        if coefficients is not None and not isinstance(coefficients, Mapping):
            raise InputError(f"the coefficients of pricer {name!r} must map rows to their terms")
        self._add(name, MipPricer(model, coefficients), at_least, at_most)

    def add_graph(
        self,
        name: str,
        graph: Any,
        source: Hashable,
        sink: Hashable,
        *,
        at_most: int,
        at_least: int = 0,
        resources: Mapping[Any, float] | None = None,
    ) -> None:
        """Columns that are the paths of a NetworkX graph which pass no node twice.

        ``resources`` maps attributes to the most that a path may use of each. Nodes and edges may
        have these, a ``cost``, and coefficients in ``rows``. A node without ``rows`` counts in the
        row that has its name, and its ``windows`` map resources to ``(earliest, latest)``.
        """
        limits = by_name({} if resources is None else resources, f"the resources of {name!r}")
        if resources is not None and not isinstance(resources, Mapping):
            raise InputError(f"the resources of pricer {name!r} must map attributes to limits")
        self._add(name, GraphPricer(graph, source, sink, limits), at_least, at_most)

    def __repr__(self) -> str:
        sizes = len(self._rows), len(self._columns), len(self._pricers)
        return "<Master: {} rows, {} own columns, {} pricers>".format(*sizes)

    def _add(
        self, name: str, source: FunctionPricer | MipPricer | GraphPricer, least: Any, most: Any
    ) -> None:
        self._check_name(name)
        are_numbers = isinstance(least, Real) and isinstance(most, Real)
        if not (are_numbers and 0 <= least <= most <= MOST_COLUMNS and least % 1 == most % 1 == 0):
            raise InputError(
                f"pricer {name!r} needs whole numbers with 0 <= at_least <= at_most <= "
                f"{MOST_COLUMNS:,}, not {least!r} and {most!r}"
            )
        self._pricers[name] = StatedPricer(source, int(least), int(most))

    def _check_name(self, name: object) -> None:
        if not isinstance(name, str):
            raise InputError(f"the name of a column or pricer must be text, not a {_kind(name)}")
        if name in self._columns or name in self._pricers:
            raise InputError(f"the master already has a column or pricer called {name!r}")


def finite(value: Any, what: str) -> float:
    try:
        if not isinstance(value, str | bytes) and abs(number := float(value)) < INFINITY:
            return number
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{what} must be a finite number, not {value!r}")


def by_name(terms: Any, what: str) -> dict[Any, float]:
    """A copy of a mapping to numbers, or how often each name is listed."""
    if not isinstance(terms, Mapping):
        try:
            if isinstance(terms, str | bytes):
                raise TypeError
            terms = Counter(iter(terms))
        except TypeError:
            raise InputError(f"{what} must be a mapping or a list of names: {terms!r}") from None
    return {name: finite(value, f"each of {what}") for name, value in terms.items()}


def _limits(sides: Any, what: str) -> tuple[float, float]:
    ends = sides if isinstance(sides, tuple | list) else (sides, sides)
    if sides is None or len(ends) != 2:
        raise InputError(f"{what} needs a number or (lower, upper), not {sides!r}")
    lower, upper = (
        absent if end is None or end == absent else finite(end, f"a limit of {what}")
        for end, absent in zip(ends, (-math.inf, math.inf), strict=True)
    )
    if lower > upper:
        raise InputError(f"{what} has a lower limit of {lower:g}, above its upper of {upper:g}")
    return lower, upper


def _kind(value: object) -> str:
    return type(value).__name__
