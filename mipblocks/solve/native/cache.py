"""Reads and writes the files of compiled kernels, in folders that can be trusted.

Loading a kernel runs its code, so a folder or file that another user could have written is ignored.
"""

import hashlib
import os
import stat
import sys
import time
import uuid
from contextlib import ExitStack, suppress
from pathlib import Path

import numba

BESIDE_THE_CODE = Path(__file__).with_name("__pycache__")
CHECK_BYTES = 32
DAY = 24 * 3600
UNUSED_DAYS = 30  # until then a kernel may serve another installation that shares the folder
HAS_OWNERS = os.name == "posix"


def cache_folders() -> list[Path]:
    """All are read, and the first that allows it is written."""
    if numba.config.CACHE_DIR:
        return [_private_part(Path(numba.config.CACHE_DIR))]
    folders = [] if getattr(sys, "frozen", False) else [BESIDE_THE_CODE]  # unpacked for one run
    if os.path.isabs(home := os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")):
        folders.append(Path(home, "mipblocks", "kernels"))
    return list(map(_private_part, folders))


def writable_folder() -> Path | None:
    for folder in cache_folders():
        with suppress(OSError):
            folder.mkdir(0o755, parents=True, exist_ok=True)
            if os.access(folder, os.W_OK) and _is_trusted(folder.stat()):
                return folder
    return None


def read(name: str) -> bytes | None:
    """The content of a file that is whole and can be trusted."""
    for folder in cache_folders():
        with suppress(OSError):
            content = _read_trusted(folder, name)
            check, payload = content[:CHECK_BYTES], content[CHECK_BYTES:]
            if check == hashlib.sha256(payload).digest():
                return payload
    return None


def write(name: str, payload: bytes) -> None:
    """Other processes see all of the file or none of it. Raises `OSError`."""
    if (folder := writable_folder()) is None:
        raise PermissionError("no folder for kernels can be written")
    draft = folder / f"{uuid.uuid4()}.part"
    try:
        with open(draft, "xb", opener=lambda path, flags: os.open(path, flags, 0o644)) as file:
            file.write(hashlib.sha256(payload).digest() + payload)
        draft.replace(folder / name)
    finally:
        with suppress(OSError):
            draft.unlink()


def remove_unused(function: str = "*") -> None:
    """Delete a function's kernels that nobody has loaded lately, and what killed writers left."""
    if (folder := writable_folder()) is None:
        return
    digits = "[0-9a-f]"
    kernels, drafts = f"{function}-{digits * 24}.kernel", f"{digits * 8}-*-{digits * 12}.part"
    for pattern, days in ((kernels, UNUSED_DAYS), (drafts, 1)):
        for file in folder.glob(pattern):
            with suppress(OSError):
                about = file.stat()
                if max(about.st_atime, about.st_mtime) < time.time() - days * DAY:
                    file.unlink()


def _private_part(folder: Path) -> Path:
    """In a folder that is open to others, as /tmp is, each user has one of their own."""
    with suppress(OSError):
        if not _is_trusted(folder.stat()):
            own = folder / f"mipblocks-{os.geteuid()}"
            return folder if own.is_symlink() else own
    return folder


def _read_trusted(folder: Path, name: str) -> bytes:
    """Both are judged once they are open, when nobody can swap them for others."""
    with ExitStack() as stack:
        if HAS_OWNERS:
            stack.callback(os.close, place := os.open(folder, os.O_RDONLY | os.O_DIRECTORY))
            _require_trust(place)
            file = stack.enter_context(open(os.open(name, os.O_RDONLY, dir_fd=place), "rb"))
            _require_trust(file.fileno())
        else:
            file = stack.enter_context(open(folder / name, "rb"))
        if os.fstat(file.fileno()).st_mtime < time.time() - DAY:
            with suppress(OSError):  # marks it as in use, since not every disk records reads
                os.utime(folder / name)
        return file.read()


def _require_trust(descriptor: int) -> None:
    if not _is_trusted(os.fstat(descriptor)):
        raise PermissionError("another user can write here")


def _is_trusted(about: os.stat_result) -> bool:
    """Root and the owner of this code could make it do anything already."""
    if not HAS_OWNERS:
        return True
    if about.st_mode & (stat.S_IWGRP | stat.S_IWOTH):
        return False
    return about.st_uid in (os.geteuid(), 0) or about.st_uid == _owner_of_the_code()


def _owner_of_the_code() -> int | None:
    with suppress(OSError):
        return os.stat(__file__).st_uid
    return None
