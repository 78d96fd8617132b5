import numpy as np
import pytest
from scipy.optimize import milp

from examples import generators
from mipblocks.solve.engines.branch_and_price.heuristics.destroy import destroy
from mipblocks.solve.engines.branch_and_price.heuristics.dives import RestartDiving
from mipblocks.solve.engines.branch_and_price.heuristics.diving import solve_residual


def best_solution(model, cost, lower, upper):
    rows = model.matrix, model.row_lower, model.row_upper
    options = {"mip_rel_gap": 0}
    found = milp(cost, integrality=1, bounds=(lower, upper), constraints=rows, options=options)
    return np.round(found.x)


@pytest.mark.parametrize("seed", range(6))
def test_a_small_part_is_solved_to_its_optimum_beside_the_kept_columns(root, seed):
    model = generators.assignment(6, 20, seed)
    start = root(model, seed=seed)
    search, worst = start.search, best_solution(model, -model.cost, 0, 1)
    assert search.tracker.offer(worst, "test")
    partial = destroy(start.visit, 0.6)
    residual = solve_residual(search, partial.node)

    heuristic = RestartDiving(search)
    assert heuristic._exhausts(residual)

    kept = np.isin(np.arange(120) // 20, search.pool.columns.block[partial.kept])
    best = best_solution(model, model.cost, worst * kept, np.where(kept, worst, 1))
    assert kept.any()
    assert search.tracker.best == model.objective(best) < model.objective(worst)
    assert search.tracker.incumbents[-1].source == "restart-diving"


def test_a_master_with_continuous_columns_is_left_to_the_dives(unsolved):
    assert not RestartDiving(unsolved(generators.lot_sizing()))._enumerates
