"""Reads and writes checkpoint files.

The first line names the format and its version, and the second has the SHA-256 of all that
follows. That is a `SavedSolve` as plain data, packed by zlib. The three records here are the
format: a change to their names or fields makes a new version.
"""

import hashlib
import json
import os
import re
import zlib
from typing import NamedTuple

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.common.errors import InputError
from mipblocks.formats.output import check_writable, is_replaceable, replacing
from mipblocks.formats.plain_data import flattened, rebuilt
from mipblocks.formats.text import FilePath, blaming
from mipblocks.model import Model

VERSION = 1
HEADING = re.compile(rb"mipblocks checkpoint (\d{1,9})\n")


class SavedBlocks(NamedTuple):
    """A decomposition, and the method that worked on it."""

    method: str
    row_block: Ints
    detector: str
    score: float | None


class SavedTree(NamedTuple):
    """``state`` has the open nodes and what they rest on. It is the search's own affair, and of use
    only to one with the same ``key``. ``bound`` is the search's own."""

    key: str
    blocks: SavedBlocks | None
    bound: float
    open_nodes: int
    state: bytes


class SavedSolve(NamedTuple):
    """The state of the solve of the model with this `fingerprint`, and of its independent parts.

    ``solutions`` are in the model's columns, best first. The bounds are on the objective less the
    ``constant``, both negated if it is maximised. ``status`` is None until the solve has ended, and
    ``blocks`` then are those of its result. ``stock`` has columns and cuts, which a release that
    cannot read them does without. ``nodes`` counts those of all runs so far.
    """

    fingerprint: str
    solutions: tuple[Floats, ...]
    constant: float
    bound: float
    root_bound: float
    nodes: int
    status: str | None
    blocks: SavedBlocks | None
    stock: bytes | None
    trees: tuple[SavedTree, ...]
    parts: tuple["SavedSolve", ...]


def fingerprint(model: Model) -> str:
    """Of all its numbers, in their order. Names do not count."""
    matrix, total = model.matrix, hashlib.sha256()
    sides, bounds = (model.row_lower, model.row_upper), (model.lower, model.upper)
    rest = [*matrix.shape, model.offset, model.maximize]
    entries = matrix.indptr, matrix.indices, matrix.data
    for part in (rest, *entries, model.cost, *sides, *bounds, model.integer):
        total.update((np.asarray(part, np.float64) + 0.0).astype("<f8").tobytes())
    for condition in model.logic:
        fields = sorted(item for item in vars(condition).items() if item[0] != "name")
        numbers = [(name, (np.asarray(value, np.float64) + 0.0).tolist()) for name, value in fields]
        total.update(json.dumps(numbers).encode())
    return total.hexdigest()


def read_checkpoint(path: FilePath) -> SavedSolve | None:
    """None if the file is yet to be made. Raises `InputError` if it could not be kept up."""
    check_writable(path)
    with blaming(path):
        if not is_replaceable(path):
            raise InputError("a checkpoint must be a plain file, in a folder that can be written")
        if not os.path.exists(path):
            return None
        with open(path, "rb") as file:
            if not (heading := HEADING.fullmatch(file.readline(64))):
                raise InputError("is not a checkpoint, or a damaged one; it was left as it is")
            if (version := int(heading[1])) != VERSION:
                raise InputError(f"a checkpoint of version {version} needs a later release")
            checksum, body = file.readline(128), file.read()
        try:
            return _contents(checksum, body)
        except (ValueError, TypeError, LookupError, AttributeError, RecursionError, zlib.error):
            raise InputError("the checkpoint is damaged; delete it to start afresh") from None


def _contents(checksum: bytes, body: bytes) -> SavedSolve:
    if checksum != _checksum(body):
        raise ValueError
    saved = rebuilt(zlib.decompress(body), [SavedSolve, SavedTree, SavedBlocks])
    if not isinstance(saved, SavedSolve):
        raise TypeError
    return saved


def write_checkpoint(saved: SavedSolve, path: FilePath) -> None:
    """It is on the disk before it replaces the last one, in case the power fails."""
    body = zlib.compress(flattened(saved), 1)
    with replacing(path) as temporary, temporary.open("wb") as file:
        file.writelines([b"mipblocks checkpoint %d\n" % VERSION, _checksum(body), body])
        file.flush()
        os.fsync(file.fileno())


def _checksum(body: bytes) -> bytes:
    return hashlib.sha256(body).hexdigest().encode() + b"\n"
