import pytest

from mipblocks.formats import write_model
from mipblocks.model import Model


@pytest.mark.parametrize(
    ("name", "start"), [("a.PNG", b"\x89PNG"), ("a.svg", b"<?xml"), ("a.pdf", b"%PDF")]
)
def test_picture_has_the_format_of_its_name(command, examples, tmp_path, name, start):
    assert command("plot", examples / "assignment.mps", "-o", tmp_path / name).status == 0
    assert (tmp_path / name).read_bytes().startswith(start)


def test_unknown_picture_format_is_refused(command, examples, tmp_path):
    assert ".svg" in command("plot", examples / "assignment.mps", "-o", tmp_path / "a.doc").refusal


def test_gallery_starts_with_the_given_decomposition(command, examples, tmp_path):
    (tmp_path / "a.dec").write_text("NBLOCKS 2\nBLOCK 1\njob_0\nBLOCK 2\njob_1\n")
    flags = ["--dec", tmp_path / "a.dec", "--top", 2, "-o", tmp_path / "a.svg"]
    assert command("plot", examples / "assignment.mps", *flags).status == 0
    picture = (tmp_path / "a.svg").read_text()
    assert picture.index("2 blocks, 18 border rows") < picture.index("4 blocks, 16 border rows")


def test_model_with_no_structure_is_drawn_as_given(command, tmp_path):
    write_model(Model([[1, 2]], row_upper=3), tmp_path / "a.mps")
    answer = command("plot", tmp_path / "a.mps", "-o", tmp_path / "a.png")
    assert (answer.status, (tmp_path / "a.png").exists()) == (0, True)
    assert "no decomposition" in answer.err


def test_report_with_solve_adds_the_answer_and_the_bounds(command, examples, tmp_path):
    flags = ["-o", tmp_path / "a.html", "--top", 1, "--solve"]
    assert command("report", examples / "assignment.mps", *flags).status == 0
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "<dd>optimal</dd>" in page
    assert page.count("<img") == 4  # the matrix, the bounds, the rounds and the blocks
