"""Defines the dynamic program of a chain, as its kernels read it.

It is a graph on two levels, in one array. A period has a small graph over its integers, whose last
nodes say what it leaves to other periods. An arc of the horizon's graph has one of those as its
``part``. So a total over the horizon multiplies the states between periods, and not those inside.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.native.records import Records

START = 0  # the node from which every period and the horizon begin
# The kinds of node. Each of the last three is the least of its arcs, which add a part to a tail.
CHOICE = 0  # the column ``first`` takes the value ``last``
POLYTOPE = 1  # a cell, once its integers are known; ``first`` is its number
SUM = 2  # of two numbers
CARRY = 3  # of a number and a function of the state
TRANSFORM = 4  # of a polytope and such a function, which gives a function of the next state


class ProgramNode:
    kind: int
    first: int  # of its arcs
    last: int


class Polytope:
    first: int  # of its vertices
    last: int
    first_edge: int
    last_edge: int


class Vertex:
    before: float  # the state
    after: float
    first: int  # of its columns and amounts
    last: int


class Program(NamedTuple):
    """Arcs lead to later nodes, and the last node ends the horizon; with `START` alone, the block
    has no point. Edge ``e`` leads from ``edges[2 * e]`` to the next entry, at a higher state.

    The vertices from ``first_ray`` on are rays. States within ``tolerance`` are equal.
    """

    nodes: Records[ProgramNode]
    tail: NDArray[np.uint32]
    part: NDArray[np.uint32]
    polytopes: Records[Polytope]
    vertices: Records[Vertex]
    edges: Ints
    column: Ints
    amount: Floats
    first_ray: int
    tolerance: float

    @property
    def has_state(self) -> bool:
        return bool((self.nodes["kind"] > SUM).any())
