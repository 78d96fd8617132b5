"""Asks a user's function for columns in the user's terms, and checks all that it returns."""

import math
from collections.abc import Mapping
from typing import Any, NoReturn

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, FloatTable
from mipblocks.common.errors import InputError, PricerError
from mipblocks.model.block import Offer
from mipblocks.model.master import Column, FunctionPricer, PricingRequest
from mipblocks.model.tolerances import OPTIMALITY
from mipblocks.solve.engines.own_pricers.kind import USED, Kind, Space
from mipblocks.solve.engines.own_pricers.tuning import OWN_PRICERS
from mipblocks.solve.pricing.request import Answer, Request
from mipblocks.solve.run.clock import Clock

COST, FIRST_ROW = 1, 2
WHOLE = 1e-9  # absolute: how far a number that is declared whole may be from it


class FunctionKind(Kind):
    """Its variables are `USED`, `COST`, the coefficient in each row, and the other features."""

    def __init__(
        self,
        name: str,
        stated: FunctionPricer,
        sides: Mapping[Any, tuple[float, float]],
        integer_costs: bool,
    ) -> None:
        self._function, self._starting = stated.function, stated.columns
        self.takes_pairs, self.has_whole_costs = stated.pairs, integer_costs
        self._rows = {row: j for j, row in enumerate(sides, FIRST_ROW)}
        others = [feature for feature in stated.features if feature not in sides]
        self._features = {key: j for j, key in enumerate(others, FIRST_ROW + len(sides))}
        self._keys = [None, None, *sides, *others]
        size = len(self._keys)
        lower, upper = np.full(size, -np.inf), np.full(size, np.inf)
        cost, integer, bounded = np.zeros(size), np.zeros(size, bool), np.zeros(size, bool)
        cost[COST] = lower[USED] = upper[USED] = integer[USED] = bounded[USED] = 1
        paired = [j for row, j in self._rows.items() if stated.pairs and sides[row][1] == 1]
        lower[paired], upper[paired], integer[paired] = 0, 1, True
        for key, (least, most) in stated.features.items():
            j = self._rows[key] if key in sides else self._features[key]
            lower[j], upper[j] = max(lower[j], np.ceil(least)), min(upper[j], np.floor(most))
            integer[j] = bounded[j] = True
        names = [name, f"{name}.cost", *(f"{name}[{key}]" for key in self._keys[FIRST_ROW:])]
        matrix = sparse.eye_array(len(sides), size, k=FIRST_ROW, format="csr")
        super().__init__(name, Space(names, cost, matrix, lower, upper, integer, bounded))
        self._whole = integer | (integer_costs & (cost > 0))
        self._data: dict[bytes, Any] = {}
        # Many pricers return only columns of negative reduced cost, whatever the threshold is.
        # Until one has shown otherwise, its silence says nothing of the others.
        self._silent_from = 0.0
        self._witnesses = np.zeros((0, size))
        try:
            self._remember(self._points(self._starting))
        except PricerError as error:
            raise InputError(str(error).replace("returned", "starts from", 1)) from None

    def first(self, sign: float, clock: Clock) -> tuple[float, list[tuple[Floats, Any]]]:
        floor, found = super().first(sign, clock)
        free = Request(0 * self.space.cost, self.space.lower, self.space.upper)
        if found and (sign * found[0][0][COST] >= 0 or self.search(free, clock).points):
            self._silent_from = math.inf
        return floor, found

    def starting(self) -> list[tuple[Floats, Any]]:
        points = self._points(self._starting)
        return [(x, column.data) for x, column in zip(points, self._starting, strict=True)]

    def reply(self, request: Request, clock: Clock) -> tuple[Answer, list[Any]]:
        self._data = {}
        return super().reply(request, clock)

    def data(self, x: Floats) -> Any:
        return self._data[x.tobytes()]

    def search(self, request: Request, clock: Clock) -> Answer:
        clock.check()
        cost = request.cost
        # Where a dive has filled a row, a high price keeps out a pricer that takes no bounds.
        is_closed = (request.upper < self.space.upper) & ~self.space.bounded
        if is_closed.any():
            cost = cost + is_closed * 2 * (np.abs(cost).sum() + 1)
        scale = 1 / abs(cost[COST]) if cost[COST] else 1.0
        offer = self._call(self._in_users_terms(request, cost, scale, clock))
        points = self._points(offer.columns)
        self._check_decisions(points, offer.columns, request)
        values = points @ cost
        bound = self._bound(offer, values, request.threshold, cost[USED], scale)
        self._check_claim(bound, cost, request, scale)
        is_useful = (values < request.threshold) & ~points[:, is_closed].any(axis=1)
        best: dict[bytes, tuple[float, Floats]] = {}
        for k in np.flatnonzero(is_useful)[np.argsort(values[is_useful], kind="stable")].tolist():
            best.setdefault(key := points[k].tobytes(), (float(values[k]), points[k]))
            self._data.setdefault(key, offer.columns[k].data)
            if len(best) == request.max_columns:
                break
        self._remember([x for _, x in best.values()])
        return Answer(bound, list(best.values()), OWN_PRICERS.call_work)

    def _in_users_terms(
        self, request: Request, cost: Floats, scale: float, clock: Clock
    ) -> PricingRequest:
        space, keys, lower, upper = self.space, self._keys, request.lower, request.upper
        duals = 0.0 - scale * cost[FIRST_ROW : FIRST_ROW + len(self._rows)]
        pairs = [((keys[p.first], keys[p.second]), p.together) for p in request.pairs]
        tighter = np.flatnonzero(space.bounded & ((lower > space.lower) | (upper < space.upper)))
        return PricingRequest(
            duals=dict(zip(self._rows, duals.tolist(), strict=True)),
            weight=float(np.sign(cost[COST])) + 0.0,
            threshold=float(scale * (request.threshold - cost[USED])),
            together=tuple(pair for pair, together in pairs if together),
            apart=tuple(pair for pair, together in pairs if not together),
            bounds={keys[j]: (_plain(lower[j]), _plain(upper[j])) for j in tighter.tolist()},
            seconds=clock.remaining,
        )

    def _call(self, request: PricingRequest) -> Offer:
        try:
            returned: Any = self._function(request)
            if isinstance(returned, Offer):
                return returned
            return Offer([returned] if isinstance(returned, Column) else returned)
        except InputError as error:
            raise PricerError(self.name, f"failed: {error}", keeps_bound=True) from error
        except Exception as error:
            raise PricerError(self.name, f"raised {error!r}", keeps_bound=True) from error

    def _points(self, columns: tuple[Any, ...]) -> FloatTable:
        space, points = self.space, np.zeros((len(columns), len(self._keys)))
        for x, column in zip(points, columns, strict=True):
            if not isinstance(column, Column):
                self._blame(f"returned a {type(column).__name__} in place of a Column")
            x[USED], x[COST] = 1.0, column.cost
            try:
                x[[self._rows[row] for row in column.coefficients]] = [
                    *column.coefficients.values()
                ]
            except KeyError as row:
                self._blame(f"returned a column in the row {row}, which the master lacks")
            for key, value in column.features.items():
                if key in self._features:
                    x[self._features[key]] = value
                elif key not in self._rows or x[self._rows[key]] != value:
                    self._blame(f"returned a column with the undeclared feature {key!r}")
        rounded = np.where(self._whole, np.rint(points), points) + 0.0
        is_wrong = (np.abs(points - rounded) > WHOLE) | (rounded < space.lower)
        if (is_wrong := is_wrong | (rounded > space.upper)).any():
            k, j = np.argwhere(is_wrong)[0]
            if j == COST:
                self._blame(f"returned a cost of {points[k, j]:.12g}, despite integer_costs")
            ends = f"a whole number from {space.lower[j]:g} to {space.upper[j]:g}"
            wanted = f"it is declared {ends}" if space.bounded[j] else "pairs need 0 or 1"
            self._blame(f"returned {points[k, j]:.12g} for {self._keys[j]!r}, where {wanted}")
        return rounded

    def _check_decisions(
        self, points: FloatTable, columns: tuple[Column, ...], request: Request
    ) -> None:
        """A pricer that mistakes a decision may also miss a column, so this is no mere waste."""
        keys = self._keys

        def ignored(is_broken: Bools, decision: str) -> NoReturn:
            column = columns[int(is_broken.argmax())]
            shown = dict(column.coefficients) if column.data is None else column.data
            self._blame(f"ignored the decision that {decision}: it returned {shown!r:.200}")

        if (outside := _outside(points, request) & self.space.bounded).any():
            j = int(outside.any(axis=0).argmax())
            ends = f"from {request.lower[j]:g} to {request.upper[j]:g}"
            ignored(outside[:, j], f"the feature {keys[j]!r} is {ends}")
        if (broken := _broken_pairs(points, request)).any():
            pair = request.pairs[p := int(broken.any(axis=0).argmax())]
            state = "together" if pair.together else "apart"
            ignored(broken[:, p], f"{keys[pair.first]!r} and {keys[pair.second]!r} are {state}")

    def _check_claim(self, bound: float, cost: Floats, request: Request, scale: float) -> None:
        """None of its latest columns may lie below what it now calls the least."""
        margin = 10 * OPTIMALITY * (1 + float(np.abs(cost[FIRST_ROW:]).max(initial=0)))
        values = self._witnesses @ cost
        if (is_below := values + margin + OPTIMALITY * np.abs(values) < bound).any():
            below = self._witnesses[is_below]
            is_barred = _outside(below, request).any(axis=1)
            is_barred |= _broken_pairs(below, request).any(axis=1)
            if not is_barred.all():
                least = scale * (values[is_below][~is_barred].min() - cost[USED])
                self._blame(
                    "is not as exact as it says: it has missed an earlier column of its own, "
                    f"whose reduced cost is now {least:.9g}"
                )

    def _remember(self, points: Any) -> None:
        if len(points):
            kept = max(OWN_PRICERS.witness_numbers // len(self._keys), 1)
            self._witnesses = np.vstack([self._witnesses, points])[-kept:]

    def _bound(
        self, offer: Offer, values: Floats, threshold: float, constant: float, scale: float
    ) -> float:
        """The ``constant`` is a part of the values that the user's reduced costs leave out."""
        best = float(values.min(initial=math.inf))
        if offer.bound is not None:
            bound = offer.bound / scale + constant
            if bound > best + OPTIMALITY * max(abs(best), 1.0):
                found = f"a column of reduced cost {scale * (best - constant):.9g}"
                self._blame(f"gave the bound {offer.bound:.9g} together with {found}")
            return best if offer.exact and len(values) else min(bound, best)
        if not offer.exact:
            return -math.inf
        return best if len(values) else min(threshold, self._silent_from + constant)

    def _blame(self, fault: str) -> NoReturn:
        raise PricerError(self.name, fault) from None


def _outside(points: FloatTable, request: Request) -> Bools:
    return np.asarray((points < request.lower) | (points > request.upper))


def _broken_pairs(points: FloatTable, request: Request) -> Bools:
    """By point and pair. Together forbids a sum of 1, and apart one of 2."""
    pairs = np.array([(p.first, p.second, 2 - p.together) for p in request.pairs], np.int64)
    first, second, forbidden = pairs.reshape(-1, 3).T
    return np.asarray(points[:, first] + points[:, second] == forbidden)


def _plain(bound: float) -> float:
    """An int where it is finite, so that it can go into `range`."""
    return int(bound) if math.isfinite(bound) else float(bound)
