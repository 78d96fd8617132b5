import numpy as np
import pytest

from examples import generators
from mipblocks.common.detector_names import SCORES
from mipblocks.common.errors import InputError
from mipblocks.detect import decompose, explain, job, promise
from mipblocks.detect.detectors import partitioners
from mipblocks.model import Decomposition, Model


@pytest.mark.parametrize("effort", ["quick", "full"])
@pytest.mark.parametrize(
    ("model", "border"),
    [
        (generators.bin_packing(items=20), 20),
        (generators.cutting_stock(items=6), 6),
        (generators.coloring(vertices=12), 12),
        (generators.p_median(sites=12), 13),
        (generators.assignment(agents=4, jobs=16), 16),
        (generators.lot_sizing(products=8, periods=12), 12),
        (generators.resource_allocation(periods=200), 0),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
def test_the_textbook_decomposition_comes_first(model, border, effort):
    found = decompose(generators.shuffled(model), effort=effort)
    assert found[0].border_rows == border
    assert (found[0].linking_columns == 0) == (border > 0)
    scores = [round(candidate.score, 9) for candidate in found]
    assert scores == sorted(scores, reverse=True)


def test_a_quick_search_that_is_convinced_calls_no_partitioner(monkeypatch):
    monkeypatch.delattr(partitioners, "metis")
    assert decompose(generators.lot_sizing(10, 8), effort="quick")[0].blocks == 10


@pytest.mark.slow
def test_a_seed_fixes_the_result_and_no_candidate_comes_twice(planted, partition):
    model, _ = planted(border=4, linking=2)
    runs = [decompose(model, detectors=["cut-rows", "arrowhead"], seed=3) for _ in range(2)]
    once, again = ([partition(found.row_block) for found in run] for run in runs)
    assert once == again
    assert len(once) > 1
    assert all(once.count(form) == 1 for form in once)


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (3, 0), (1, 1), (6, 6)])
@pytest.mark.parametrize("value", [0, 1])
def test_empty_and_full_matrices_have_no_structure(shape, value):
    assert decompose(Model(np.full(shape, value), row_upper=1)) == []


@pytest.mark.parametrize("seed", range(24))
def test_odd_little_models_give_valid_results(seed):
    random = np.random.default_rng(seed)
    rows, columns = random.integers(1, 12, size=2)
    model = Model(
        random.integers(-2, 3, (rows, columns)) * (random.random((rows, columns)) < 0.3),
        row_lower=random.choice([-np.inf, 0, 1], rows),
        row_upper=random.choice([np.inf, 1], rows),
        lower=random.choice([-np.inf, 0], columns),
        upper=random.choice([np.inf, 1], columns),
        integer=random.random(columns) < 0.7,
    )
    found = decompose(model, score=SCORES[seed % 4], effort="quick" if seed % 3 else "full")
    assert all(one.blocks > 1 and 0 <= one.score <= 1 and 0 <= promise(one) <= 1 for one in found)
    assert explain(found).endswith(".")


def test_the_number_of_blocks_can_be_chosen(planted):
    found = decompose(planted(blocks=6, border=2)[0], blocks=3, effort="quick")
    assert {candidate.blocks for candidate in found} == {3}


@pytest.mark.parametrize(
    "wrap", [np.array, list, lambda labels: [labels], lambda labels: iter([labels, labels])]
)
def test_users_can_pass_their_own_detector(wrap, planted, partition):
    model, labels = planted(border=2)

    def mine(_):
        return wrap(labels)

    found = decompose(model, detectors=[mine, lambda _: None])[0]
    assert (found.detector, partition(found.row_block)) == ("mine", partition(labels))


def test_the_time_limit_ends_the_search_with_what_it_has(planted, monkeypatch):
    model, labels = planted(border=2)

    def slow(_):
        monkeypatch.setattr(job.time, "monotonic", lambda: np.inf)
        yield Decomposition(model, labels)
        pytest.fail("the search went on")

    found = decompose(model, detectors=[slow, "dense"], time_limit=1000)
    assert [candidate.detector for candidate in found] == ["slow"]


@pytest.mark.parametrize("known", ["border", "one block", "a row of each block"])
def test_a_partial_decomposition_is_completed_and_respected(known, planted, partition):
    model, labels = planted(border=2)
    firsts = np.isin(np.arange(len(labels)), np.unique(labels, return_index=True)[1])
    fixed = {"border": labels < 0, "one block": labels == 0}.get(known, firsts | (labels < 0))
    found = decompose(model, partial=Decomposition(model, labels, open_rows=~fixed))
    assert partition(found[0].row_block) == partition(labels)
    for candidate in found:
        assert candidate.open_rows is None
        assert partition(candidate.row_block[fixed]) == partition(labels[fixed])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"detectors": ["magic"]}, "unknown detector 'magic'"),
        ({"detectors": [lambda _: [0, 1, 2]]}, "detector <lambda>: row_block must hold"),
        ({"score": "best"}, "unknown score"),
        ({"effort": "some"}, "unknown effort"),
        ({"blocks": 1}, "blocks must be"),
        ({"block_rows": 2.5}, "block_rows must be"),
        ({"seed": -1}, "seed must be"),
        ({"time_limit": np.nan}, "time_limit must be"),
        ({"partial": Decomposition(Model([[1]]), np.array([0]))}, "another model"),
    ],
)
def test_bad_options_are_refused_by_name(options, cause):
    with pytest.raises(InputError, match=cause):
        decompose(Model(np.eye(2)), **options)
