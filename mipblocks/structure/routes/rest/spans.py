"""Reads the rows that compare levels: at two stops, or two of them at one stop."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, sum_in_rows
from mipblocks.common.stopping import checked
from mipblocks.structure.routes.rest.conditions import SOURCE, RestReader
from mipblocks.structure.routes.rest.levels import total_of
from mipblocks.structure.routes.rest.rest import NONE
from mipblocks.structure.routes.rest.rules import Coupling, Span
from mipblocks.structure.routes.rest.visit_rules import by_visits


class Difference(NamedTuple):
    """A ``row`` that has ``weight`` times one level less another. Each is a level and a stop."""

    row: int
    weight: float
    plus: tuple[int, int]
    minus: tuple[int, int]


def differences(reader: RestReader) -> Iterator[Difference]:
    """But for the rows that move a level along an arc."""
    terms, size = reader.rest.terms, len(reader.site)
    level, sign = np.full(size + 1, NONE), np.ones(size + 1)
    for number, (column, signs) in enumerate(reader.levels):
        level[column], sign[column] = number, signs
    has_two = sum_in_rows(terms, reader.is_level[terms.indices]) == 2
    for row in checked(np.flatnonzero(has_two & ~reader.is_about_arc).tolist()):
        own = slice(*terms.indptr[row : row + 2])
        columns = terms.indices[own][reader.is_level[terms.indices[own]]]
        weights = terms.data[own][reader.is_level[terms.indices[own]]] * sign[columns]
        if weights[0] == -weights[1]:
            plus, minus = ((level[j], reader.site[j]) for j in columns[np.argsort(-weights)])
            yield Difference(row, abs(weights[0]), plus, minus)


def coupling_of(reader: RestReader, difference: Difference) -> Coupling | None:
    row, weight, (below, stop), (above, other) = difference
    room = _room(reader, row, [stop]) / weight if stop == other else np.inf
    return Coupling(stop, above, below, -room) if np.isfinite(room) else None


def spans_of(reader: RestReader, difference: Difference, is_spent: Bools) -> Iterator[Span]:
    """The row's limit, with the price of a column that is not yet spent, if it has one."""
    row, weight, (level, last), (other, first) = difference
    if level != other or first == reader.stops.sink or last == SOURCE:
        return
    is_whole = (first, last) == (SOURCE, reader.stops.sink)
    shift: Floats | None = None
    if is_whole and (reader.rest.customer[reader.rest.terms[[row]].indices] == NONE).all():
        shift = total_of(reader, row, reader.is_level).step / weight

    def room(without: Bools) -> float:
        if shift is None:
            return _room(reader, row, [first, last], without)
        return total_of(reader, row, reader.is_level | without).room

    limit = room(np.zeros_like(is_spent)) / weight
    span = Span(level, first, last, limit, shift if shift is not None and shift.any() else None)
    terms, (may_cost, may_earn) = reader.rest.terms[[row]], reader.price_signs
    for column, factor in zip(terms.indices.tolist(), terms.data.tolist(), strict=True):
        is_taken = is_spent[column] or reader.is_level[column] or reader.is_choice[column]
        is_there = reader.site[column] in (NONE, first, last)
        if is_there and not is_taken and (may_cost if factor < 0 else may_earn)[column]:
            most = factor * reader.ranges.visited[int(factor > 0), column]
            kink = (room(np.arange(len(is_spent)) == column) - most) / weight
            if np.isfinite(kink):
                is_spent[column] = True
                span = span._replace(kink=kink, column=column, factor=-weight / factor)
                break
    if np.isfinite(min(span.limit, span.kink)):
        yield span


def _room(reader: RestReader, row: int, stops: list[int], without: Bools | bool = False) -> float:
    """What a row leaves to its levels on a path that meets these stops."""
    rest, terms = reader.rest, reader.rest.terms[[row]]
    is_there = np.isin(reader.site, stops)
    if (rest.customer[terms.indices] != NONE)[~is_there[terms.indices]].any():
        return np.inf
    least = reader.least(terms, np.where(is_there, reader.ranges.visited, reader.anywhere))
    room = rest.side[row] - least[~(reader.is_level | without)[terms.indices]].sum()
    if (weight := by_visits(reader, row)) is None:
        return np.inf
    is_met = np.isin(np.arange(len(weight)), [SOURCE, *stops])
    return float(room - weight[is_met].sum() - weight[~is_met].clip(max=0).sum())
