import numpy as np
import pyscipopt
import pytest

from mipblocks.common.errors import InputError
from mipblocks.formats import (
    as_decomposition,
    read,
    read_decomposition,
    write_decomposition,
    write_model,
)
from mipblocks.model import Decomposition, Model

MATRIX = [[1, 1, 0, 0], [1, 0, 0, 0], [0, 0, 1, 1], [0, 0, 0, 1], [1, 0, 1, 0]]
MODEL = Model(MATRIX, row_names=list("abcde"), column_names=list("wxyz"))
BLOCKS = [0, 0, 1, 1, -1]


@pytest.mark.parametrize(
    "text",
    [
        "PRESOLVED\n0\nNBLOCKS\n2\nBLOCK 1\na\nb\nBLOCK 2\nc\nd\nMASTERCONSS\ne\n",
        "\\ a comment\nnblocks 2 blockconss 1 a b \\ c\n Block 2 c d",
        "PRESOLVED 1\nNBLOCKS\n2\nBLOCK 0\na\nb\nBLOCK 7\nc\nd\n",
        "NBLOCKS 2 BLOCK 1 a b BLOCKVARS 1 w x BLOCK 2 c d STATICVARS LINKINGVAR",
        "NBlocks 2\nBlock 1\n w\n x\nBlock 2\n y\n z\nEND",
        "NBLOCKS 2 BLOCKVARS 1 w x BLOCKVAR 2 y z",
        "0 2\n0 1\n1 2\n2 3\n",
        "0 2 0 1\n1 2\n2\n3\n",
        "0 0\n1 2\n0 1\n1 3\n",
        "0 a\n0 b\n1 c\n1 d\n",
    ],
)
@pytest.mark.parametrize("name", ["d.dec", "d.blk"])
def test_every_dialect_is_told_by_its_content(text, name, saved):
    found = read_decomposition(saved(text, name), MODEL)
    assert (found.row_block.tolist(), found.open_rows) == (BLOCKS, None)


def test_the_extension_decides_when_rows_and_columns_share_names(saved):
    model = Model([[0, 1], [1, 0]], row_names=["a", "b"], column_names=["a", "b"])
    for name, blocks in (("d.dec", [0, -1]), ("d.BLK", [-1, 0])):
        assert read_decomposition(saved("BLOCK 1 a", name), model).row_block.tolist() == blocks


def test_rows_join_a_block_of_columns_despite_linking_ones(saved):
    path = saved("NBLOCKS 2 BLOCK 1 x BLOCK 2 y z LINKINGVARS w MASTERCONSS d")
    assert read_decomposition(path, MODEL).row_block.tolist() == [0, -1, 1, -1, 1]


@pytest.mark.parametrize("setting", ["INCOMPLETE 1", "CONSDEFAULTMASTER 0"])
def test_a_partial_decomposition_leaves_unlisted_rows_open(setting, saved):
    found = read_decomposition(saved(f"{setting} NBLOCKS 1 BLOCK 1 a MASTERCONSS e"), MODEL)
    assert found.open_rows.tolist() == [False, True, True, True, False]


def test_columns_listed_against_their_rows_are_reported(saved):
    with pytest.warns(UserWarning, match="column 'x' is placed by its rows"):
        read_decomposition(saved("BLOCK 1 a b MASTERVARS y x"), MODEL)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("BLOCK 1\na\nq\n", "line 3: the model has no row 'q'"),
        ("BLOCK 1\nw\nq\n", "line 3: the model has no column 'q'"),
        ("BLOCK 1\na\nMASTERCONSS\na\n", "line 4: row 'a' is listed twice"),
        ("PRESOLVED 1\nBLOCK 1\nt_a\n", "line 3: .*PRESOLVED 1"),
        ("NBLOCKS 1\nBLOCK 1 a\nBLOCK 2 c", "line 3: more blocks"),
        ("NBLOCKS 2\nBLOCK 1 a", "cut off"),
        ("NBLOCKS\ntwo", "line 2: NBLOCKS needs a whole number"),
        ("Dear colleague", "line 1: expected a keyword"),
        ("\\ only a comment", "no decomposition"),
        ("0 1\n0 5\n", "line 2: the model has no row '5'"),
        ("0 1\n1 1\n", "line 2: row '1' is listed twice"),
        ("0 4\n0 1 2\n", "line 1: .*cut off"),
    ],
)
def test_faults_are_named_with_their_line(text, message, saved):
    with pytest.raises(InputError, match=f"d.dec: .*{message}"):
        read_decomposition(saved(text, "d.dec"), MODEL)


def test_we_write_what_gcg_and_scip_both_read(tmp_path):
    write_decomposition(Decomposition(MODEL, np.array(BLOCKS)), path := tmp_path / "d.dec")
    expected = "PRESOLVED\n0\nNBLOCKS\n2\nBLOCK 1\na\nb\nBLOCK 2\nc\nd\nMASTERCONSS\ne\n"
    assert path.read_text() == expected


def test_scip_loads_rows_whose_names_start_like_keywords(tmp_path, capfd):
    model = Model(np.eye(3), row_upper=1, row_names=["BLOCK_1", "NBLOCKS2", "MASTERCONSS3"])
    write_model(model, tmp_path / "m.mps")
    write_decomposition(Decomposition(model, np.array([0, 1, -1])), tmp_path / "m.dec")
    scip = pyscipopt.Model()
    scip.readProblem(str(tmp_path / "m.mps"))
    scip.readProblem(str(tmp_path / "m.dec"))
    assert "with 2 blocks" in capfd.readouterr().out


@pytest.mark.parametrize("name", ["a-b", "1st", "a b", "a:b", "Block"])
def test_names_that_gcg_cannot_read_are_written_with_a_warning(name, tmp_path):
    with pytest.warns(UserWarning, match=f"GCG cannot read back .*{name}"):
        write_decomposition(Decomposition(Model([[1]], row_names=[name]), [0]), tmp_path / "d")
    assert f"\n{name}\n" in (tmp_path / "d").read_text()


@pytest.mark.parametrize(
    ("model", "blocks", "shape"),
    [
        ("dip/atm_5_10_1.mps", "dip/atm_5_10_1.block", (5, 10, 0)),
        ("dip/retail3.mps", "dip/retail3.block", (50, 3, 0)),
        ("dip/wedding_16.mps", "dip/wedding_16.block", (5, 16, 0)),
        ("dsp/farmer.mps", "dsp/farmer.dec", (3, 7, 0)),
        ("gcg/1-FullIns_3.col.lp.gz", "gcg/1-FullIns_3.col.dec.gz", (13, 30, 0)),
        ("gcg/p1250-2.lp", "gcg/p1250-2.blk", (50, 51, 0)),
        ("gcg/TEST0055.lp", "gcg/TEST0055.dec", (20, 10, 0)),
        ("scip/cap41.lp", "scip/cap41.dec", (10, 1, 16)),
        ("scip/exp-1-500-5-5.mps", "scip/exp-1-500-5-5.dec", (11, 45, 0)),
    ],
)
def test_the_files_of_other_solvers(model, blocks, shape, shared):
    folder = shared / "decompositions"
    found = as_decomposition(folder / blocks, read(folder / model))
    assert (found.blocks, found.border_rows, found.linking_columns) == shape


@pytest.mark.parametrize(
    "blocks",
    [
        [["a", "b"], ("c", "d")],
        {"a": 0, "b": 0, "c": ("any", "label"), "d": ("any", "label")}.get,
        Decomposition(Model(MATRIX), np.array(BLOCKS)),
    ],
)
def test_blocks_can_be_lists_a_function_or_those_of_an_equal_model(blocks):
    found = as_decomposition(blocks, MODEL)
    assert found.model is MODEL
    assert found.row_block.tolist() == BLOCKS


@pytest.mark.parametrize(
    ("blocks", "message"),
    [
        (["a", "b"], "one list of row names for each block"),
        ([["a"], ["q"]], "no row 'q'"),
        ([["a"], ["a"]], "listed twice"),
        ([[0]], "must list row names"),
        (lambda name: [name], "hashable"),
        (3, "not int"),
        (Decomposition(Model(np.ones((5, 4))), np.array(BLOCKS)), "another model"),
    ],
)
def test_unusable_blocks_are_refused(blocks, message):
    with pytest.raises(InputError, match=message):
        as_decomposition(blocks, MODEL)
