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
from mipblocks.solve.pricing.oracles.labelling.modes import ModeSearch
from mipblocks.solve.pricing.oracles.labelling.search import CutShort, PathList, PathSearch
from mipblocks.solve.pricing.oracles.tuning import LABELLING
from mipblocks.structure import Description
from mipblocks.structure.routes import Network


class LabellingOracle(OracleKind):
    name = "labelling"
    enumerates = gives_forcing_costs = bears_subset_rows = exact_is_costly = True

    def fit(self, block: Block, description: Description, fallback: Fallback) -> Fit | None:
        if not isinstance(description, Network):
            return None
        return Fit(compiled=description, needs_splitting=True)

    def kernel(self, members: dict[int, Network], first: Ints) -> Kernel:
        searches: dict[int, PathSearch] = {}
        for block, network in members.items():
            own, clock = slice(*first[block : block + 2].tolist()), self.setup.clock
            searches[block] = (
                ModeSearch(network, own, clock) if network.rest else PathSearch(network, own)
            )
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
            may_rest = search.network.may_be_empty and not query.lower[search.arcs].any()
            idle = [search.without_arcs()] if may_rest else []
            if query.max_columns == EVERY_POINT:
                _list(search, threshold, idle, block, found)
            else:
                _price(search, query, idle, block, found)


def _force(searches: dict[int, PathSearch], call: Forcing) -> None:
    for block, search in searches.items():
        threshold = float(call.query.thresholds[block])
        if threshold > -math.inf and _prepare(search, call.query, call.counters, call.meter):
            with suppress(CutShort):
                call.above[search.arcs] = search.through_arcs(threshold)


def _prepare(search: PathSearch, query: Query, counters: Counters, meter: Ints) -> bool:
    if (terms := search.memory.terms(query.linear, counters)) is not None:
        own = search.variables
        search.prepare(query.linear[own], query.lower[own], query.upper[own], terms, meter)
    return terms is not None


def _price(
    search: PathSearch, query: Query, idle: list[PathList], block: int, found: Found
) -> None:
    threshold = float(query.thresholds[block])
    resting = float(idle[0].values[0]) if idle else math.inf
    parts, bound = search.cheapest(min(threshold, resting), query.exact)
    found.bounds[block] = -math.inf if math.isnan(resting) else bound
    if not idle + parts:
        return
    paths = PathList.joined(idle + parts)
    candidates = {
        frozenset(paths.arcs[paths.start[k] : paths.start[k + 1]].tolist()): k
        for k in np.argsort(-paths.values, kind="stable").tolist()
        if paths.values[k] < threshold
    }
    best = sorted(candidates.values(), key=paths.values.__getitem__)[: query.max_columns]
    _hand_in(paths.part(np.array(best, np.int64)), search, block, found)


def _list(
    search: PathSearch, threshold: float, idle: list[PathList], block: int, found: Found
) -> None:
    labels = LABELLING.listing_labels + LABELLING.path_labels * len(found.values)
    try:
        paths = PathList.joined([*idle, search.all_under(threshold, labels)])
        if np.isnan(paths.values).any():
            raise CutShort
    except CutShort:
        _give_up(found)
    else:
        _hand_in(paths.part(np.flatnonzero(paths.values < threshold)), search, block, found)


def _give_up(found: Found) -> None:
    """As if there were more points than there is room for."""
    found.tally[COUNT], found.tally[OVERFLOW] = len(found.values), 1


def _hand_in(paths: PathList, search: PathSearch, block: int, found: Found) -> None:
    tally, count, size = found.tally, len(paths.values), search.network.n_variables
    keys, amounts = np.arange(count).repeat(np.diff(paths.start)) * size + paths.arcs, None
    start = paths.start
    if (own := paths.own) is not None:
        path, column = np.nonzero(own)
        amounts = np.append(np.ones(len(keys)), own[path, column])
        keys = np.append(keys, path * size + column + len(search.network.tail))
        start = start + np.searchsorted(path, np.arange(count + 1))
    slots = slice(tally[COUNT], tally[COUNT] + count)
    entries = slice(tally[CURSOR], tally[CURSOR] + len(keys))
    if slots.stop > len(found.values):
        _give_up(found)
    elif tally[OVERFLOW] or entries.stop > len(found.amounts):
        tally[OVERFLOW] = 1
    else:
        found.variables[entries] = np.sort(keys) % size + search.variables.start
        found.amounts[entries] = 1.0 if amounts is None else amounts[np.argsort(keys)]
        found.begin[slots], found.end[slots] = entries.start + start[:-1], entries.start + start[1:]
        found.block[slots], found.values[slots] = block, paths.values
        tally[COUNT] = tally[SEGMENT] = slots.stop
        tally[CURSOR] = entries.stop
