import numpy as np
import pytest

from benchmarks.random_models import random_decomposition
from benchmarks.referees import integer_points, is_tiny
from examples.generators import assignment
from mipblocks.model import Decomposition
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.search.fixing import Fixing


def assignments():
    for seed in range(8):
        model = assignment(agents=2, jobs=7, seed=seed)
        yield Decomposition(model, np.append(np.full(7, -1), [0, 1]))


def tiny(family, count):
    for seed in range(count):
        decomposition = random_decomposition(seed, family)
        if is_tiny(decomposition.model):
            yield decomposition


@pytest.mark.parametrize(
    "decompositions",
    [assignments, lambda: tiny("chain", 25), lambda: tiny("mixed", 150)],
    ids=["choice rows", "linking columns", "copies and master columns"],
)
def test_fixing_keeps_every_solution_below_its_threshold(search_of, decompositions):
    random, restricted = np.random.default_rng(0), 0
    for decomposition in decompositions():
        model, search = decomposition.model, search_of(decomposition, without=("presolve",))
        problem, root = search.problem, search.root()
        outcome = root and search.relax(root, slack=None)
        if (
            not isinstance(outcome, Relaxation)
            or (problem.implied_row_upper < problem.row_upper).any()
        ):
            continue
        bounds = np.ceil(model.lower), np.floor(model.upper)
        solutions = integer_points(model.matrix, model.row_lower, model.row_upper, *bounds)
        values = search.objective.inner(
            search.tracker.sign * (solutions @ model.cost + model.offset)
        )
        shaken = outcome.centre.duals * random.uniform(0.95, 1.05, len(outcome.centre.duals))
        for point in (outcome.centre, outcome.lagrangian.evaluate(shaken)):
            for best in np.argsort(values)[:6]:
                threshold = values[best] + 1e-7 * max(abs(values[best]), 1)
                found = Fixing(problem).restriction(root, outcome.lagrangian, point, threshold)
                restricted += found is not None
                domain = search.propagator.restrict(root, found).domain if found else root.domain
                points, masters = problem.split(solutions[best])
                assert np.all(
                    domain.lower <= np.concatenate([*(p.min(0) for p in points), masters])
                )
                assert np.all(
                    domain.upper >= np.concatenate([*(p.max(0) for p in points), masters])
                )
    assert restricted > 10
