"""Defines the tolerances that the whole library shares, and what each is relative to.

The engines work on the scaled model, in which a typical term of each row is about 1.
"""

import numpy as np

from mipblocks.common.arrays import Floats

# As in SCIP and HiGHS, a bound this large is no bound.
INFINITY = 1e20
# How far a solution may miss a row or a bound: relative to its value, or to 1 if that is more.
FEASIBILITY = 1e-6
# That value counts as no more than so many of the row's least terms, or a big M would excuse all.
MOST_TERMS = 1e3
# How far an engine lets a row be missed where no point meets it. The rest is for its own rounding.
LEEWAY = 0.98 * FEASIBILITY
# How far an integer column may lie from a whole number, before it is rounded and checked.
INTEGRALITY = 1e-6
# The gap of an optimal solution: relative to its objective value, with or without the constant.
OPTIMALITY = 1e-6
# The error of a computed sum: relative to the sum of its terms' magnitudes.
ROUNDING = 1e-15
# The same where the terms come from a solved linear system, as duals and LP solutions do.
SOLVE_ERROR = 1e-13
# A coefficient this small, beside 1 and beside its row's other terms, is left over from rounding.
NOISE_IN_MATRIX = 1e-11
# So is this much in a side or a bound: relative to a typical term, or to 1 if that is less.
NOISE_IN_LIMITS = 1e-10
# The same where taking it for noise loses no solution. Eight printed digits leave about as much.
NOISE_TO_RELAX = 5e-8
# The ratio of two coefficients in a row from which SCIP's verdict on it is not trusted.
WIDE_ROW = 1e7


def row_slack(activity: Floats, least_term: Floats) -> Floats:
    """How far rows of the scaled model may be missed at these activities.

    >>> row_slack(np.array([0.0, 50.0, 1e9]), np.ones(3)).round(9).tolist()
    [1e-06, 5e-05, 0.001]
    """
    counted = np.minimum(np.abs(activity), MOST_TERMS * least_term)
    return FEASIBILITY * np.maximum(counted, 1.0)
