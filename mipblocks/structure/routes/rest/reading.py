"""Collects the resources that a rest implies."""

from dataclasses import replace
from itertools import product

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, sum_in_rows
from mipblocks.structure.routes.rest.conditions import SOURCE, RestReader, Stops
from mipblocks.structure.routes.rest.elimination import RestRows, with_sums, without_departures
from mipblocks.structure.routes.rest.levels import (
    PricedLevel,
    charged_once,
    level_of_columns,
    level_of_total,
    reach_of,
    within_horizon,
)
from mipblocks.structure.routes.rest.rest import NONE, Rest
from mipblocks.structure.routes.rest.rules import Coupling, Hinges, PathLevel, SideRules, Span
from mipblocks.structure.routes.rest.spans import coupling_of, differences, spans_of
from mipblocks.structure.routes.rest.visit_rules import visit_rules
from mipblocks.structure.routes.windows import LENIENCE
from mipblocks.structure.tuning import RESTS


def side_rules(rest: Rest, stops: Stops) -> list[SideRules]:
    """Those under each setting of the binaries that concern the whole path."""
    rest = _with_plain_levels(rest, stops)
    reader = RestReader(rest, stops)
    site, (least, most), _ = reader.ranges
    modes = np.flatnonzero(
        rest.integer & (site == NONE) & (most - least == 1) & (rest.upper - rest.lower == 1)
    )
    uses = (rest.terms[:, modes] != 0).T @ (reader.n_arcs + reader.length - 1)
    modes = modes[np.argsort(-uses, kind="stable")][: min(np.sum(uses > 1), RESTS.most_modes)]
    if not len(modes):
        return [_read(reader)]
    found = []
    for setting in product((0, 1), repeat=len(modes)):
        lower, upper = rest.lower.copy(), rest.upper.copy()
        lower[modes] = upper[modes] = rest.lower[modes] + setting
        found.append(_read(RestReader(replace(rest, lower=lower, upper=upper), stops)))
    return found


def _read(reader: RestReader) -> SideRules:
    rest, stops = reader.rest, reader.stops
    levels = [level_of_columns(reader, *columns) for columns in reader.levels]
    is_spent, spans, couplings = np.zeros(len(rest.cost), bool), list[Span](), list[Coupling]()
    for difference in differences(reader):
        spans += spans_of(reader, difference, is_spent)
        couplings += filter(None, [coupling_of(reader, difference)])
    spans, bars = _ordering(reader, levels, spans)
    is_long = (reader.n_arcs >= RESTS.shortest_star) & ~reader.is_at_one_stop
    plain_rows = np.flatnonzero((reader.length == 0) & is_long)[: RESTS.most_visit_rows]
    visits = None
    if reader.n_stops <= RESTS.most_stops:
        visits, plain_rows = visit_rules(reader, plain_rows, bars)
    levels += [level_of_total(reader, row) for row in _totals(reader, plain_rows, len(levels))]

    numbered = [
        part._replace(level=part.level + k) for k, one in enumerate(levels) for part in one.hinges
    ]
    no_hinges = Hinges.of(np.zeros(0, np.int64), 0, 0, 0, 0, 0)
    hinges = Hinges._make(map(np.concatenate, zip(no_hinges, *numbered, strict=True)))
    hinges = charged_once(reader, hinges, is_spent)
    is_live, bounded = _is_possible(reader), []
    for (level, _), far in zip(levels, _horizons(levels, hinges, spans, couplings), strict=True):
        level, fits = within_horizon(level, far)
        bounded.append(level)
        is_live &= fits
    rules = SideRules(
        stops.customer, reader.bounds, reader.variants, reader.ranges, bounded, hinges,
        spans, couplings, visits, reader.transfer,
    )  # fmt: skip
    return _without_idle_levels(rules.of_arcs(np.arange(len(stops.tail)), is_live))


def _horizons(
    levels: list[PricedLevel], hinges: Hinges, spans: list[Span], couplings: list[Coupling]
) -> Floats:
    """Coupled levels push each other up, and so share theirs."""
    far = np.zeros(len(levels))
    for k, (level, _) in enumerate(levels):
        limits = [hinges.kink[hinges.level == k]]
        limits += [np.array([one.limit, one.kink]) for one in spans if one.level == k]
        far[k] = reach_of(level, np.concatenate(limits), len(level.column))
    coupled = list({level for one in couplings for level in (one.above, one.below)})
    far[coupled] = far[coupled].sum() + sum(abs(one.gap) for one in couplings)
    return far


def _with_plain_levels(rest: Rest, stops: Stops) -> Rest:
    ends = (np.where(end % stops.sink, end, NONE) for end in stops[:2])
    system = with_sums(RestRows(rest.on_arcs, rest.terms, rest.side), rest.customer == NONE)
    # Without its shared column, a row would seem to bind a path that is not at that customer.
    sizes, is_own = abs(rest.terms), rest.customer == NONE
    is_free = ~rest.integer & (is_own | (sizes.T @ (sizes @ is_own) == 0))
    system = without_departures(system, next(ends), next(ends), rest.lower, rest.upper, is_free)
    return replace(rest, **system._asdict())


def _ordering(
    reader: RestReader, levels: list[PricedLevel], spans: list[Span]
) -> tuple[list[Span], Bools]:
    """The spans on levels that never fall. One with a negative limit bars its order instead."""
    variants, size = reader.variants, min(reader.n_stops, RESTS.most_stops)
    is_inner = (variants.tail != SOURCE) & (variants.head != reader.stops.sink)
    rises = []
    for level, _ in levels:
        step = np.fmax(level.step, level.after[0] - level.before[1])
        rises.append(bool(np.all(step[is_inner] >= 0)))
    bars, kept = np.zeros((size, size), dtype=bool), []
    for span in spans if size == reader.n_stops else ():
        is_between = span.first != SOURCE and span.last != reader.stops.sink
        if rises[span.level] and is_between and span.limit < -LENIENCE:
            bars[span.first, span.last] = True
        elif rises[span.level]:
            kept.append(span)
    return kept, bars


def _totals(reader: RestReader, plain_rows: Ints, taken: int) -> list[int]:
    """The rows that sum over several stops, the longest first."""
    rest, terms = reader.rest, reader.rest.terms
    site = reader.site[terms.indices]
    is_sited = (site > SOURCE) & (site < reader.stops.sink)
    is_wide = (sum_in_rows(terms, is_sited) > 2) | (reader.n_arcs >= RESTS.shortest_star)
    is_wide &= (reader.length > 0) & (reader.local_stop == NONE) & ~reader.is_about_arc
    is_barred = (rest.customer != NONE) | reader.is_level
    rows = np.union1d(plain_rows, np.flatnonzero(is_wide & (abs(terms) @ is_barred == 0)))
    size = reader.n_arcs[rows] + reader.n_stops * reader.length[rows]
    return list(rows[np.argsort(-size, kind="stable")][: RESTS.most_levels - taken].tolist())


def _is_possible(reader: RestReader) -> Bools:
    """The variants whose conditions some values can meet."""
    variant, terms, room = reader.conditions
    least = sum_in_rows(terms, reader.least(terms, reader.bounds))
    fails = least > room + LENIENCE * np.maximum(np.abs(room), 1.0)
    return np.asarray(np.bincount(variant, fails, len(reader.variants.arc)) == 0)


def _without_idle_levels(rules: SideRules) -> SideRules:
    """A level with no price, span, coupling or choice is one of the network's own already."""
    arc, is_needed = rules.variants.arc, np.zeros(len(rules.levels), dtype=bool)
    is_needed[rules.hinges.level] = True
    is_needed[[span.level for span in rules.spans]] = True
    is_needed[[level for one in rules.couplings for level in (one.above, one.below)]] = True
    is_needed |= np.array([_says_more(level, arc) for level in rules.levels], dtype=bool)
    number = (is_needed.cumsum() - 1).tolist()
    return replace(
        rules,
        levels=[level for level, kept in zip(rules.levels, is_needed, strict=True) if kept],
        hinges=rules.hinges._replace(level=np.array(number, np.int64)[rules.hinges.level]),
        spans=[span._replace(level=number[span.level]) for span in rules.spans],
        couplings=[
            Coupling(stop, number[above], number[below], gap)
            for stop, above, below, gap in rules.couplings
        ],
    )


def _says_more(level: PathLevel, arc: Ints) -> bool:
    """Whether it is a total, or the choice of binaries matters to it."""
    data = np.vstack([level.step, level.before, level.after])
    differs = (data[:, 1:] != data[:, :-1]).any(axis=0) & (arc[1:] == arc[:-1])
    return bool(differs.any() or (level.column == NONE).all())
