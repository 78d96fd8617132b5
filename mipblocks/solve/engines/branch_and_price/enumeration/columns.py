"""Solves a node over a list of columns: by exact cover when the rows allow, or as a MIP."""

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.solve.engines.branch_and_price.enumeration.exact_cover import Cover, exact_cover
from mipblocks.solve.engines.branch_and_price.tuning import ENUMERATION
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.pricing.terms import Columns
from mipblocks.solve.search.state import Search
from mipblocks.solve.search.sub_mip import master_model, offer_master_solution, solve_sub_mip

SOURCE = "enumeration"


def within_gap(search: Search, relaxation: Relaxation, target: float, limit: int) -> Columns | None:
    """Every column that a solution better than ``target`` could use; None if they are too many."""
    if (point := relaxation.centre) is None:
        return None
    gap = search.objective.below(target) - point.bound + 1e-9 * max(abs(target), 1.0)
    domain = search.lagrangian(relaxation.node, relaxation.master.rows.border).domain
    return search.pricer.enumerate(point.prices, domain, point.priced.bounds + gap, limit)


def suits_exact_cover(search: Search) -> bool:
    """Whether listing columns for `by_exact_cover` is likely to be of use."""
    problem = search.problem
    is_plain = not len(problem.master_columns) and _are_natural(problem.matrix.data)
    return is_plain and search.pricer.can_enumerate and search.settings.uses("enumeration")


def by_exact_cover(
    search: Search, solved: Relaxation, columns: Columns, target: float, work: float, source: str
) -> bool:
    """Seek a solution better than ``target``, and say whether the search was complete. It is not
    when the master is of another kind, or when the best cover breaks a row that is out of it."""
    point, improving = solved.centre, search.objective.below(target)
    assert point is not None
    problem, lagrangian = search.problem, solved.lagrangian
    rows, fixed = lagrangian.rows, solved.node.fixed
    entries = rows.entries(columns, np.arange(len(columns.block)))
    if len(problem.master_columns) or not _are_natural(entries.values):
        return False
    cost = columns.entries.times(problem.cost)
    reduced = np.maximum(cost - entries.times(point.duals) - point.priced.bounds[columns.block], 0)
    order = np.argsort(reduced, kind="stable")
    entries = entries.select(order)
    masks = np.zeros((len(order), len(rows) // 64 + 1), dtype=np.int64)
    owner = np.arange(len(order)).repeat(np.diff(entries.start))
    np.add.at(masks.ravel(), owner * masks.shape[1] + entries.rows // 64, 1 << (entries.rows % 64))
    upper = rows.upper.copy()
    upper[len(problem.blocks) : rows.first_extra] = problem.implied_row_upper[rows.kept]
    sides = np.ceil(lagrangian.row_lower - 1e-6), np.floor(upper - lagrangian.used + 1e-6)
    if np.any(sides[1] < 0):
        return True
    slack_price = np.maximum(-point.duals, 0)
    cover = Cover(
        entries, masks, reduced[order], cost[order], *sides, slack_price, len(problem.blocks)
    )

    best = np.zeros(problem.copies.sum(), dtype=np.int64)
    budget = int(work * ENUMERATION.ticks_per_work)
    paid = float(problem.cost @ lagrangian.taken)
    bound = point.bound - 1e-9 * max(abs(improving), 1.0) - paid
    margin = 0.99 * search.objective.step
    size, effort = exact_cover(cover, bound, improving - paid, margin, budget, best)
    search.other_work += effort / ENUMERATION.ticks_per_work + len(entries.rows) / 15
    if size >= 0:
        ids = np.concatenate([fixed, search.pool.add(columns, order[best[:size]])])
        if search.breaks_rows(rows.border, search.pool.total(ids)):
            return False
        if not search.solutions.offer(ids, np.ones(len(ids)), np.zeros(0), source):
            return False
    return effort <= budget


def by_mip(search: Search, node: Node, ids: Ints, improving: float, work: float) -> bool:
    """Whether the search was complete."""
    model, cutoff = master_model(search, node, ids), improving + search.objective.step / 2
    x, is_complete = solve_sub_mip(search, model, cutoff, work=work)
    return (x is None or offer_master_solution(search, node, ids, x, SOURCE)) and is_complete


def _are_natural(values: Floats) -> bool:
    return bool(np.all((values > 0) & (values == np.floor(values))))
