"""Recognises a reformulation whose blocks are all knapsacks that a costly switch opens."""

from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse
from mipblocks.common.stopping import check_limits
from mipblocks.reformulate import Reformulation
from mipblocks.simplify.bounds import implied_bounds
from mipblocks.solve.engines.switches.covers import Covers, covers_of
from mipblocks.solve.engines.switches.tuning import SWITCH_TREE
from mipblocks.solve.lp.dual_bound import FAR
from mipblocks.solve.small_mip.programs import SparseLines, lines_of
from mipblocks.structure.mixed_knapsack import NO_SWITCH, MixedKnapsack, mixed_knapsack

CLOSED, OPEN, FREE = range(3)  # the first two are also the sides of a branching


class SwitchedBlocks(NamedTuple):
    """Block ``b`` has the entries of ``z`` from ``first[b]`` up to ``first[b + 1]``.

    When it is open, its amounts lie between 0 and ``span``, and their ``weight`` within its
    ``capacity``. When it is closed, they are 0. The master variables make a last block that is
    always open. The switches have no span and no weight. ``columns`` are those of the border.
    """

    first: Ints
    switch: Ints
    capacity: Floats
    state: Ints
    cost: Floats
    weight: Floats
    span: Floats
    integer: Bools
    columns: SparseLines
    row_lower: Floats
    row_upper: Floats
    covers: Covers


def switched_blocks(problem: Reformulation) -> SwitchedBlocks | None:
    """None unless they all fit, and both opening them and using them have their costs.

    Where either is free, many choices of switches tie, and the usual tree does better.
    """
    masters = slice(problem.n_block_variables, None)
    fewest, share = SWITCH_TREE.fewest_switches, SWITCH_TREE.costly_share
    if len(problem.blocks) < fewest or problem.has_linking_columns:
        return None
    if not (problem.sums_split and problem.has_all_rows and problem.single.all()):
        return None
    first = np.append(problem.start, len(problem.cost))
    weight, span = np.zeros((2, len(problem.cost)))
    switch, capacity = np.full(len(first) - 1, NO_SWITCH), np.zeros(len(first) - 1)
    state = np.full(len(switch), OPEN)
    for b, block in enumerate(problem.blocks):
        check_limits()
        own, knapsack = problem.variables(b), mixed_knapsack(block)
        if knapsack is None or (opened := _when_open(knapsack)) is None:
            return None
        weight[own], span[own], capacity[b] = opened
        if knapsack.switch != NO_SWITCH:
            switch[b] = first[b] + knapsack.switch
            state[b] = OPEN if (knapsack.lower[0] > knapsack.upper[0]).any() else FREE
    span[masters] = problem.upper[masters]
    if (span > FAR).any():
        _, most = implied_bounds(problem.compact_model(problem.lower, problem.upper))
        span = np.minimum(span, most)
    is_costly = problem.cost[switch[state == FREE]] > 0
    if problem.lower[masters].any() or (span > FAR).any() or problem.integer[masters].any():
        return None
    if is_costly.sum() < max(fewest, share * len(problem.blocks)):
        return None
    if np.count_nonzero(problem.cost[span > 0]) < share * np.count_nonzero(span):
        return None
    columns: Sparse = problem.matrix.T.tocsr()
    return SwitchedBlocks(
        *(first, switch, capacity, state, problem.cost, weight, span, problem.integer),
        *(lines_of([columns]), problem.row_lower, problem.row_upper),
        covers_of(problem, first, weight),
    )


def _when_open(knapsack: MixedKnapsack) -> tuple[Floats, Floats, float] | None:
    """Weights, spans and the capacity, if the amounts start from 0 and closing leaves no other."""
    weight, capacity, y = knapsack.weight.copy(), knapsack.capacity, knapsack.switch
    (low_off, low_on), (high_off, high_on) = knapsack.lower.copy(), knapsack.upper.copy()
    if y != NO_SWITCH:
        if low_on[y] > high_on[y]:
            return None
        capacity -= weight[y]
        low_on[y] = high_on[y] = weight[y] = 0.0
        if not (low_off > high_off).any():
            is_shut = (high_off == 0) | ((weight > 0) & (knapsack.capacity == 0))
            if low_off.any() or knapsack.capacity < 0 or not is_shut.all():
                return None
    if low_on.any() or (weight < 0).any() or (high_on < 0).any() or capacity < 0:
        return None
    return weight, high_on, min(capacity, float(weight[weight > 0] @ high_on[weight > 0]))
