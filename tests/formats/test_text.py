import bz2
import gzip
import lzma
import subprocess
import sys
import tracemalloc

import pytest

from mipblocks.common.errors import InputError
from mipblocks.common.host.resources import MemorySizes
from mipblocks.formats import read, read_decomposition, read_solution, text

LP = "Maximize\n obj: 3 café + 4 y\nSubject To\n größe: café + y <= 4.5\nGeneral\n café y\nEnd\n"
FORMS = {
    "utf-8 mark": lambda s: s.encode("utf-8-sig"),
    "utf-16": lambda s: s.encode("utf-16"),
    "utf-16 without mark": lambda s: s.encode("utf-16-le"),
    "utf-16 big-endian": lambda s: ("\ufeff" + s).encode("utf-16-be"),
    "utf-32": lambda s: s.encode("utf-32"),
    "windows line ends": lambda s: s.replace("\n", "\r\n").encode(),
    "carriage returns": lambda s: s.replace("\n", "\r").encode(),
    "dos end mark": lambda s: s.encode() + b"\x1a",
    "no last line end": lambda s: s.rstrip().encode(),
    "gzip": lambda s: gzip.compress(s.encode()),
    "bzip2": lambda s: bz2.compress(s.encode()),
    "xz of utf-16": lambda s: lzma.compress(s.encode("utf-16")),
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_every_kind_of_file_reads_the_same_in_every_form(form, saved, optimum):
    model = read(saved(form(LP), "mön modèle.LP"))
    assert (optimum(model), model.column_names) == (16, ("café", "y"))
    assert read_decomposition(saved(form("NBLOCKS\n1\nBLOCK 1\ngröße\n")), model).blocks == 1
    assert read_solution(saved(form("café 3\n")), model).tolist() == [3, 0]


def test_a_windows_code_page_is_read_and_reported(parsed):
    with pytest.warns(UserWarning, match="Windows-1252"):
        assert parsed(LP.replace("y", "€").encode("cp1252")).column_names == ("café", "€")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \n", "empty"),
        (b"\nDear colleague,\n", "line 2: not an MPS or LP model"),
        (b"\x89PNG\r\n\x1a\n\0\0", "binary data"),
        (b"PK\3\4....", "zip archive"),
        (gzip.compress(LP.encode(), mtime=0)[:-12], "cut off"),
        (gzip.compress(LP.encode(), mtime=0)[:-8] + bytes(8), "damaged"),
        (b"BZh9 nonsense here", "damaged"),
        (LP.encode("utf-16")[:-1], "cut off"),
    ],
)
def test_a_file_that_is_no_model_is_refused_by_name_and_cause(content, message, saved):
    with pytest.raises(InputError, match=f"odd.lp: .*{message}"):
        read(saved(content, "odd.lp"))


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match="absent: No such file"):
        read(tmp_path / "absent")
    with pytest.raises(InputError, match=tmp_path.name):
        read(tmp_path)


def test_the_size_limit_stops_unpacking_early(saved):
    path = saved(gzip.compress(b" " * 2**20) * 500)
    tracemalloc.start()
    with pytest.raises(InputError, match="limit of 1000 bytes"):
        read(path, max_bytes=1000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 30 * 2**20


def test_a_file_within_the_limit_but_beyond_memory_is_refused(parsed, monkeypatch):
    monkeypatch.setattr(text, "memory_allowed", lambda: MemorySizes(100, 100, 100))
    with pytest.raises(InputError, match="too much for memory"):
        parsed(LP)


def test_reading_imports_no_solver_or_modelling_library(saved):
    script = "import sys, mipblocks.formats as f; f.as_model(sys.argv[1]); print(*sys.modules)"
    command = [sys.executable, "-c", script, saved(LP)]
    modules = set(subprocess.check_output(command, text=True).split())
    assert not modules & {"numba", "pyscipopt", "highspy", "pulp", "pyomo"}


MPS = "NAME\nROWS\n N c\n L r\nCOLUMNS\n café c 1\n{}BOUNDS\n{}ENDATA\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (LP.replace("café y", "cafe\u0301 y"), "accents are stored apart"),
        (MPS.format("", " UP B cafe\u0301 4\n"), "spelt almost so"),
        (MPS.format(" cafe\u0301 r 1\n", ""), "invisible character"),
    ],
)
def test_an_accent_stored_in_two_ways_makes_no_second_column(content, cause, parsed):
    with pytest.raises(InputError, match=cause):
        parsed(content)
