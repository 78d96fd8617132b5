import numpy as np
import pytest
from scipy import sparse

from mipblocks.detect.detectors import partitioners
from mipblocks.detect.detectors.partitioners import kahypar, metis, within
from mipblocks.detect.job import OutOfTime

RING = sparse.csr_array(np.roll(np.eye(20), 1, axis=0) + np.roll(np.eye(20), -1, axis=0))
TWICE = sparse.csr_array((np.ones(3), [0, 1, 1], [0, 3]), shape=(1, 3))


@pytest.mark.parametrize(
    ("partitioner", "graph", "parts"),
    [
        (metis, RING, 21),
        (metis, RING, 1),
        (metis, RING / 2, 2),
        (metis, sparse.triu(RING, format="csr"), 2),
        (metis, RING + sparse.eye_array(20), 2),
        (metis, sparse.csr_array((4, 4)), 2),
        (kahypar, RING, 21),
        (kahypar, TWICE, 2),
        (kahypar, sparse.eye_array(4, format="csr"), 2),
    ],
)
def test_malformed_input_never_reaches_a_partitioner(partitioner, graph, parts):
    with pytest.raises(ValueError, match=r"needs|cannot split"):
        partitioner(graph, parts, 0)


def test_a_call_in_its_own_process_gives_the_same_parts(monkeypatch):
    monkeypatch.setattr(partitioners, "SLOWEST", 1e9)
    assert within(600, metis, RING, 3, 5).tolist() == metis(RING, 3, 5).tolist()


def test_a_call_that_overruns_is_ended(monkeypatch):
    monkeypatch.setattr(partitioners, "SLOWEST", 1e9)
    with pytest.raises(OutOfTime):
        within(1e-4, metis, RING, 3, 5)
