import gzip
import os
import threading

import pytest

from mipblocks.common.errors import InputError
from mipblocks.formats.output import check_writable, replacing, write_lines

posix = pytest.mark.skipif(os.name != "posix", reason="needs links, modes and pipes")


def test_a_failure_leaves_the_old_file_and_nothing_else(saved, tmp_path):
    path = saved("old")
    with pytest.raises(KeyboardInterrupt), replacing(path) as draft:
        draft.write_text("half")
        raise KeyboardInterrupt
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


def test_the_extension_chooses_the_packing(tmp_path):
    write_lines(["é"], tmp_path / "a.GZ")
    assert gzip.decompress((tmp_path / "a.GZ").read_bytes()) == "é\n".encode()


@posix
def test_a_link_is_followed_and_permissions_are_kept(saved, tmp_path):
    (target := saved("old")).chmod(0o640)
    (link := tmp_path / "link").symlink_to(target)
    write_lines(["new"], link)
    assert link.is_symlink()
    assert (target.read_text(), target.stat().st_mode & 0o777) == ("new\n", 0o640)


@posix
def test_standard_output_is_appended_to(capfd):
    os.write(1, b"before\n")
    write_lines(["text"], "/dev/stdout")
    assert capfd.readouterr().out == "before\ntext\n"


@posix
def test_a_pipe_stays_a_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    writer = threading.Thread(target=write_lines, args=(["text"], pipe), daemon=True)
    writer.start()
    assert pipe.read_text() == "text\n"
    writer.join()
    assert pipe.is_fifo()


@pytest.mark.parametrize(
    ("name", "message"),
    [(".", "is a folder"), ("absent/a", "does not exist"), ("model/a", "directory|not exist")],
)
def test_an_unwritable_path_is_refused_beforehand(name, message, saved, tmp_path):
    saved("a file")
    with pytest.raises(InputError, match=message):
        check_writable(tmp_path / name)


def test_a_protected_file_is_refused(saved, monkeypatch):
    monkeypatch.setattr(os, "access", lambda path, mode: False)  # root may write anything
    with pytest.raises(InputError, match="no permission"):
        check_writable(saved("old"))
