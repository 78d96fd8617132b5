"""Defines the columns, cuts and duals that one root leaves to another."""

from dataclasses import dataclass

from mipblocks.common.arrays import Floats, Ints, IntTable, Sparse
from mipblocks.solve.master.node import Row
from mipblocks.solve.pricing.terms import Columns


@dataclass(frozen=True, eq=False)
class Stock:
    """All is in the variables ``z`` of its own reformulation. It holds no bound and no fixing.

    ``sources[b][k]`` has the model's column for each variable of copy k of block b, and
    ``master_sources`` those of the master's variables; -1 is for none. ``units`` turn ``z`` into
    the user's units. The ``columns`` of the last master come first.
    ``duals`` are those of the ``border`` and then of the ``cuts``, in the objective's own unit.
    Cuts on the original variables were sought at the ``points``, which are rows.
    """

    sources: tuple[IntTable, ...]
    master_sources: Ints
    units: Floats
    columns: Columns
    border: Sparse
    cuts: tuple[Row, ...]
    duals: Floats
    points: Sparse


RECORDS = Stock, Columns, Row
