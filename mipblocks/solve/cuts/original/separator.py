"""Runs one round of separation on the original variables, and keeps the best safe cuts."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.common.stopping import check_limits
from mipblocks.reformulate import Reformulation
from mipblocks.solve.cuts.cut_pool import LEAST_EFFICACY
from mipblocks.solve.cuts.original.clique import clique_cuts
from mipblocks.solve.cuts.original.cover import cover_cuts
from mipblocks.solve.cuts.original.inequalities import Inequalities
from mipblocks.solve.cuts.original.rounding import rounding_cuts
from mipblocks.solve.cuts.original.system import ZERO, Point, System
from mipblocks.solve.cuts.original.zero_half import zero_half_cuts
from mipblocks.solve.cuts.tuning import CUTS
from mipblocks.solve.master.node import Row
from mipblocks.solve.pricing.terms import Domain
from mipblocks.solve.search.twins import Twins

Separator = Callable[[Point], Inequalities | None]
FAMILIES: tuple[Separator, ...] = (clique_cuts, cover_cuts, zero_half_cuts, rounding_cuts)

DYNAMISM = 1e5  # the ratio of a cut's largest coefficient to its least
LARGEST_SIDE = 1e8  # of a cut whose largest coefficient is about 1


class OriginalCuts:
    """Separates on the sums over identical blocks, so every cut is symmetric in them.

    ``work`` is the effort so far in rough microseconds.
    """

    def __init__(
        self,
        problem: Reformulation,
        families: Sequence[Separator] = FAMILIES,
        twins: Twins | None = None,
    ) -> None:
        self.problem, self.families, self.twins = problem, families, twins
        self.work = 0.0

    @cached_property
    def _system(self) -> System:
        problem = self.problem
        matrix, lower, _ = problem.compact_rows
        sides = lower, problem.implied_compact_upper
        return System(matrix, *sides, problem.integer, len(problem.row_lower))

    @cached_property
    def _of_twins(self) -> System:
        """The border in the sums of twins. Spread over them, a task is too thin for a cover."""
        assert self.twins
        problem, first = self.problem, self.twins.first
        sides = problem.row_lower, problem.implied_row_upper
        return System(problem.matrix[:, first], *sides, problem.integer[first], len(sides[0]))

    def separate(self, z: Floats, domain: Domain) -> list[Row]:
        """Cuts that ``z`` violates, best first. They hold within ``domain``, not outside it."""
        self.work += CUTS.call_work
        if not len(self.problem.row_lower):
            return []
        point = self._point(z, domain)
        found = self._cuts_at(point)
        if twins := self.twins:
            sums, lower, upper = map(twins.sums, (z, point.lower, point.upper))
            upper = np.where(twins.has_several, np.minimum(upper, 1), upper)
            for cuts in self._cuts_at(Point(self._of_twins, sums, lower, upper)):
                found.append(Inequalities(cuts.matrix[:, twins.group], cuts.side))
        if not found:
            return []
        cuts = Inequalities.stacked(found)
        self.work += CUTS.cleaning_work + CUTS.cut_work * len(cuts)
        return _best(_cleaned(cuts, point), z)

    def _cuts_at(self, point: Point) -> list[Inequalities]:
        if not point.fractional.any():
            return []
        found = [cuts for family in self.families if (cuts := family(point))]
        self.work += point.work + CUTS.entry_work * point.system.rows.matrix.nnz
        return found

    def _point(self, z: Floats, domain: Domain) -> Point:
        problem = self.problem
        copies = problem.per_variable(problem.copies)
        lower = np.where(problem.integer, np.ceil(domain.lower - ZERO), domain.lower)
        upper = np.where(problem.integer, np.floor(domain.upper + ZERO), domain.upper)
        return Point(self._system, z, copies * lower, copies * upper)


def _cleaned(cuts: Inequalities, point: Point) -> Inequalities:
    """Tiny terms move into the side at their least value; the largest comes to lie in [1, 2)."""
    size = np.abs(cuts.value)
    largest = cuts.largest(size)
    tiny = size * DYNAMISM < largest[cuts.row]
    side = cuts.side - cuts.total(np.where(tiny, point.least_terms(cuts), 0))
    scale = np.ldexp(1.0, 1 - np.frexp(largest)[1])
    return cuts.rewritten(cuts.value * ~tiny * scale[cuts.row], side * scale)


def _best(cuts: Inequalities, z: Floats) -> list[Row]:
    cuts.matrix.sort_indices()
    efficacy = (cuts.matrix @ z - cuts.side) / np.sqrt(np.maximum(cuts.total(cuts.value**2), 1))
    usable = (efficacy > LEAST_EFFICACY) & (cuts.lengths > 0) & (np.abs(cuts.side) < LARGEST_SIDE)
    rows = np.flatnonzero(usable)
    distinct: dict[bytes, Row] = {}
    for row in rows[np.argsort(-efficacy[rows], kind="stable")]:
        check_limits()
        entries = cuts.entries(row)
        variables, coefficients = cuts.column[entries].copy(), cuts.value[entries].copy()
        cut = Row(variables, coefficients, -np.inf, float(cuts.side[row]))
        distinct.setdefault(variables.tobytes() + coefficients.round(9).tobytes(), cut)
        if len(distinct) == CUTS.original_cuts:
            break
    return list(distinct.values())
