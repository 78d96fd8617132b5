"""Orders a diagram's variables so that few decided ones share a row with undecided ones."""

import math
from dataclasses import replace

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Ints
from mipblocks.solve.native.kernels import entry
from mipblocks.solve.pricing.oracles.tuning import DIAGRAMS, RELAXED
from mipblocks.structure.integers import BoundedIntegers


def order_with_totals(rows: BoundedIntegers) -> tuple[Ints, Bools]:
    """An order for a block with many totals, and the rows that stay open for long in it.

    A total over a part of the variables may be no longer than other rows. But it crosses them,
    whereas the rows along a chain mostly overlap.
    """
    orders = [variable_order(rows, rows.is_total)]
    if (crossing := _crossing(rows)).any():
        orders.append(variable_order(rows, rows.is_total | crossing))
    order = min(orders, key=lambda order: _spans(rows, order).sum())
    is_long = (_spans(rows, order) > RELAXED.long_span * len(order)) & (rows.length > 2)
    return order, rows.is_total | is_long


def _crossing(rows: BoundedIntegers) -> Bools:
    """The long rows that share less than half of their variables with any other, but for totals."""
    is_crossing = (rows.length >= RELAXED.shortest_total) & ~rows.is_total
    degree = np.bincount(rows.variable)
    if degree @ degree > DIAGRAMS.greedy_pairs:
        return np.zeros_like(is_crossing)
    shape = len(rows.side), len(rows.lower)
    incidence = sparse.csr_array((1 * ~rows.is_total[rows.row], (rows.row, rows.variable)), shape)
    shared = (incidence @ incidence.T).tocoo()
    own, other = rows.length[shared.row], rows.length[shared.col]
    is_twin = (shared.data == own) & (own == other)  # as the two sides of a range are
    is_crossing[shared.row[~is_twin & (2 * shared.data >= own)]] = False
    return np.asarray(is_crossing)


def _spans(rows: BoundedIntegers, order: Ints) -> Ints:
    place, starts = np.argsort(order)[rows.variable], np.cumsum(rows.length) - rows.length
    return np.asarray(np.maximum.reduceat(place, starts) - np.minimum.reduceat(place, starts))


def variable_order(rows: BoundedIntegers, is_total: Bools) -> Ints:
    """The variables from the top layer down, with no regard to the totals."""
    size = len(rows.lower)
    share = np.bincount(rows.variable, rows.reach / (np.abs(rows.room[rows.row]) + 1e-9), size)
    light_first = np.argsort(share, kind="stable")
    rows = rows.subset(~is_total)
    position = np.argsort(light_first)[rows.variable]
    incidence = sparse.csr_array(
        (np.ones(len(position), np.bool_), position, np.append(0, np.cumsum(rows.length))),
        shape=(len(rows.side), size),
    )
    if size > DIAGRAMS.greedy_size or rows.length @ rows.length > DIAGRAMS.greedy_pairs:
        return light_first[replace(rows, variable=position).banded_order()]
    adjacent = (incidence.T @ incidence).toarray(order="C") | np.eye(size, dtype=np.bool_)
    degree = adjacent.sum(axis=1)
    starts = np.argsort(degree, kind="stable")[: max(DIAGRAMS.greedy_steps // size**2, 2)]
    best, *scratch = np.empty((4, size), np.int64)
    _greedy(adjacent.ravel(), degree, starts, best, *scratch)
    return light_first[best[::-1]]


@entry
def _greedy(
    adjacent: Bools, degree: Ints, starts: Ints, best: Ints, order: Ints, unseen: Ints, state: Ints
) -> None:
    """Grow an order from the bottom, each time by the variable that adds least to the boundary.

    This is the usual greedy heuristic for vertex separation, which bounds a diagram's width.
    ``unseen[k]`` always counts the neighbours of ``k`` that are neither placed nor in the boundary.
    Of the orders from all starts, keep the one with the least sum of ``1.5 ** boundary``.
    """
    size, least = len(degree), math.inf
    outside, boundary, placed = 0, 1, 2
    for start in starts:
        for j in range(size):
            unseen[j], state[j] = degree[j], outside
        chosen, width, score = start, 0, 0.0
        for step in range(size):
            order[step] = chosen
            for j in range(size):
                if state[j] == outside and adjacent[chosen * size + j]:
                    state[j] = boundary
                    width += 1
                    for k in range(size):
                        unseen[k] -= adjacent[np.uint64(j * size + k)]
            state[chosen] = placed
            width -= 1
            score += math.exp(0.4 * min(width, 1000))
            if score >= least:
                break
            fewest = 4 * size
            for j in range(size):
                if state[j] != placed and 2 * unseen[j] - state[j] < fewest:
                    chosen, fewest = j, 2 * unseen[j] - state[j]
        if score < least:
            least = score
            for j in range(size):
                best[j] = order[j]
