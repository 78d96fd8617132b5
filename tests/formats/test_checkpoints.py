import hashlib
import os
import pickle
import shutil
import zlib
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pytest
from scipy import sparse

import mipblocks as mb
from mipblocks.formats.checkpoints import fingerprint, read_checkpoint
from mipblocks.formats.plain_data import OtherRecords, flattened, rebuilt
from mipblocks.logic import SemiContinuous, Sos

# Every later release must open these. The solve was stopped after three nodes.
SAMPLES = Path(__file__).parents[1] / "released" / "checkpoints"
SMALL = mb.Model([[1, 2], [3, 0]], cost=[1, 2], row_upper=[4, 5], upper=9, integer=[1, 0])


@dataclass
class Point:
    x: object


@pytest.fixture
def sample(tmp_path):
    return Path(shutil.copy(SAMPLES / "version_1.checkpoint", tmp_path / "state"))


def test_version_1_opens_and_leads_to_the_optimum(sample):
    saved = read_checkpoint(sample)
    assert (saved.nodes, saved.trees[0].open_nodes) == (3, 2)
    model = mb.read(SAMPLES / "version_1.mps")
    start = mb.optimize(model, checkpoint=sample, time_limit=0)
    assert (start.objective, start.bound) == (664, 665)
    end = mb.optimize(model, checkpoint=sample, method="branch-and-price")
    assert (end.status, end.objective) == ("optimal", 664)


def test_a_fingerprint_stays_the_same_from_release_to_release():
    model = replace(SMALL, logic=(SemiContinuous("lot", 1, 1, 2), Sos("one", 1, (0, 1))))
    assert fingerprint(model).startswith("2d3cb2e1d4068ca1")


def test_every_number_of_a_model_counts_in_its_fingerprint_and_no_name():
    changes = {"cost": 1, "row_lower": 0, "row_upper": 4, "lower": -1, "upper": 8, "integer": 1}
    changes |= {"offset": 1, "maximize": True, "logic": (Sos("one", 1, (0, 1)),)}
    others = [replace(SMALL, **{name: value}) for name, value in changes.items()]
    others += [replace(SMALL, matrix=rows) for rows in ([[1, 2], [0, 3]], [[1, 2], [4, 0]])]
    assert len({*map(fingerprint, [SMALL, *others])}) == 1 + len(others)
    assert fingerprint(replace(SMALL, column_names=["a", "b"])) == fingerprint(SMALL)


def test_any_damage_is_refused_and_the_file_is_left_alone(sample):
    whole, random = sample.read_bytes(), np.random.default_rng(0)
    places = [*range(0, 100, 3), *random.integers(len(whole), size=20).tolist()]
    flipped = [whole[:k] + bytes([whole[k] ^ 64]) + whole[k + 1 :] for k in places]
    for data in (*flipped, *(whole[:k] for k in places), whole + b"\n"):
        sample.write_bytes(data)
        with pytest.raises(mb.InputError, match=r"state: .*damaged"):
            mb.optimize(SMALL, checkpoint=sample)
        assert sample.read_bytes() == data


@pytest.mark.parametrize("body", [pickle.dumps({}), flattened([1]), flattened(Point(1)), b"{}\n"])
def test_other_contents_are_refused_though_their_checksum_is_right(sample, body):
    packed = zlib.compress(body)
    checksum = hashlib.sha256(packed).hexdigest().encode()
    sample.write_bytes(b"\n".join([b"mipblocks checkpoint 1", checksum, packed]))
    with pytest.raises(mb.InputError, match="damaged"):
        read_checkpoint(sample)


def test_another_model_a_later_version_and_an_unfit_path_are_named(sample):
    whole = sample.read_bytes()
    with pytest.raises(mb.InputError, match="belongs to another model"):
        mb.optimize(SMALL, checkpoint=sample)
    assert sample.read_bytes() == whole
    sample.write_bytes(whole.replace(b"checkpoint 1", b"checkpoint 12", 1))
    causes = {sample: "version 12 needs a later release", sample.parent: "is a folder"}
    causes |= {os.devnull: "must be a plain file", 5: "must be a path"}
    for path, cause in causes.items():
        with pytest.raises(mb.InputError, match=cause):
            mb.optimize(SMALL, checkpoint=path)


def test_plain_data_come_back_as_they_were_and_only_as_the_expected_records():
    table = np.arange(6, dtype=np.int32).reshape(2, 3).T
    data = flattened(Point([table, sparse.csr_array(table * 0.5), (b"\n", None, np.float64(0.1))]))
    array, matrix, rest = rebuilt(data, [Point]).x
    assert (array.dtype, array.tolist(), array.flags.writeable) == (np.int32, table.tolist(), True)
    assert (matrix.toarray().tolist(), rest) == ((table / 2).tolist(), (b"\n", None, 0.1))
    for kinds in ([], [dataclass(type("Point", (), {"__annotations__": {"y": int}}))]):
        with pytest.raises(OtherRecords):
            rebuilt(data, kinds)
