"""Orders a diagram's variables so that few decided ones share a row with undecided ones."""

import math
from dataclasses import replace

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Ints
from mipblocks.solve.native.kernels import entry
from mipblocks.solve.pricing.oracles.tuning import DIAGRAMS
from mipblocks.structure.integers import BoundedIntegers


def variable_order(rows: BoundedIntegers) -> Ints:
    """The variables from the top layer down."""
    size = len(rows.lower)
    share = np.bincount(rows.variable, rows.reach / (np.abs(rows.room[rows.row]) + 1e-9), size)
    light_first = np.argsort(share, kind="stable")
    rows = rows.subset(~rows.is_total)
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
