"""The notebooks run from top to bottom, and their downloader works against a local server."""

import gzip
import re
import runpy
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path

import pytest

import mipblocks as mb

FOLDER = Path(__file__).parents[1] / "notebooks"
NAMES = ["1-detect", "2-visualise", "3-solve", "4-extend", "5-networkx", "6-own-pricer"]
MIPLIB = runpy.run_path(str(FOLDER / "miplib.py"))


def stored(name):
    return pytest.importorskip("nbformat").read(FOLDER / f"{name}.ipynb", as_version=4)


def outputs(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def pictures(notebook):
    return sum("image/png" in output.get("data", {}) for output in outputs(notebook))


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_notebook_runs_and_draws_what_is_stored(name, monkeypatch, tmp_path):
    monkeypatch.setenv("MIPBLOCKS_OFFLINE", "1")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    notebook = stored(name)
    pytest.importorskip("nbclient").execute(notebook, cwd=str(FOLDER), timeout=600)
    assert pictures(notebook) == pictures(stored(name)) > 0


@pytest.mark.parametrize("name", NAMES)
def test_stored_notebook_is_small_and_shows_no_path_or_error(name):
    assert (FOLDER / f"{name}.ipynb").stat().st_size < 400_000
    for output in outputs(stored(name)):
        assert output.output_type != "error"
        assert output.get("name") != "stderr"
        text = output.get("text") or output.data.get("text/plain", "")
        assert not re.search(r"(?<![\w.])/\w+/", text)


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    """`fetch` against a server on loopback that has `good` and a truncated `cut`."""
    monkeypatch.delenv("MIPBLOCKS_OFFLINE", raising=False)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    packed = gzip.compress(MIPLIB["EXAMPLE"].read_bytes())
    (tmp_path / "good.mps.gz").write_bytes(packed)
    (tmp_path / "cut.mps.gz").write_bytes(packed[:200])
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        address = f"http://127.0.0.1:{server.server_port}"
        yield partial(MIPLIB["fetch"], collection=address, cache=tmp_path / "cache")
        server.shutdown()


def test_a_model_is_downloaded_once(mirror, tmp_path):
    first = mirror("good")
    (tmp_path / "good.mps.gz").unlink()
    assert mirror("good") == mirror(first) == first == tmp_path / "cache" / "good.mps.gz"
    assert mb.read(first).n_rows == mb.read(MIPLIB["EXAMPLE"]).n_rows


def test_a_broken_download_is_not_kept_and_the_example_stands_in(mirror, tmp_path, capsys):
    assert mirror("cut") == MIPLIB["EXAMPLE"]
    assert "Using the shipped" in capsys.readouterr().out
    assert not list((tmp_path / "cache").iterdir())


def test_offline_nothing_is_asked_of_the_server(mirror, monkeypatch, capsys):
    monkeypatch.setenv("MIPBLOCKS_OFFLINE", "1")
    assert mirror("good") == MIPLIB["EXAMPLE"]
    said, served = capsys.readouterr()
    assert ("MIPBLOCKS_OFFLINE" in said, served) == (True, "")


@pytest.mark.parametrize("name", ["unknown", "missing/file.mps"])
def test_a_wrong_name_is_an_error_and_not_an_example(mirror, name):
    with pytest.raises(mb.InputError, match="neither a file"):
        mirror(name)
