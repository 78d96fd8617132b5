import itertools
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

from mipblocks import Decomposition, Model
from mipblocks.model import BORDER
from mipblocks.reformulate import reformulate
from mipblocks.solve.cuts.original.clique import clique_cuts
from mipblocks.solve.cuts.original.cover import cover_cuts
from mipblocks.solve.cuts.original.rounding import rounding_cuts
from mipblocks.solve.cuts.original.separator import DYNAMISM, FAMILIES, OriginalCuts
from mipblocks.solve.cuts.original.zero_half import zero_half_cuts
from mipblocks.solve.pricing.terms import Domain

INF = np.inf


def separate(family, matrix, side, z, *, n_border=None, lower=0, upper=1, integer=True):
    """Cuts of ``matrix @ z <= side`` as dense rows with the side last."""
    matrix, side, n = np.array(matrix, float), np.array(side, float), len(z)
    lowest = np.full_like(side, -INF)
    problem = SimpleNamespace(
        row_lower=lowest[:n_border],
        compact_rows=(sparse.csr_array(matrix), lowest, side),
        implied_compact_upper=side,
        integer=np.full(n, integer),
        copies=None,
        per_variable=lambda _: np.ones(n),
    )
    domain = Domain(np.full(n, lower, float), np.full(n, upper, float))
    cuts = OriginalCuts(problem, [family]).separate(np.array(z, float), domain)
    return [[*np.bincount(cut.variables, cut.coefficients, n), cut.upper] for cut in cuts]


def test_a_cover_is_complemented_and_lifted():
    cuts = separate(cover_cuts, [[5, 5, -5, 11]], [7], [1, 0.7, 0.3, 0])
    assert cuts == [[0.5, 0.5, -0.5, 1, 0.5]]


@pytest.mark.parametrize("family", [clique_cuts, zero_half_cuts])
def test_a_triangle_of_border_and_block_rows_is_cut(family):
    rows = [[1, 1, 0], [0, 1, 1], [1, 0, 1]]
    assert separate(family, rows, [1, 1, 1], [0.5] * 3, n_border=1) == [[1, 1, 1, 1]]


def test_an_odd_cycle_is_cut_by_zero_half_but_holds_no_clique():
    rows = np.eye(5) + np.roll(np.eye(5), 1, axis=1)
    assert separate(zero_half_cuts, rows, [1] * 5, [0.5] * 5) == [[1, 1, 1, 1, 1, 2]]
    assert separate(clique_cuts, rows, [1] * 5, [0.5] * 5) == []


def test_rounding_aggregates_a_block_row_and_substitutes_a_variable_bound():
    # A demand of 3 comes from stock s or a delivery d, which needs production x and a setup y.
    rows = [[-1, -1, 0, 0], [0, 1, -1, 0], [0, 0, 1, -10]]
    options = {"n_border": 1, "upper": [INF, INF, INF, 1], "integer": [False] * 3 + [True]}
    (cut,) = separate(rounding_cuts, rows, [-3, 0, 0], [0, 3, 3, 0.3], **options)
    assert np.array(cut) / -cut[0] == pytest.approx([-1, 0, 0, -3, -3])


def test_a_tiny_coefficient_is_dropped_at_its_worst_value():
    options = {"upper": [5, 1000], "integer": [True, False]}
    (cut,) = separate(rounding_cuts, [[1, -1e-7]], [1.5], [1.5, 0], **options)
    assert cut == pytest.approx([1, 0, 1.0002])
    options["upper"] = [5, INF]
    assert separate(rounding_cuts, [[1, -1e-7]], [1.5], [1.5, 0], **options) == []


def random_model(random):
    """Five or six integer variables, of which a row boxes in the free one, and continuous ones."""
    n, mixed = random.integers(5, 7), random.random() < 0.5
    lower, upper = np.zeros(n + 2 * mixed), np.ones(n + 2 * mixed)
    integer = np.arange(len(lower)) < n
    if random.random() < 0.5:
        lower[:2], upper[:2] = random.integers(-2, 1, 2), random.integers(0, 4, 2)
    upper[n:], lower[n:] = random.choice([4.5, INF], 2 * mixed), random.choice([0, -2, -INF])
    size = random.choice([1, 3, 9])
    matrix = random.integers(-size, size + 1, (6, len(lower))) * random.choice([1, 1, 1, 0.37])
    matrix = matrix * (random.random(matrix.shape) < random.choice([0.4, 0.8]))
    if mixed:
        matrix[4:] = 0
        matrix[4, [2, n]], matrix[5, [3, n + 1]] = (-3.5, 1), random.choice([-2, 1.5], 2)
    inside = np.clip(random.integers(0, 2, len(lower)), lower, upper)
    side = matrix @ inside + random.choice([0, 0, 1, size // 2], 6)
    ranges = [np.arange(low, high + 1) for low, high in zip(lower[:n], upper[:n], strict=True)]
    grid = np.array(list(itertools.product(*ranges)))
    if random.random() < 0.3:
        box = np.eye(len(lower))[0]
        matrix, side = np.vstack([matrix, box, -box]), np.append(side, [upper[0], -lower[0]])
        lower[0], upper[0] = -INF, INF
    return matrix, side, {"lower": lower, "upper": upper, "integer": integer}, grid


def extreme_points(matrix, side, lower, upper, grid):
    """Every integer point, with each vertex of its two continuous variables within a wide box."""
    n = grid.shape[1]
    if n == len(lower):
        return grid[(grid @ matrix.T <= side + 1e-9).all(axis=1)]
    normals = np.vstack([matrix[:, n:], np.eye(2), -np.eye(2)])
    box = np.minimum(np.append(upper[n:], -lower[n:]), 1000)
    sides = np.hstack([side - grid @ matrix[:, :n].T, np.tile(box, (len(grid), 1))])
    points = []
    for pair in map(list, itertools.combinations(range(len(normals)), 2)):
        if abs(np.linalg.det(normals[pair])) > 1e-9:
            corner = np.linalg.solve(normals[pair], sides[:, pair].T).T
            feasible = (corner @ normals.T <= sides + 1e-9).all(axis=1)
            points.append(np.hstack([grid, corner])[feasible])
    return np.vstack(points)


@pytest.mark.slow
def test_no_family_cuts_off_a_feasible_point():
    random, counts = np.random.default_rng(0), dict.fromkeys(FAMILIES, 0)
    for _ in range(200):
        matrix, side, options, grid = random_model(random)
        points = extreme_points(matrix, side, options["lower"], options["upper"], grid)
        box = np.column_stack([options["lower"], options["upper"]]).clip(-20, 20)
        z = linprog(random.normal(size=len(box)), matrix, side, bounds=box).x
        for family in FAMILIES:
            for *row, upper in separate(family, matrix, side, z, n_border=3, **options):
                counts[family] += 1
                assert (points @ row).max() <= upper + 1e-7 < z @ row
                sizes = np.abs(row)[np.nonzero(row)]
                assert 1 <= sizes.max() <= min(2, DYNAMISM * sizes.min())
    assert min(counts.values()) >= 10


def test_cuts_on_identical_blocks_hold_for_every_sum_and_come_best_first():
    random, count = np.random.default_rng(1), 0
    grid = np.array(list(itertools.product([0, 1], repeat=9)))
    for _ in range(60):
        weights, border = random.integers(2, 6, (1, 3)), random.integers(1, 8, (2, 3))
        matrix = np.vstack([np.tile(border, 3), np.kron(np.eye(3), weights)])
        side = np.append(random.integers(8, 20, 2), [weights.sum() - 1] * 3)
        cost = np.tile(-random.integers(1, 9, 3), 3)
        model = Model(matrix, cost=cost, row_upper=side, upper=1, integer=True)
        decomposition = Decomposition(model, np.array([BORDER, BORDER, 0, 1, 2]))
        problem = reformulate(decomposition, reduce=False)
        assert problem.copies.tolist() == [3]
        z = linprog(cost, matrix, side, bounds=(0, 1)).x[problem.members[0]].sum(axis=0)
        sums = grid[(grid @ matrix.T <= side).all(axis=1)][:, problem.members[0]].sum(axis=1)
        separator, efficacies = OriginalCuts(problem), []
        for cut in separator.separate(z, Domain(problem.lower, problem.upper)):
            assert (sums[:, cut.variables] @ cut.coefficients).max() <= cut.upper + 1e-9
            violation = z[cut.variables] @ cut.coefficients - cut.upper
            efficacies.append(violation / np.linalg.norm(cut.coefficients))
        assert (np.diff(efficacies) <= 1e-9).all()
        assert separator.work > 0
        count += len(efficacies)
    assert count >= 20
