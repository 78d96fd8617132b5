"""Reads the levels of a rest, and what it costs to pass their soft limits."""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, FloatTable, Ints, row_of_entries, sum_in_rows
from mipblocks.structure.routes.rest.conditions import SOURCE, RestReader
from mipblocks.structure.routes.rest.rest import NONE, within_rows
from mipblocks.structure.routes.rest.rules import AT_HEAD, AT_TAIL, ON_STEP, Hinges, PathLevel
from mipblocks.structure.routes.rows import commonest
from mipblocks.structure.routes.windows import lenient

UNLIMITED = np.array([[-np.inf], [np.inf]])


class PricedLevel(NamedTuple):
    """The ``hinges`` are candidates, and do not yet know the level's number."""

    level: PathLevel
    hinges: list[Hinges]


class Total(NamedTuple):
    """A row as a sum along the path: each variant adds at least its ``step``, within ``room``."""

    step: Floats
    room: float


def level_of_columns(reader: RestReader, column: Ints, sign: Floats) -> PricedLevel:
    """A time or a load that has a column at each stop."""
    variants, (variant, terms, room) = reader.variants, reader.conditions
    visited, size = reader.ranges.visited, len(variants.arc)
    at = variant[row_of_entries(terms)]
    ends = variants.tail, variants.head
    is_tail, is_head = (terms.indices == column[end[at]] for end in ends)
    of_tail, of_head = (
        sum_in_rows(terms, terms.data * is_end) * sign[end[variant]]
        for is_end, end in zip((is_tail, is_head), ends, strict=True)
    )
    is_other = ~is_tail & ~is_head
    least = np.where(is_other, reader.least(terms, _ranges_under(reader, terms.indices)), 0.0)
    is_link = (of_tail == -of_head) & (of_tail != 0)
    where = np.select([is_link, of_head == 0, of_tail == 0], [ON_STEP, AT_TAIL, AT_HEAD], NONE)
    factor = np.where(where == AT_TAIL, of_tail, of_head)
    where[factor == 0] = NONE
    left = room - sum_in_rows(terms, least)

    def limited(span: FloatTable, place: int) -> FloatTable:
        own = where == place
        return np.array(within_rows(span[0], span[1], variant[own], factor[own], left[own]))

    by_stop = np.where(sign > 0, visited[:, column], -visited[::-1, column])
    by_stop[:, column == NONE] = UNLIMITED
    step = limited(UNLIMITED.repeat(size, axis=1), ON_STEP)[0]
    before, after = limited(by_stop[:, ends[0]], AT_TAIL), limited(by_stop[:, ends[1]], AT_HEAD)

    # A column that eases a row is paid for from where its other end would no longer do.
    entry = np.flatnonzero(is_other & (where[row_of_entries(terms)] != NONE))
    entry = entry[~(reader.is_level | reader.is_choice)[terms.indices[entry]]]
    row, slack, weight = row_of_entries(terms)[entry], terms.indices[entry], terms.data[entry]
    known = np.where(np.isfinite(least), least, 0.0)
    others = sum_in_rows(terms, known)[row] - known[entry]
    others[sum_in_rows(terms, np.isinf(least))[row] > np.isinf(least[entry])] = -np.inf
    with np.errstate(invalid="ignore"):
        kink = (room[row] - others - weight * visited[1 * (weight > 0), slack]) / factor[row]
    slope = -np.abs(factor[row]) / weight
    soft = Hinges.of(variant[row], where[row], kink, np.sign(factor[row]), slack, slope)
    level = PathLevel(step, before, after, column, sign)
    return PricedLevel(level, [_within_reach(soft, level), *_own_prices(reader, level)])


def _within_reach(hinges: Hinges, level: PathLevel) -> Hinges:
    steps = np.array([level.step, np.full(len(level.step), np.inf)])
    far_end = np.array([level.before, steps, level.after])[
        hinges.where, 1 * (hinges.direction > 0), hinges.variant
    ]
    return hinges.at(hinges.direction * far_end > hinges.direction * hinges.kink)


def _ranges_under(reader: RestReader, columns: Ints) -> FloatTable:
    """Those that hold for the columns of the conditions. One that is sometimes named on an arc away
    from its site may not be visited."""
    variants, (variant, terms, _) = reader.variants, reader.conditions
    at, site = variant[row_of_entries(terms)], reader.site[columns]
    is_away = (site != variants.tail[at]) & (site != variants.head[at])
    return np.where(
        np.bincount(columns, is_away, len(reader.site)) > 0, reader.anywhere, reader.ranges.visited
    )


def _own_prices(reader: RestReader, level: PathLevel) -> list[Hinges]:
    """A price on a level's own column counts from the cheap end of its range."""
    found, variants = [], reader.variants
    for end, where in ((variants.head, AT_HEAD), (variants.tail, AT_TAIL)):
        own = np.flatnonzero((level.column[end] != NONE) & ((where == AT_HEAD) | (end == SOURCE)))
        column, sign = level.column[end[own]], level.sign[end[own]]
        for way, bound in zip((1.0, -1.0), reader.ranges.visited[:, column], strict=True):
            found.append(Hinges.of(own, where, sign * bound, way * sign, column, way))
    return found


def total_of(reader: RestReader, row: int, without: Bools) -> Total:
    """Of a row that has no shared column, and apart from the columns ``without``."""
    rest, variants, (site, visited, idle) = reader.rest, reader.variants, reader.ranges
    weight = rest.terms[[row]].toarray()[0] * ~without
    used = np.flatnonzero(weight)
    at_rest, there = (weight[used] * span[1 * (weight[used] < 0), used] for span in (idle, visited))
    is_inner = (site[used] > SOURCE) & (site[used] < reader.stops.sink)
    if np.isinf(at_rest + there)[is_inner].any():
        return Total(np.zeros(len(variants.arc)), np.inf)
    rise = np.zeros(len(site) + 1)
    rise[used[is_inner]] = there[is_inner] - at_rest[is_inner]
    by_stop = np.bincount(site.clip(0), rise[:-1] * ~reader.is_choice, reader.n_stops)
    resting = np.zeros(len(site) + 1)
    resting[used] = at_rest
    chosen = np.append(weight, 0.0)[variants.binary] * variants.value - resting[variants.binary]
    step = rest.on_arcs[[row]].toarray()[0][variants.arc] + by_stop[variants.head]
    return Total(step + chosen.sum(axis=1), float(rest.side[row] - at_rest.sum()))


def level_of_total(reader: RestReader, row: int) -> PricedLevel:
    """Its hinges are the amounts that are chosen at a visit, and the overrun of the whole."""
    variants, (site, visited, _), sink = reader.variants, reader.ranges, reader.stops.sink
    step, room = total_of(reader, row, np.zeros(len(site), dtype=bool))
    before, after = np.full((2, 2, len(step)), UNLIMITED)
    before[:, variants.tail == SOURCE] = 0.0
    after[1, (variants.head == sink) | (step.min() >= 0)] = room
    terms = reader.rest.terms[[row]]
    is_free = ~(reader.is_level | reader.is_choice)[terms.indices]
    hinges, ends = [], np.flatnonzero(variants.head == sink)
    for column, weight in zip(terms.indices[is_free], terms.data[is_free], strict=True):
        low, high = np.sort(weight * visited[:, column])
        if SOURCE < site[column] < sink:
            own, where = np.flatnonzero(variants.head == site[column]), ON_STEP
            kink, direction = step[own] + (high - low), -1.0
        else:
            own, where, direction = ends, AT_HEAD, 1.0
            others = total_of(reader, row, np.arange(len(site)) == column).room
            kink = np.full(len(own), others - high)
        hinges.append(Hinges.of(own, where, kink, direction, column, -1 / weight))
    no_columns = np.full(reader.n_stops, NONE), np.ones(reader.n_stops)
    return PricedLevel(PathLevel(step, before, after, *no_columns), hinges)


def charged_once(reader: RestReader, hinges: Hinges, is_spent: Bools) -> Hinges:
    """Those that a price can reach, such that no path meets two for one column and sign: they are
    all on the arcs into its site, or all on the arcs out of it, and one to an arc."""
    rest, variants = reader.rest, reader.variants
    may_cost, may_earn = reader.price_signs
    is_useful = np.where(hinges.factor > 0, may_cost[hinges.column], may_earn[hinges.column])
    hinges = hinges.at(is_useful & np.isfinite(hinges.kink) & ~is_spent[hinges.column])
    site = reader.site[hinges.column]
    enters = variants.head[hinges.variant] == site
    leaves = variants.tail[hinges.variant] == site
    # A column that every path has is met once at the sink too.
    is_last = (variants.head[hinges.variant] == reader.stops.sink) & (site <= SOURCE)
    side = np.select([enters, leaves, is_last], [0, 1, 2], NONE)
    hinges, side = hinges.at(side != NONE), side[side != NONE]
    key, kind = 2 * hinges.column + (hinges.factor > 0), 3 * hinges.level + side
    is_kept = commonest(key, kind, 2 * len(rest.cost))[key] == kind
    hinges, key = hinges.at(is_kept), key[is_kept]
    return hinges.at(np.unique(key * len(variants.arc) + hinges.variant, return_index=True)[1])


def reach_of(level: PathLevel, limits: Floats, n_stops: int) -> float:
    """Some best choice of levels lies no further from zero than this: the numbers given for them,
    among them the ``limits`` on its rise, and all steps together."""

    def largest(*parts: Floats) -> float:
        values = np.abs(np.concatenate([part.ravel() for part in parts]))
        return float(values[np.isfinite(values)].max(initial=0))

    return largest(level.before, level.after, limits) + n_stops * largest(level.step, limits) + 1


def within_horizon(level: PathLevel, far: float) -> tuple[PathLevel, Bools]:
    """With finite windows and steps, and the variants that fit them."""
    before, after = level.before.clip(-far, far), level.after.clip(-far, far)
    step = np.maximum(level.step, after[0] - before[1])
    fits = (before[0] <= lenient(before[1])) & (
        np.maximum(before[0] + step, after[0]) <= lenient(after[1])
    )
    return level._replace(step=step, before=before, after=after), fits
