"""Lists the splits whose decisions the pricers can honour. Together they need not be complete."""

import math
from functools import partial

import numpy as np

from mipblocks.common.arrays import Bools
from mipblocks.model.tolerances import INTEGRALITY
from mipblocks.solve.engines.branch_and_price.branching.brancher import BARELY_FRACTIONAL, Rule
from mipblocks.solve.engines.branch_and_price.branching.generic import component_bounds
from mipblocks.solve.engines.branch_and_price.branching.ryan_foster import RyanFoster
from mipblocks.solve.engines.branch_and_price.branching.split import Split
from mipblocks.solve.engines.own_pricers.graphs import GraphKind
from mipblocks.solve.engines.own_pricers.kind import USED
from mipblocks.solve.engines.own_pricers.problem import OpenProblem
from mipblocks.solve.engines.own_pricers.search import OpenSearch
from mipblocks.solve.master.node import bounds_around, none_or_some, rows_around
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.solutions import fractional


def rules(search: OpenSearch) -> list[Rule]:
    """A row on a sum only changes the prices, so any pricer bears one on its count of columns or
    on its coefficients. Any other feature of a function's has no price, and takes only bounds."""
    problem = search.problem
    split, every = problem.n_block_variables, np.arange(len(problem.cost))
    is_own, is_count = every >= split, np.isin(every, problem.start[:-1] + USED)

    def of_kinds(flags: list[bool]) -> Bools:
        return np.pad(np.array(flags, dtype=bool)[problem.block_of], (0, len(every) - split))

    is_arc = of_kinds([isinstance(kind, GraphKind) for kind in problem.kinds])
    in_rows = np.bincount(problem.matrix.indices, minlength=len(every)) > 0
    is_priced = is_count | in_rows | of_kinds([kind.mixes for kind in problem.kinds])
    by_bounds = problem.single & problem.bounded & ~is_arc
    on = partial(partial, _on_variables, problem, by_bounds)
    return [
        on(is_own),
        on(is_count & (len(problem.kinds) > 1 or is_arc.any())),
        on(is_arc | (problem.single & (problem.bounded | is_priced))),
        RyanFoster(search.pool),
        partial(component_bounds, search.pool),
        on(is_priced),
        on(by_bounds, tolerance=BARELY_FRACTIONAL),
    ]


def _on_variables(
    problem: OpenProblem,
    by_bounds: Bools,
    wanted: Bools,
    relaxation: Relaxation,
    tolerance: float = INTEGRALITY,
) -> list[Split]:
    domain, splits = relaxation.node.domain, []
    z = np.where(by_bounds, np.clip(relaxation.z, domain.lower, domain.upper), relaxation.z)
    for j in np.flatnonzero(wanted & problem.integer & fractional(z, tolerance)).tolist():
        below = math.floor(z[j])
        if by_bounds[j]:
            children = partial(bounds_around, j, below)
        elif problem.bounded[j] and below == domain.lower[j] == 0:
            children = partial(none_or_some, np.array([j]))
        else:
            children = partial(rows_around, np.array([j]), below)
        splits.append(Split(j, float(z[j] - below), children))
    return splits
