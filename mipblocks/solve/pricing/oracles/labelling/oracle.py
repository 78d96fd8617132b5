"""Takes the blocks that are paths through a network, and hands in the paths found."""

import math
from contextlib import suppress
from functools import partial

import numpy as np

from mipblocks.common.arrays import Ints
from mipblocks.model import Block
from mipblocks.solve.pricing.compiled.counters import Counters
from mipblocks.solve.pricing.compiled.kernel import (
    COUNT,
    CURSOR,
    EVERY_POINT,
    OVERFLOW,
    SEGMENT,
    Found,
    Query,
)
from mipblocks.solve.pricing.contract import Fallback, Fit, Forcing, Kernel, OracleKind, Searching
from mipblocks.solve.pricing.oracles.labelling.search import CutShort, PathList, PathSearch
from mipblocks.solve.pricing.oracles.tuning import LABELLING
from mipblocks.structure import Description
from mipblocks.structure.routes import Network

EMPTY = PathList(np.zeros(2, np.int64), np.empty(0, np.int64), np.zeros(1))


class LabellingOracle(OracleKind):
    name = "labelling"
    enumerates = gives_forcing_costs = bears_subset_rows = exact_is_costly = True

    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        if not isinstance(description, Network):
            return None
        return Fit(compiled=description, needs_splitting=True)

    def kernel(self, members: dict[int, Network], first: Ints) -> Kernel:
        searches = {
            block: PathSearch(network, slice(*first[block : block + 2].tolist()))
            for block, network in members.items()
        }
        return Kernel(partial(_search, searches), partial(_force, searches))


def _search(searches: dict[int, PathSearch], call: Searching) -> None:
    query, counters, found = call
    for block, search in searches.items():
        threshold, own = float(query.thresholds[block]), search.variables
        if threshold == -math.inf:
            continue
        if np.any(query.lower[own] > query.upper[own]):
            found.bounds[block] = math.inf
        elif not _prepare(search, query, counters, found.meter):
            found.bounds[block] = math.nan
            if query.max_columns == EVERY_POINT:
                _give_up(found)
        else:
            may_rest = search.network.may_be_empty and not query.lower[own].any()
            rest = [EMPTY] if may_rest and threshold > 0 else []
            if query.max_columns == EVERY_POINT:
                _list(search, threshold, rest, block, found)
            else:
                _price(search, query, rest, block, found)


def _force(searches: dict[int, PathSearch], call: Forcing) -> None:
    for block, search in searches.items():
        threshold = float(call.query.thresholds[block])
        if threshold > -math.inf and _prepare(search, call.query, call.counters, call.meter):
            with suppress(CutShort):
                call.above[search.variables] = search.through_arcs(threshold)


def _prepare(search: PathSearch, query: Query, counters: Counters, meter: Ints) -> bool:
    if (terms := search.memory.terms(query.linear, counters)) is not None:
        search.prepare(query.lower[search.variables], query.upper[search.variables], terms, meter)
    return terms is not None


def _price(
    search: PathSearch, query: Query, rest: list[PathList], block: int, found: Found
) -> None:
    threshold = float(query.thresholds[block])
    parts, bound = search.cheapest(0.0 if rest else threshold, query.exact)
    found.bounds[block] = bound
    candidates = {
        frozenset(arcs.tolist()): (value, arcs)
        for paths in (*rest, *parts)
        for k, value in enumerate(paths.values.tolist())
        if value < threshold
        for arcs in [paths.arcs[paths.start[k] : paths.start[k + 1]]]
    }
    if best := sorted(candidates.values(), key=lambda pair: pair[0])[: query.max_columns]:
        values, paths = zip(*best, strict=True)
        start = np.cumsum([0, *map(len, paths)])
        _hand_in(PathList(start, np.concatenate(paths), np.array(values)), search, block, found)


def _list(
    search: PathSearch, threshold: float, rest: list[PathList], block: int, found: Found
) -> None:
    labels = LABELLING.listing_labels + LABELLING.path_labels * len(found.values)
    try:
        paths = search.all_under(threshold, labels)
    except CutShort:
        _give_up(found)
    else:
        for part in (*rest, paths):
            _hand_in(part, search, block, found)


def _give_up(found: Found) -> None:
    """As if there were more points than there is room for."""
    found.tally[COUNT], found.tally[OVERFLOW] = len(found.values), 1


def _hand_in(paths: PathList, search: PathSearch, block: int, found: Found) -> None:
    tally, count = found.tally, len(paths.values)
    slots = slice(tally[COUNT], tally[COUNT] + count)
    entries = slice(tally[CURSOR], tally[CURSOR] + len(paths.arcs))
    if slots.stop > len(found.values):
        _give_up(found)
    elif tally[OVERFLOW] or entries.stop > len(found.amounts):
        tally[OVERFLOW] = 1
    else:
        size = len(search.network.tail)
        ranked = np.sort(np.arange(count).repeat(np.diff(paths.start)) * size + paths.arcs) % size
        found.variables[entries], found.amounts[entries] = ranked + search.variables.start, 1.0
        found.begin[slots], found.end[slots] = (
            entries.start + s for s in (paths.start[:-1], paths.start[1:])
        )
        found.block[slots], found.values[slots] = block, paths.values
        tally[COUNT] = tally[SEGMENT] = slots.stop
        tally[CURSOR] = entries.stop
