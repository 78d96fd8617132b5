from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest
from scipy import sparse

from mipblocks.model import Decomposition, Model, colours, symmetry
from mipblocks.model.symmetry import identical_blocks

BLOCK = np.array([[2.0, 3, 0, 1], [0, 1, 1, -1]])


def copies(count=3):
    return {
        "matrix": np.vstack([np.kron(np.eye(count), BLOCK), np.tile([1, 1, 0, 2], count)]),
        "cost": np.tile([1.0, 2, 3, 0], count),
        "lower": np.zeros(4 * count),
        "upper": np.ones(4 * count),
        "integer": np.ones(4 * count),
        "row_lower": np.zeros(2 * count + 1),
        "row_upper": np.append(np.tile([4.0, 1], count), 5),
    }, np.append(np.repeat(np.arange(count), 2), -1)


def shuffle(data, labels, seed=0):
    random = np.random.default_rng(seed)
    rows, columns = (random.permutation(size) for size in data["matrix"].shape)
    moved = {
        key: value[rows if key.startswith("row") else columns]
        for key, value in data.items()
        if key != "matrix"
    }
    return Decomposition(Model(data["matrix"][rows][:, columns], **moved), labels[rows])


def graphs(*edge_lists, seed):
    """One block of packing rows for each graph, with nothing else to tell the vertices apart."""
    blocks = [np.eye(np.max(edges) + 1)[np.array(edges)].sum(axis=1) for edges in edge_lists]
    labels = np.repeat(np.arange(len(blocks)), [len(block) for block in blocks])
    return shuffle({"matrix": sparse.block_diag(blocks).toarray()}, labels, seed)


def cycle(*vertices):
    return list(zip(vertices, np.roll(vertices, 1), strict=True))


def checked_sizes(decomposition):
    """The numbers of copies, after checking the alignment without the code under test."""
    model, labels = decomposition.model, decomposition.row_block
    matrix, classes = model.matrix.toarray(), identical_blocks(decomposition)

    def description(columns):
        (block,) = set(decomposition.column_block[columns])
        rows = np.column_stack([matrix[:, columns], model.row_lower, model.row_upper])
        data = np.vstack([model.cost, model.lower, model.upper, model.integer, matrix[labels < 0]])
        return sorted(rows[labels == block].tolist()), data[:, columns].tolist()

    for members in classes:
        assert all(description(copy) == description(members[0]) for copy in members)
    listed = sorted(column for members in classes for column in members.ravel())
    assert listed == np.flatnonzero(decomposition.column_block >= 0).tolist()
    return sorted(len(members) for members in classes)


@pytest.fixture(params=["hashes", "colliding hashes"])
def any_hashes(request, monkeypatch):
    if request.param == "colliding hashes":
        for module in (colours, symmetry):
            monkeypatch.setattr(module, "mix", np.zeros_like)
        monkeypatch.setattr(colours, "TIES", replace(colours.TIES, work=0))


@pytest.mark.parametrize("seed", range(5))
def test_shuffled_copies_are_aligned(seed):
    assert checked_sizes(shuffle(*copies(5), seed)) == [5]


@pytest.mark.parametrize(
    ("field", "where"),
    [
        *((field, 9) for field in ("cost", "lower", "upper", "integer")),
        ("row_lower", 4),
        ("row_upper", 5),
        ("matrix", (4, 8)),
        ("matrix", (6, 8)),
        ("matrix", (6, 10)),
    ],
)
def test_the_smallest_difference_sets_a_block_apart(field, where, any_hashes):
    data, labels = copies()
    data[field][where] = 0 if field == "integer" else np.nextafter(data[field][where], 9)
    assert checked_sizes(Decomposition(Model(**data), labels)) == [1, 2]


def test_the_same_coefficients_in_other_border_rows_are_a_difference(any_hashes):
    model = Model([[1, 2, 0, 0], [0, 0, 1, 2], [1, 0, 0, 0], [0, 0, 1, 0]])
    assert checked_sizes(Decomposition(model, np.array([0, 1, -1, -1]))) == [1, 1]


def test_blocks_of_other_sizes_are_different(any_hashes):
    model = Model([[1, 1, 0, 0, 0, 0, 0], [0, 0, 1, 1, 1, 0, 0], *[[0, 0, 0, 0, 0, 1, 1]] * 2])
    assert checked_sizes(Decomposition(model, np.array([0, 1, 2, 2]))) == [1, 1, 1]


def test_negative_zero_is_zero():
    data, labels = copies()
    data["cost"][3] = -0.0
    assert checked_sizes(shuffle(data, labels)) == [3]


def test_blocks_at_a_linking_column_stand_alone_and_need_a_column_to_be_listed():
    model = Model([[1, 0, 1], [0, 1, 1], [0, 0, 1]])
    decomposition = Decomposition(model, np.arange(3))
    assert [members.tolist() for members in identical_blocks(decomposition)] == [[[0]], [[1]]]
    assert decomposition.distinct_blocks == 3


def test_no_blocks_give_no_classes():
    assert identical_blocks(Decomposition(Model([[1, 1]]), np.array([-1]))) == []


@pytest.mark.parametrize("seed", range(5))
def test_regular_graphs_that_refinement_cannot_tell_apart_are_sorted_out(seed):
    one = cycle(*range(12))
    three = cycle(0, 1, 2) + cycle(3, 4, 5) + cycle(*range(6, 12))
    assert checked_sizes(graphs(one, three, three, one, three, seed=seed)) == [2, 3]


def test_many_interchangeable_columns_do_not_exhaust_the_search(monkeypatch):
    monkeypatch.setattr(colours, "TIES", replace(colours.TIES, work=0))
    block = np.kron([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1], [1, 0, 0, 1]], np.ones(60))
    data = {"matrix": np.kron(np.eye(3), block)}
    assert checked_sizes(shuffle(data, np.repeat(np.arange(3), 4))) == [3]


@pytest.mark.parametrize("seed", range(25))
def test_classes_agree_with_trying_every_permutation(seed):
    random = np.random.default_rng(seed)
    blocks = [np.vstack([random.random((2, 4)) < 0.5, np.ones(4)]) for _ in range(12)]
    forms = [
        min(sorted(block[:, order].tolist()) for order in permutations(range(4)))
        for block in blocks
    ]
    expected = sorted(np.unique(forms, axis=0, return_counts=True)[1])
    data = {"matrix": sparse.block_diag(blocks).toarray()}
    assert checked_sizes(shuffle(data, np.repeat(np.arange(12), 3), seed)) == expected
