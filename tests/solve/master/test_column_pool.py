import numpy as np
import pytest

from mipblocks.model import Decomposition, Model
from mipblocks.reformulate import reformulate
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.node import Row
from mipblocks.solve.master.rows import MasterRows
from mipblocks.solve.pricing.terms import Box, Columns, Domain, Pair

BORDER_ROW = np.arange(1.0, 13)


@pytest.fixture
def pool():
    """For two blocks of six variables."""
    matrix = np.vstack([np.kron(np.eye(2), np.ones(6)), BORDER_ROW])
    model = Model(matrix, row_upper=5, lower=-2, upper=2, integer=True)
    return ColumnPool(reformulate(Decomposition(model, [0, 1, -1]), reduce=False))


def random_points(count, least=-2, most=2):
    return np.random.default_rng(0).integers(least, most + 1, (count, 6)).astype(float)


def test_equal_points_of_a_block_share_one_id_while_the_pool_grows(pool):
    points = random_points(6000)
    ids = np.concatenate([pool.add_points(1, part) for part in np.split(points, 12)])
    assert len(pool) == len(np.unique(points, axis=0))
    assert np.array_equal(pool.dense(1, ids), points)
    assert np.array_equal(pool.add_points(1, points), ids)


def test_the_origins_of_two_blocks_are_two_columns(pool):
    assert pool.add_points(0, np.zeros((1, 6))) != pool.add_points(1, np.zeros((1, 6)))


def test_kept_and_resting_columns_are_found_under_their_new_ids(pool):
    points = np.unique(random_points(50), axis=0)
    ids = pool.add_points(0, points)
    pool.rest(ids[[7]])
    renumbered = pool.keep(ids[::3])
    assert len(pool) == len(ids[::3]) + 1
    assert np.array_equal(pool.dense(0, renumbered[ids[::3]]), points[::3])
    assert np.array_equal(pool.dense(0, pool.resting), points[[7]])


def test_a_domain_allows_exactly_the_points_within_its_bounds(pool):
    points = random_points(2000)
    lower, upper = np.array([1.0, -2, -1, 0, -2, -2]), np.array([2.0, -1, 1, 2, 0, 2])
    domain = Domain(np.append(np.ones(6), lower), np.append(np.ones(6), upper))
    inside = ((lower <= points) & (points <= upper)).all(axis=1)
    assert inside.any()
    assert np.array_equal(pool.allowed(pool.add_points(1, points), domain), inside)


def test_pairs_bind_the_points_of_their_own_block(pool):
    points = random_points(100, 0, 1)
    domain = Domain(np.zeros(12), np.ones(12), (Pair(0, 0, 1, True), Pair(0, 2, 3, False)))
    obeying = (points[:, 0] == points[:, 1]) & (points[:, 2] + points[:, 3] <= 1)
    assert np.array_equal(pool.allowed(pool.add_points(0, points), domain), obeying)
    assert pool.allowed(pool.add_points(1, points), domain).all()


def test_a_ray_is_allowed_only_while_nothing_bounds_its_direction(pool):
    start, variables, block = np.array([0, 2]), np.array([0, 1]), np.array([0])
    ray = pool.add(Columns(start, variables, np.array([1.0, -1]), block, np.array([True])))
    endless, bounded = np.full(12, np.inf), np.full(12, 3.0)
    first = np.arange(12) == 0
    assert pool.allowed(ray, Domain(np.where(first, bounded, -endless), endless))
    assert not pool.allowed(ray, Domain(-endless, bounded))
    assert not pool.allowed(ray, Domain(-bounded, endless))


def test_master_entries_follow_the_definition_of_each_kind_of_row(pool):
    extra = (
        Row(np.array([1, 7]), np.array([2.0, -3.0]), 0, 1),
        Row(np.array([0, 6, 7, 8]), np.array([1.0, 1, 2, 1]), -np.inf, 1, divisor=2),
        Row(
            np.zeros(0, np.int64), np.zeros(0), 0, 1, box=Box(1, ((6, True, 1.0), (9, False, 2.0)))
        ),
        Row(np.zeros(0, np.int64), np.zeros(0), 0, 1, box=Box(0, ((0, False, 1.0),))),
    )
    points = random_points(60, 0, 2)
    entries = MasterRows(pool.problem, extra).entries(pool.columns, pool.add_points(1, points))
    expected = [
        np.zeros(60),
        np.ones(60),
        points @ BORDER_ROW[6:],
        -3 * points[:, 1],
        points[:, :3] @ [1, 2, 1] // 2,
        (points[:, 0] >= 1) & (points[:, 3] <= 1),
        np.zeros(60),
    ]
    assert np.array_equal([entries.times(unit) for unit in np.eye(7)], expected)
