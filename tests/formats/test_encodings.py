import gzip
import pickle
import warnings
from dataclasses import replace

import numpy as np
import pyscipopt
import pytest

import mipblocks as mb

pytestmark = pytest.mark.filterwarnings("ignore:.*model.lp is not UTF-8")

LP = "Min\n 2 thé + 3 œuf\nst\n goûter: thé + œuf >= 1\n prix€: œuf >= 1\nEnd\n"
X = np.ones(2)


@pytest.fixture
def model(saved):
    return mb.read(saved(LP.encode("cp1252"), "model.lp"))


def test_scip_finds_the_names_of_a_windows_model_in_its_solution(model, tmp_path):
    result = pickle.loads(pickle.dumps(mb.optimize(tmp_path / "model.lp", method="compact")))
    mb.write_solution(result.model, result.x, tmp_path / "out.sol")
    mb.write_model(model, tmp_path / "out.mps")
    for name in ("model.lp", "out.mps"):
        scip = pyscipopt.Model()
        scip.hideOutput()
        scip.readProblem(str(tmp_path / name))
        assert scip.checkSol(scip.readSolFile(str(tmp_path / "out.sol")), original=True)


@pytest.mark.parametrize(
    ("given", "written"), [("cp1252", "cp1252"), ("utf-8", "utf-8"), ("utf-16", "utf-8")]
)
def test_files_are_written_in_the_encoding_of_the_model(given, written, saved, tmp_path):
    model = mb.read(saved(LP.encode(given), "model.lp"))
    mb.write_solution(model, X, solution := tmp_path / "out.sol.gz")
    mb.write_decomposition(mb.Decomposition(model, [0, -1]), blocks := tmp_path / "out.dec")
    assert gzip.decompress(solution.read_bytes()).endswith("thé 1\nœuf 1\n".encode(written))
    assert blocks.read_bytes().endswith("goûter\nMASTERCONSS\nprix€\n".encode(written))


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8", "utf-8-sig", "utf-16"])
def test_a_windows_model_takes_files_in_any_encoding_without_a_warning(encoding, model, saved):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert mb.read_solution(saved("œuf 1\n".encode(encoding)), model).tolist() == [0, 1]
        blocks = saved("NBLOCKS\n1\nBLOCK 1\nprix€\n".encode(encoding))
        assert mb.read_decomposition(blocks, model).row_block.tolist() == [-1, 0]


def test_names_keep_their_bytes_when_only_a_comment_is_not_utf_8(saved, tmp_path):
    model = mb.read(saved(b"\\ caf\xe9\n" + LP.replace("œ", "ō").encode(), "model.lp"))
    mb.write_solution(model, X, path := tmp_path / "out.sol")
    assert path.read_bytes().endswith("thé 1\nōuf 1\n".encode())
    assert mb.read_solution(path, model).tolist() == [1, 1]


def test_a_name_that_windows_1252_lacks_makes_the_files_utf_8(model, tmp_path):
    mb.write_solution(replace(model, row_names=("ж", "щ")), X, path := tmp_path / "out.sol")
    assert path.read_bytes().endswith("œuf 1\n".encode())


def test_another_encoding_is_refused():
    with pytest.raises(mb.InputError, match="encoding must be"):
        mb.Model([[1]], encoding="koi8-r")
