import pytest

from examples import generators
from mipblocks.formats import read, read_decomposition, write_model
from mipblocks.model import Model


def test_json_lists_the_textbook_decomposition_first(command, examples):
    answer = command("detect", examples / "bin_packing.mps", "--json").json
    assert set(answer) == {"seconds", "description", "decompositions", "index_sets", "skeleton"}
    best = answer["decompositions"][0]
    assert best.pop("detector")
    assert best.pop("score") > 0
    assert best == {
        "white": pytest.approx(11 * 210 / (31 * 231)),
        "blocks": 11,
        "distinct_blocks": 1,
        "border_rows": 20,
        "linking_columns": 0,
        "master_columns": 0,
    }


def test_table_is_followed_by_the_reason(command, examples):
    lines = command("detect", examples / "coloring.mps", "--top", 1).out.splitlines()
    assert lines[0] == "coloring.mps: 252 rows, 78 columns, 552 nonzeros"
    heading, _, row, blank = (line.split() for line in lines[3:7])
    assert (heading[3:6], row[3:6], blank) == (
        ["blocks", "distinct", "border"],
        ["6", "1", "12"],
        [],
    )
    assert lines[-1].endswith(".")


def test_written_decomposition_is_the_best_one(command, examples, tmp_path):
    model = examples / "assignment.mps"
    assert command("detect", model, "--write-dec", tmp_path / "a.dec").status == 0
    written = read_decomposition(tmp_path / "a.dec", read(model))
    assert (written.blocks, written.border_rows) == (4, 16)


def test_no_structure_is_an_answer(command, tmp_path):
    write_model(Model([[1, 2]], row_upper=3), tmp_path / "a.mps")
    answer = command("detect", tmp_path / "a.mps", "--json", "--write-dec", tmp_path / "a.dec")
    assert answer.json["decompositions"] == []
    assert "not written" in answer.err
    assert not (tmp_path / "a.dec").exists()


def test_block_rows_sets_the_length_of_a_staircase(command, examples):
    def blocks(rows):
        flags = ["--detector", "staircase", "--block-rows", rows, "--json"]
        answer = command("detect", examples / "resource_allocation.mps", *flags).json
        return answer["decompositions"][0]["blocks"]

    assert blocks(48) < 4 < 7 < blocks(12)


def test_partial_decomposition_is_completed(command, examples, tmp_path):
    (tmp_path / "a.dec").write_text(
        "CONSDEFAULTMASTER 0\nNBLOCKS 1\nBLOCK 1\ncapacity_0\ncapacity_1\n"
    )
    flags = ["--dec", tmp_path / "a.dec", "--json"]
    best = command("detect", examples / "assignment.mps", *flags).json["decompositions"][0]
    assert (best["blocks"], best["border_rows"]) == (3, 16)


def test_probe_reports_the_bound_gained(command, examples):
    answer = command("detect", examples / "assignment.mps", "--probe", "--json").json
    probe = answer["decompositions"][0]["probe"]
    assert probe["bound"] > probe["lp_bound"]
    assert "root bound" in command("detect", examples / "assignment.mps", "--probe").out


def test_index_sets_are_listed_and_can_be_named(command, tmp_path):
    write_model(generators.weekly_routes(days=2, customers=4), path := tmp_path / "a.mps")
    assert "  day (2 values: mon, tue), in " in command("detect", path).out
    answer = command("detect", path, "--by", "day", "--json").json
    assert {"name": "day", "values": ["mon", "tue"]}.items() <= answer["index_sets"][0].items()
    assert {entry["blocks"] for entry in answer["decompositions"]} == {2}
    assert answer["skeleton"].startswith("2 routes")
    solved = command("solve", path, "--by", "drive:1", "--method", "branch-and-price", "--json")
    assert solved.json["decomposition"]["detector"] == "index-sets(drive:1)"
    refused = command("solve", path, "--by", "week")
    assert refused.status == 2
    assert "day (2 values" in refused.err
