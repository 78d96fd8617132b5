import time
from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

from mipblocks import Model
from mipblocks.common.host.child_process import OutOfTime
from mipblocks.detect.detectors import partitioners
from mipblocks.detect.detectors.partitioners import kahypar, louvain, metis, within
from mipblocks.detect.job import Job
from mipblocks.detect.tuning import PARTITION

RING = sparse.csr_array(np.roll(np.eye(20), 1, axis=0) + np.roll(np.eye(20), -1, axis=0))
TWICE = sparse.csr_array((np.ones(3), [0, 1, 1], [0, 3]), shape=(1, 3))


@pytest.fixture
def job():
    job = Job(Model([[1]]), seed=5)
    with closing(job.child):
        yield job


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
def test_malformed_input_never_reaches_a_partitioner(job, partitioner, graph, parts):
    with pytest.raises(ValueError, match=r"needs|cannot split"):
        metis(job, graph, parts) if partitioner is metis else partitioner(graph, parts, 0)


def test_a_call_in_its_own_process_gives_the_same_parts(job, monkeypatch):
    monkeypatch.setattr(partitioners, "PARTITION", replace(PARTITION, slowest_louvain=1e9))
    assert within(job, louvain, RING, 0).tolist() == louvain(RING, 0, 5).tolist()


def test_a_call_that_overruns_is_ended_and_the_next_gets_a_new_process(job):
    with pytest.raises(OutOfTime):
        metis(replace(job, deadline=time.monotonic() + 0.01), RING, 3)
    assert set(metis(job, RING, 3).tolist()) == {0, 1, 2}
