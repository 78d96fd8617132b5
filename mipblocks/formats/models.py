"""Reads a model file, whose format is told by its content."""

import re
from dataclasses import replace
from pathlib import Path
from weakref import WeakKeyDictionary

from mipblocks.common.arrays import Ints
from mipblocks.formats.first_word import is_lp
from mipblocks.formats.mps.reader import parse_mps
from mipblocks.formats.smps.triple import triple_of
from mipblocks.formats.text import MAX_BYTES, FilePath, blaming, load
from mipblocks.model import Decomposition, Model

EXTENSIONS = re.compile(r"(\.(mps|lp))?(\.(gz|bz2|xz))?$", re.IGNORECASE)

_SCENARIOS: WeakKeyDictionary[Model, Ints] = WeakKeyDictionary()


def read(path: FilePath, *, max_bytes: int | None = None) -> Model:
    """Read an MPS, LP or SMPS file, plain or packed with gzip, bzip2 or xz.

    An SMPS model is named by its .smps file or by any of its three, and is read as its
    deterministic equivalent.
    """
    max_bytes = MAX_BYTES if max_bytes is None else max_bytes
    if (triple := triple_of(path)) is not None:
        from mipblocks.formats.smps.equivalent import read_smps

        model, scenario = read_smps(triple, max_bytes)
        _SCENARIOS[model] = scenario
        return model
    with blaming(path):
        data, encoding = load(path, max_bytes)
        model = _parsed(data, EXTENSIONS.sub("", Path(path).name))
        return model if encoding == model.encoding else replace(model, encoding=encoding)


def _parsed(data: bytes, name: str) -> Model:
    if not is_lp(data):
        return parse_mps(data, name)
    from mipblocks.formats.lp.reader import parse_lp  # compiling its patterns takes a while

    return parse_lp(data.decode(), name).model


def stated_blocks(model: Model) -> Decomposition | None:
    """The scenarios of a model that was read from SMPS."""
    return Decomposition(model, _SCENARIOS[model], "SMPS") if model in _SCENARIOS else None
