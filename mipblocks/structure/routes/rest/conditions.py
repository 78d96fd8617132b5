"""Works out where a rest's columns sit, and what each variant of an arc asks of them."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import (
    Bools,
    Floats,
    FloatTable,
    Ints,
    Sparse,
    first_and_last,
    indicator_of,
    largest_in_rows,
    ranges,
    row_of_entries,
    sum_in_rows,
)
from mipblocks.model import Model
from mipblocks.model.propagation import rounded_inwards
from mipblocks.structure.routes.arcs import Arcs
from mipblocks.structure.routes.implications import Implications, implications
from mipblocks.structure.routes.network import DEPOT
from mipblocks.structure.routes.potentials import level_columns
from mipblocks.structure.routes.rest.rest import NONE, Rest, within_rows
from mipblocks.structure.routes.rest.rules import Ranges, Transfer, Variants
from mipblocks.structure.routes.visits import Visits
from mipblocks.structure.tuning import RESTS

SOURCE = 0


class Stops(NamedTuple):
    """Those at the ``tail`` and ``head`` of each arc, and the ``customer`` of each, or -1."""

    tail: Ints
    head: Ints
    customer: Ints

    @property
    def sink(self) -> int:
        return len(self.customer) - 1


class Conditions(NamedTuple):
    """If ``variant[k]`` is taken, then ``terms[k] @ y <= room[k]``."""

    variant: Ints
    terms: Sparse
    room: Floats


class RestReader:
    """A column's ``site`` is the stop that it speaks of, or -1. ``levels`` has the column and the
    sign of each level by stop. ``length`` and ``n_arcs`` count each row's terms and arcs."""

    def __init__(self, rest: Rest, stops: Stops) -> None:
        self.rest, self.stops, self.n_stops = rest, stops, len(stops.customer)
        self.length = np.diff(rest.terms.indptr)
        self._is_short = (self.length > 0) & (self.length <= RESTS.most_terms)
        touches = sum(indicator_of(end, self.n_stops) for end in stops[:2])
        self._met = (1.0 * (rest.on_arcs != 0) @ (1.0 * (touches > 0))).tocsr()
        self.n_arcs = np.diff(rest.on_arcs.indptr)
        self.site, self.levels = self._sites()
        self.is_level = np.zeros(len(self.site), dtype=bool)
        for column, _ in self.levels:
            self.is_level[column[column != NONE]] = True
        self.variants = self._variants()
        self.is_choice = np.isin(np.arange(len(self.site)), self.variants.binary)
        self.conditions = self._conditions()
        self.ranges = Ranges(self.site, self._visited_range(), self._idle_range())

    def least(self, terms: Sparse, span: FloatTable) -> Floats:
        """Of each entry, within a range for each column."""
        return np.asarray(terms.data * span[1 * (terms.data < 0), terms.indices])

    @cached_property
    def bounds(self) -> FloatTable:
        return np.array([self.rest.lower, self.rest.upper])

    @cached_property
    def anywhere(self) -> FloatTable:
        """Each column's range, whether its site is visited or not."""
        _, visited, idle = self.ranges
        return np.array([np.minimum(visited[0], idle[0]), np.maximum(visited[1], idle[1])])

    @cached_property
    def is_about_arc(self) -> Bools:
        """The rows whose main arcs all lead from one stop to one other."""
        row, arc, _ = self._implied
        pairs = np.unique([row, self.stops.tail[arc], self.stops.head[arc]], axis=1)
        return np.asarray(np.bincount(pairs[0], minlength=len(self.length)) == 1)

    @cached_property
    def transfer(self) -> Transfer:
        """The rows that have no room for the span of a level, or for a sum of arcs, until a priced
        column makes it."""
        rest, terms = self.rest, self.rest.terms
        column, site = terms.indices, self.site[terms.indices]
        is_slack = (site == NONE) & (terms.data < 0) & (rest.may_cost & ~rest.integer)[column]
        is_end = self.is_level[column] & (site % self.stops.sink == 0)
        is_bounded = np.isfinite(rest.upper - rest.lower)[column] & (rest.customer[column] == NONE)
        is_apt = (sum_in_rows(terms, is_slack) > 0) & ~self.is_about_arc
        is_apt &= sum_in_rows(terms, ~(is_slack | is_end | is_bounded)) == 0
        is_apt &= (sum_in_rows(terms, is_end) == 2) | (self.n_arcs > self.n_stops)
        used = sum_in_rows(terms, np.where(is_slack, terms.data * rest.lower[column], 0.0))
        rows = np.flatnonzero(is_apt & (rest.side <= used))[: RESTS.most_levels]
        slacks = [column[(row_of_entries(terms) == row) & is_slack] for row in rows]
        return Transfer(rest.on_arcs[rows], terms[rows], rest.side[rows], slacks)

    @cached_property
    def price_signs(self) -> tuple[Bools, Bools]:
        """Whether each column's price can be positive, and negative, after the transfer."""
        moved = self.transfer.terms
        has_plus, has_minus = ((sign * moved > 0).sum(axis=0) > 0 for sign in (1, -1))
        is_slack = np.isin(np.arange(len(self.site)), np.concatenate([[], *self.transfer.slacks]))
        return self.rest.may_cost | has_plus, self.rest.may_earn | (has_minus & ~is_slack)

    @cached_property
    def local_stop(self) -> Ints:
        """For each row, the stop that all its sited columns and all its arcs are at, or -1."""
        first, last = first_and_last(self.rest.terms, self.site, self.n_stops)
        stop = np.where(self._is_short & (first == last), last, NONE)
        return np.where(self._arcs_at(stop) == self.n_arcs, stop, NONE)

    @cached_property
    def is_at_one_stop(self) -> Bools:
        """The rows whose arcs all meet one stop."""
        return np.asarray(largest_in_rows(self._met, self._met.data) == self.n_arcs)

    def _arcs_at(self, stop: Ints) -> Floats:
        met = self._met
        return sum_in_rows(met, met.data * (met.indices == stop[row_of_entries(met)]))

    @cached_property
    def _path(self) -> tuple[Model, Arcs, Implications]:
        """The short rows as a model of one vehicle, and what its arcs imply."""
        rest, stops, size = self.rest, self.stops, len(self.stops.tail)
        rows = self._is_short & (self.n_arcs > 0)
        model = Model(
            sparse.hstack([rest.on_arcs[rows], rest.terms[rows]], format="csr"),
            row_lower=np.full(rows.sum(), -np.inf),
            row_upper=rest.side[rows],
            lower=np.append(np.zeros(size), rest.lower),
            upper=np.append(np.ones(size), rest.upper),
            integer=np.append(np.ones(size, dtype=bool), rest.integer),
        )
        tail, head = (np.where(end % stops.sink == 0, DEPOT, end - 1) for end in stops[:2])
        no_rows, nodes = np.zeros(model.n_rows, dtype=bool), self.n_stops - 2
        arcs = Arcs(np.arange(size), tail, head, 0 * tail, nodes, no_rows)
        once, is_rest = np.ones(nodes + 1), np.arange(model.n_columns) >= size
        visits = Visits(no_rows, None, is_rest & False, once, once, np.full(nodes, NONE), no_rows)
        implied = implications(model, arcs, visits, is_rest).without_cycles()
        return model, arcs, implied

    @cached_property
    def _implied(self) -> tuple[Ints, Ints, Floats]:
        """Rows, their main arcs, and the room that those leave."""
        implied = self._path[2]
        row = np.flatnonzero(self._is_short & (self.n_arcs > 0))[implied.row]
        is_kept = implied.is_main & np.isfinite(implied.room)
        return row[is_kept], implied.arc[is_kept], implied.room[is_kept]

    def _sites(self) -> tuple[Ints, list[tuple[Ints, Floats]]]:
        rest, (model, arcs, implied) = self.rest, self._path
        stop_of = {own: stop for stop, own in enumerate(self.stops.customer.tolist())} | {
            NONE: NONE
        }
        site, levels = np.array([stop_of[own] for own in rest.customer.tolist()], np.int64), []
        is_taken = np.zeros(len(site), dtype=bool)
        for column, sign in level_columns(model, arcs, implied):
            column = np.where(column == NONE, NONE, column - len(arcs.tail))
            for stop, own in enumerate(column.tolist()):
                is_free = own != NONE and not is_taken[own] and site[own] in (NONE, stop)
                column[stop] = own if is_free else NONE
                if is_free:
                    site[own], is_taken[own] = stop, True
            levels.append((column, sign))
        rows_of = (1.0 * (rest.terms != 0).multiply(self._is_short[:, None])).T.tocsr()
        common = 1.0 * (sparse.diags_array(1 / self.n_arcs.clip(1)) @ self._met > 1 - 1e-9)
        votes = (rows_of @ common).tocsr()
        is_clear = largest_in_rows(votes, votes.data) > (rows_of @ (self.n_arcs > 0)) / 2
        site = np.where((site == NONE) & is_clear, votes.argmax(axis=1), site)
        plain = rows_of[:, self.n_arcs == 0]
        for _ in range(RESTS.inheritances):
            first, last = first_and_last(plain.T.tocsr(), site, self.n_stops)
            low = first_and_last(plain, np.where(last < 0, NONE, first), self.n_stops)[0]
            high = first_and_last(plain, last, self.n_stops)[1]
            site = np.where((site == NONE) & (low == high), high, site)
        return site, levels

    def _variants(self) -> Variants:
        """A binary goes with the arcs that leave its site, unless those that enter name it more."""
        rest, (tail, head, _), (row, arc, _) = self.rest, self.stops, self._implied
        is_binary = rest.integer & (rest.upper - rest.lower == 1) & (self.site != NONE)
        is_binary &= ~self.is_level
        is_timed = abs(rest.terms) @ self.is_level > 0
        terms = rest.terms[row[is_timed[row]]]
        at, column = arc[is_timed[row]][row_of_entries(terms)], terms.indices
        leaving, entering = (
            np.bincount(column, end[at] == self.site[column], len(self.site))
            for end in (tail, head)
        )
        is_entering = (entering > leaving) | (self.site == self.stops.sink)
        slots: list[Ints] = []
        for end, side in ((tail, ~is_entering), (head, is_entering)):
            waiting = np.flatnonzero(is_binary & side)
            while len(waiting) and len(slots) < RESTS.binaries_per_arc:
                sites, first = np.unique(self.site[waiting], return_index=True)
                of_stop = np.full(self.n_stops, NONE)
                of_stop[sites] = waiting[first]
                slots.append(of_stop[end])
                waiting = np.delete(waiting, first)
        binary = np.array(slots, np.int64).reshape(len(slots), len(tail)).T
        bits = np.arange(1 << len(slots))[:, None] >> np.arange(len(slots)) & 1
        arc, code = np.nonzero((binary == NONE) @ bits.T == 0)
        value = np.append(rest.lower, 0.0)[binary[arc]] + bits[code]
        return Variants(arc, tail[arc], head[arc], binary[arc], value)

    def _conditions(self) -> Conditions:
        rest, (row, arc, room) = self.rest, self._implied
        is_link = self.local_stop[row] == NONE
        parts = [(row[is_link], arc[is_link], room[is_link]), *self._of_local_rows()]
        row, arc, room = map(np.concatenate, zip(*parts, strict=True))
        first = np.searchsorted(self.variants.arc, np.arange(len(self.stops.tail) + 1))
        start, variant = ranges(first, arc)
        terms, room = rest.terms[row.repeat(np.diff(start))], room.repeat(np.diff(start))
        at, column = variant[row_of_entries(terms)], terms.indices
        site = self.site[column]
        is_here = (site == self.variants.tail[at]) | (site == self.variants.head[at])
        # A row counts only if the path has all of its shared columns.
        is_sound = sum_in_rows(terms, ~is_here & (rest.customer[column] != NONE)) == 0
        is_fixed = self.variants.binary[at] == column[:, None]
        room = room - sum_in_rows(terms, terms.data * (is_fixed * self.variants.value[at]).sum(1))
        terms.data = terms.data * ~is_fixed.any(axis=1)
        terms.eliminate_zeros()
        return Conditions(variant[is_sound], terms[is_sound], room[is_sound])

    def _of_local_rows(self) -> list[tuple[Ints, Ints, Floats]]:
        """Each holds on every arc at its stop, with the arc on the other side at its least."""
        rows = np.flatnonzero(self.local_stop != NONE)
        stop, part, sides = self.local_stop[rows], self.rest.on_arcs[rows], []
        for end in self.stops[:2]:
            star = indicator_of(end, self.n_stops).T.tocsr()
            start, places = ranges(star.indptr, stop)
            row, arc = np.arange(len(rows)).repeat(np.diff(start)), star.indices[places]
            weight = np.asarray(part[row, arc]) if len(row) else np.zeros(0)
            least = np.where(np.diff(start) > 0, np.inf, 0.0)
            np.minimum.at(least, row, weight)
            sides.append((row, arc, weight, least))
        return [
            (rows[row], arc, self.rest.side[rows[row]] - weight - other[3][row])
            for (row, arc, weight, _), other in zip(sides, sides[::-1], strict=True)
        ]

    def _visited_range(self) -> FloatTable:
        """What all arcs into a column's site leave of it, or all arcs out of it. Every path meets
        the source and the sink, which therefore serve the columns that have no site."""
        (variant, terms, room), variants = self.conditions, self.variants
        alone = np.diff(terms.indptr) == 1
        single, span = terms[alone], self.bounds.copy()
        for end, depot in ((variants.tail, SOURCE), (variants.head, self.stops.sink)):
            site = np.where(self.site == NONE, depot, self.site)
            here = end[variant[alone]] == site[single.indices]
            keys = single.indices[here] * len(end) + variant[alone][here]
            keys, pair = np.unique(keys, return_inverse=True)
            column = keys // max(len(end), 1)
            low, high = within_rows(
                self.rest.lower[column],
                self.rest.upper[column],
                pair,
                single.data[here],
                room[alone][here],
            )
            lowest, highest = np.full(len(site), np.inf), np.full(len(site), -np.inf)
            np.minimum.at(lowest, column, low)
            np.maximum.at(highest, column, high)
            count = np.bincount(column, minlength=len(site))
            is_whole = (count > 0) & (count == np.bincount(end, minlength=self.n_stops)[site])
            span[0, is_whole] = np.maximum(span[0], lowest)[is_whole]
            span[1, is_whole] = np.minimum(span[1], highest)[is_whole]
        return self._sound(span)

    def _idle_range(self) -> FloatTable:
        rest, is_inner = self.rest, (self.site > SOURCE) & (self.site < self.stops.sink)
        alone = (self.length == 1) & (self.local_stop != NONE)
        single = rest.terms[alone]
        span = self._sound(
            np.array(
                within_rows(rest.lower, rest.upper, single.indices, single.data, rest.side[alone])
            )
        )
        span = np.where(rest.customer == NONE, span, rest.resting)
        return np.where(is_inner, span, self._visited_range())

    def _sound(self, span: FloatTable) -> FloatTable:
        """An empty range belongs to a case that cannot be, for which any range will do."""
        span = np.array(rounded_inwards(self.rest.integer, *span))
        return np.where(span[0] <= span[1], span, self.bounds)
