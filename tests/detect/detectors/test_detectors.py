import numpy as np
import pytest

from examples import generators
from mipblocks.common.host.child_process import ChildProcess, OutOfTime
from mipblocks.detect import decompose, job
from mipblocks.detect.detectors import partitioners
from mipblocks.detect.detectors.partitioning import block_counts
from mipblocks.model import Model


def first(model, detector, **options):
    return decompose(model, detectors=[detector], effort="quick", **options)[0]


def test_independent_parts_need_no_border(planted, partition):
    model, labels = planted()
    found = decompose(model, effort="quick")[0]
    assert (found.detector, partition(found.row_block)) == ("components", partition(labels))


@pytest.mark.parametrize("detector", ["refinement", "nonzeros", "dense", "greedy"])
def test_capacity_rows_are_found_without_names(detector):
    found = first(generators.shuffled(generators.lot_sizing(10, 8)), detector)
    assert (found.blocks, found.border_rows) == (10, 8)


def test_names_give_away_a_border_that_nothing_else_marks(planted, partition):
    model, labels = planted(border=3)
    names = [f"{'shared' if label < 0 else 'own'}[{row}]" for row, label in enumerate(labels)]
    named = Model(model.matrix, row_upper=15, upper=1, integer=True, row_names=names)
    assert partition(first(named, "names").row_block) == partition(labels)
    assert decompose(model, detectors=["names"]) == []


def test_a_family_of_columns_links_the_scenarios():
    matrix = np.hstack([np.ones((12, 2)), np.kron(np.eye(6), [[1, 2, 3], [3, 1, 2]])])
    found = first(Model(matrix, row_upper=4, integer=np.arange(20) < 2), "column-classes")
    assert (found.blocks, found.border_rows, found.linking_columns) == (6, 0, 2)


@pytest.mark.parametrize("kahypar", [True, False])
@pytest.mark.parametrize(
    ("detector", "border", "linking"),
    [("cut-rows", 3, 0), ("cut-columns", 0, 3), ("arrowhead", 2, 2)],
)
def test_partitioners_recover_planted_blocks(
    detector, border, linking, kahypar, planted, partition, monkeypatch
):
    if kahypar:
        pytest.importorskip("mtkahypar")
        monkeypatch.setattr(
            partitioners, "metis", lambda _, graph, n: np.zeros(graph.shape[0], int)
        )
    else:
        monkeypatch.setattr(partitioners, "has_kahypar", lambda: False)
    model, labels = planted(border=border, linking=linking)
    found = decompose(model, detectors=[detector], blocks=4, score="white")[0]
    assert partition(found.row_block) == partition(labels)
    assert ("Mt-KaHyPar" if kahypar else "METIS") in found.detector


@pytest.mark.parametrize(("border", "linking"), [(3, 0), (0, 3), (2, 2)])
def test_communities_recover_planted_blocks_without_their_count(
    border, linking, planted, partition
):
    model, labels = planted(border=border, linking=linking)
    found = decompose(model, detectors=["communities"], score="white")[0]
    assert partition(found.row_block) == partition(labels)


def test_communities_are_looked_for_only_on_request(planted, monkeypatch):
    monkeypatch.setattr(partitioners, "louvain", lambda *_: pytest.fail("Louvain ran"))
    assert decompose(planted(blocks=2, border=1)[0])


def test_the_search_for_communities_is_left_to_a_process_that_the_time_limit_ends(monkeypatch):
    granted = []

    def overrun(_, seconds, *call):
        granted.append(seconds)
        raise OutOfTime

    monkeypatch.setattr(ChildProcess, "call", overrun)
    monkeypatch.setattr(job.time, "monotonic", lambda: 0.0)
    model = generators.assignment(agents=10, jobs=100)
    assert decompose(model, detectors=["communities"], time_limit=0.3) == []
    assert set(granted) == {0.3}


def test_block_counts_come_from_the_sizes_of_families():
    assert 7 in block_counts(generators.assignment(agents=7, jobs=20))


@pytest.mark.parametrize("length", [8, 32])
def test_a_shuffled_staircase_is_cut_as_well_as_the_ordered_one(length):
    model = generators.resource_allocation(periods=320)
    found = decompose(generators.shuffled(model), block_rows=length)[0]
    evenly = type(found)(model, np.arange(320) // length)
    assert found.border_rows == 0
    assert np.bincount(found.row_block).max() <= length
    assert found.linking_columns <= evenly.linking_columns


def test_a_staircase_is_offered_in_several_lengths():
    found = decompose(generators.resource_allocation(periods=320), detectors=["staircase"])
    assert {"staircase(32)", "staircase(64)"} <= {candidate.detector for candidate in found}
