"""Lays a model out in the records that the compiled moves work on."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints, Sparse, indicator_of, row_of_entries, sum_in_rows
from mipblocks.model import Model
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.simplify.bounds import extreme_terms
from mipblocks.simplify.steps import changed
from mipblocks.solve.engines.local_search.moves import layout
from mipblocks.solve.engines.local_search.moves.layout import NONE, MoveLists, SearchPoint
from mipblocks.solve.engines.local_search.reading import roles
from mipblocks.solve.engines.local_search.reading.visits import VisitGraph
from mipblocks.solve.engines.local_search.tuning import MOVES, READING, WEIGHTS
from mipblocks.solve.native.records import Records, records
from mipblocks.structure.routes.rows import as_upper_limits


class Tables(NamedTuple):
    """Their columns are the model's times ``sign``, so that a row can only push one up.
    Their costs are in units of ``cost_unit``."""

    point: SearchPoint
    lists: MoveLists
    sign: Floats
    cost_unit: float


def tables_of(model: Model, graph: VisitGraph, cuts: tuple[Sparse, Floats]) -> Tables:
    """The ``cuts`` are more upper limits. They come last, so that other rows keep their places."""
    choice, place = roles.choices_of(model, graph), np.arange(model.n_columns)
    twin = roles.twins_of(model, graph, choice)
    is_skeleton = (choice != NONE) | (place < graph.end)
    limits, side = _binding_limits(model, choice, twin)
    relieves = np.bincount(limits.indices[limits.data < 0], minlength=len(place)) > 0
    sign = np.where((model.cost < 0) & ~is_skeleton & ~relieves, -1.0, 1.0)
    limits = sparse.vstack([limits, cuts[0]], "csr") @ sparse.diags_array(sign)
    side = np.append(side, cuts[1])
    lower, upper = np.sort([sign * model.lower, sign * model.upper], axis=0)
    model = changed(model, lower=lower, upper=upper, cost=sign * model.cost)
    rows, terms = _rows(limits, side, model, graph, choice)
    columns, slots = _columns(rows, terms, model)
    if (is_open := columns["is_pushed"] & np.isinf(lower)).any():
        columns["lower"][is_open] = -READING.widest_range * np.abs(side).max(initial=1)
    cost_unit = float(np.abs(model.cost[lower < upper]).max(initial=0)) or 1.0
    columns["cost"][:], columns["choice"][:], columns["twin"][:] = (
        model.cost / cost_unit,
        choice,
        twin,
    )
    _add_graph(columns, graph)
    guarded = np.flatnonzero(rows["guard"] != NONE)
    guarded = guarded[np.argsort(rows["guard"][guarded], kind="stable")]
    columns["first_guarded"][:], columns["last_guarded"][:] = _stretches(
        rows["guard"][guarded], place
    )
    longest_move = 4 * terms.nnz + 20_000
    room = longest_move + 8 * (terms.nnz + len(rows) + len(place))
    totals = records(
        layout.SearchTotals,
        1,
        pressure=1.0,
        most_raises=MOVES.raises_on_paths if graph.end else MOVES.raises,
        most_changes=longest_move,
    )
    mirror = np.zeros(terms.nnz, np.int64)
    mirror[slots["mirror"]] = np.arange(len(slots))
    point = SearchPoint(
        totals,
        columns,
        rows,
        records(
            layout.Coefficient, terms.nnz, index=terms.indices, value=terms.data, mirror=mirror
        ),
        slots,
        guarded,
        np.zeros(2 << len(rows).bit_length(), np.int64),
        records(layout.ColumnChange, room),
        records(layout.RowChange, room),
    )
    lists = MoveLists(
        graph.head,
        _near_visits(graph, model.cost, choice),
        np.flatnonzero(columns["is_free"] & (place >= graph.first_visit)),
        np.zeros(room, np.int64),
        np.zeros(len(rows), np.int64),
        np.zeros(len(place), np.int64),
        records(layout.Detour, 4 * len(graph.vehicle) + 16),
        records(layout.Reached, MOVES.reached),
    )
    return Tables(point, lists, sign, cost_unit)


def _binding_limits(model: Model, choice: Ints, twin: Ints) -> tuple[Sparse, Floats]:
    """Without those that bounds, choices or twins see to."""
    limits, side = as_upper_limits(model, np.ones(model.n_rows, dtype=bool))
    most = sum_in_rows(limits, extreme_terms(limits, model.lower, model.upper)[1])
    first, last = (
        limits.indices[np.clip(k, 0, limits.nnz - 1)] if limits.nnz else 0 * k
        for k in (limits.indptr[:-1], limits.indptr[1:] - 1)
    )
    row, total = row_of_entries(limits), sum_in_rows(limits, limits.data)
    is_outside = (choice[limits.indices] != choice[first][row]) | (limits.data > side[row])
    is_chosen = (choice[first] != NONE) & (sum_in_rows(limits, is_outside) == 0) & (side >= 0)
    is_twinned = (
        (np.diff(limits.indptr) == 2) & (twin[first] == last) & (total <= side) & (side >= 0)
    )
    is_kept = (most > side + FEASIBILITY) & ~is_chosen & ~is_twinned & (np.diff(limits.indptr) > 0)
    return limits[is_kept], side[is_kept]


def _rows(
    limits: Sparse, side: Floats, model: Model, graph: VisitGraph, choice: Ints
) -> tuple[Records[layout.RowState], Sparse]:
    """The choices come first. They sleep for ever, and only list their options."""
    is_skeleton = (choice != NONE) | (np.arange(len(choice)) < graph.end)
    column, value = np.append(limits.indices, NONE), np.append(limits.data, 0.0)
    pushing = roles.pushing_entries(limits, model, is_skeleton)
    guarding = roles.guarding_entries(limits, side, model, graph, choice != NONE)
    pushes, guard, rate, side = (
        column[pushing],
        column[guarding],
        -value[pushing],
        side - value[guarding],
    )
    limits.data[guarding[guarding != NONE]] = 0.0
    limits.eliminate_zeros()
    length = np.maximum(np.diff(limits.indptr), 1)
    unit = np.exp(sum_in_rows(limits, np.log(np.abs(limits.data))) / length)
    options = indicator_of(choice, int(choice.max()) + 1).T.tocsr()
    terms, first = sparse.vstack([options, limits], "csr"), options.shape[0]
    count = terms.shape[0]
    rows = records(
        layout.RowState,
        count,
        begin=terms.indptr[:-1],
        end=terms.indptr[1:],
        account=np.arange(count),
        weight=WEIGHTS.first,
        unit=1.0,
        pushes=NONE,
        guard=NONE,
        chosen=NONE,
    )
    for name, values in (
        ("pushes", pushes),
        ("guard", guard),
        ("rate", rate),
        ("side", side),
        ("unit", unit),
    ):
        rows[name][first:] = values
    rows["is_awake"][first:], rows["tolerance"][first:] = (
        guard == NONE,
        FEASIBILITY / 10 * np.minimum(unit, 1),
    )
    # Rows along arcs are too many to learn a weight each.
    shared, leader = (
        np.flatnonzero((guard != NONE) & (pushes != NONE)),
        np.zeros(len(choice), np.int64),
    )
    leader[pushes[shared]] = first + shared
    rows["account"][first + shared] = leader[pushes[shared]]
    return rows, terms


def _columns(
    rows: Records[layout.RowState], terms: Sparse, model: Model
) -> tuple[Records[layout.ColumnState], Records[layout.Coefficient]]:
    """At 0, and with their slots."""
    row, column, count = row_of_entries(terms), terms.indices, model.n_columns
    is_awake = rows["is_awake"][row]
    order = np.flatnonzero(is_awake | (rows["guard"][row] != NONE))
    order = order[np.argsort(2 * column[order] + ~is_awake[order], kind="stable")]
    begin, end = _stretches(column[order], np.arange(count))
    is_pushed = np.bincount(rows["pushes"] + 1, minlength=count + 1)[1:] > 0
    is_choosing = (terms.data < 0) & (rows["pushes"][row] != column)
    is_free = (
        ~is_pushed | (model.cost < 0) | (np.bincount(column[is_choosing], minlength=count) > 0)
    )
    links = dict.fromkeys(("support", "tail", "head", "entering", "leaving"), NONE)
    columns = records(
        layout.ColumnState,
        count,
        begin=begin,
        awake=begin + np.bincount(column[is_awake], minlength=count),
        end=end,
        lower=model.lower,
        upper=model.upper,
        is_integer=model.integer,
        is_pushed=is_pushed,
        is_free=is_free & (model.lower < model.upper),
        is_on_cycle=roles.columns_on_cycles(terms, rows["pushes"]),
        **links,
    )
    slots = records(
        layout.Coefficient, len(order), index=row[order], value=terms.data[order], mirror=order
    )
    return columns, slots


def _add_graph(columns: Records[layout.ColumnState], graph: VisitGraph) -> None:
    arcs, nodes = len(graph.tail), np.arange(len(graph.tail), graph.end)
    columns["tail"][:arcs], columns["head"][:arcs] = graph.tail, graph.head
    columns["first_arc"][nodes], columns["last_arc"][nodes] = _stretches(graph.tail, nodes)
    columns["is_depot"][arcs : graph.first_visit] = True
    depots = _stretches(graph.vehicle[: graph.n_depots], graph.vehicle[graph.n_depots :])
    for name, places in zip(("first_depot", "last_depot"), depots, strict=True):
        columns[name][graph.first_visit : graph.end] = arcs + places


def _stretches(ordered: Ints, labels: Ints) -> tuple[Ints, Ints]:
    return ordered.searchsorted(labels), ordered.searchsorted(labels, side="right")


def _near_visits(graph: VisitGraph, cost: Floats, choice: Ints) -> Ints:
    """For each node, itself and then those that its cheapest arcs join it to, over and over."""
    arcs, count = len(graph.tail), len(graph.vehicle)
    inner = np.flatnonzero(np.minimum(graph.tail, graph.head) >= graph.first_visit)
    nodes = np.arange(arcs, graph.end)
    one = np.concatenate([nodes, graph.tail[inner], graph.head[inner]])
    other = np.concatenate([nodes, graph.head[inner], graph.tail[inner]])
    distance = np.concatenate([np.full(count, -np.inf), cost[inner], cost[inner]])
    order = np.lexsort((np.random.default_rng(0).random(len(one)), distance, one))
    order = order[
        np.sort(np.unique((one * np.int64(graph.end) + other)[order], return_index=True)[1])
    ]
    begin, end = _stretches(one[order], nodes)
    ranks = np.arange(MOVES.near) % (end - begin)[:, None]
    return np.asarray(other[order][begin[:, None] + ranks].ravel())
