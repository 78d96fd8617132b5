"""Declares the records that the local search keeps its model and its point in."""

from typing import NamedTuple

from mipblocks.common.arrays import Ints
from mipblocks.solve.native.records import Records

NONE = -1


class ColumnState:
    """A pushed column lies at its ``floor``, unless the row ``support`` holds it higher.

    Its nonzeros are the slots from ``begin`` to ``end``, of which those of sleeping rows lie beyond
    ``awake``. An arc has a ``tail`` and a ``head``. These are columns too: a visit, or a depot.
    """

    value: float
    cost: float
    begin: int
    awake: int
    end: int
    first_guarded: int
    last_guarded: int
    floor: float
    support: int
    lower: float
    upper: float
    choice: int  # the row of which it is an option
    twin: int  # the next in a circle of visits that go together
    tail: int
    head: int
    entering: int  # the arcs in use at a visit
    leaving: int  # at a depot, the first of a list that goes on by `next_start`
    next_start: int
    previous_start: int
    first_arc: int  # those that leave it
    last_arc: int
    first_depot: int  # those of a visit's vehicle
    last_depot: int
    held_in: int  # the move that may not change it again
    raised_in: int  # the latest propagation that raised it, and
    raises: int  # how often
    best: float
    is_integer: bool
    is_pushed: bool
    is_free: bool  # whether moves may set its floor
    is_on_cycle: bool  # of rows that push each other's columns
    is_depot: bool
    is_unsaved: bool


class RowState:
    """``terms @ x <= side``. It sleeps while it has a ``guard`` that is 0, as it cannot bind then.

    It ``pushes`` one column up, by 1 for each ``rate`` of excess. Any excess that is left costs the
    ``weight`` of the row ``account`` for each ``unit``.
    """

    excess: float
    penalty: float
    pushes: int
    rate: float
    weight: float
    account: int
    unit: float
    tolerance: float
    side: float
    begin: int
    end: int
    guard: int
    chosen: int  # of a choice's options
    place: int  # in the list of broken rows
    is_awake: bool
    is_queued: bool


class Coefficient:
    """A nonzero as its row or its column lists it. ``mirror`` is its place in the other list."""

    index: int
    value: float
    mirror: int


class ColumnChange:
    column: int
    value: float
    floor: float
    support: int


class RowChange:
    row: int
    excess: float
    penalty: float


class SearchTotals:
    """A point's score is ``cost + pressure * penalty``."""

    cost: float
    penalty: float
    pressure: float
    best: float
    work: int  # in nonzeros visited
    seed: int
    move: int
    propagation: int
    most_raises: int
    column_changes: int
    row_changes: int
    most_changes: int  # from which a move is given up, long before the logs are full
    queued: int
    pending: int
    broken: int
    unsaved: int
    is_logging: bool


class SearchPoint(NamedTuple):
    """The model and its current point. The changes since the move began are logged."""

    totals: Records[SearchTotals]
    columns: Records[ColumnState]
    rows: Records[RowState]
    terms: Records[Coefficient]
    slots: Records[Coefficient]
    guarded: Ints
    queue: Ints
    column_log: Records[ColumnChange]
    row_log: Records[RowChange]


class Detour:
    """Two arcs that would take the place of an ``old`` one, or of none."""

    old: int
    there: int
    onward: int
    cost: float


class Reached:
    """A node in the search for a cheapest path."""

    node: int
    arc: int
    earlier: int
    distance: float


class MoveLists(NamedTuple):
    """``heads`` is by arc. ``near`` has a stretch of visits for each visit, the nearest first.

    ``pending`` are the choices that wait to be made again, and ``free`` the columns that a move
    may start from. ``unsaved`` columns may differ from the best point.
    """

    heads: Ints
    near: Ints
    free: Ints
    pending: Ints
    broken: Ints
    unsaved: Ints
    detours: Records[Detour]
    reached: Records[Reached]
