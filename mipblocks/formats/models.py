"""Reading a model file, whose format is told by its content."""

import re
from pathlib import Path
from weakref import WeakKeyDictionary

from mipblocks.common.arrays import Ints
from mipblocks.formats.mps.reader import parse_mps
from mipblocks.formats.smps.triple import triple_of
from mipblocks.formats.text import MAX_BYTES, FilePath, LineError, blaming, line_at, load, shown
from mipblocks.formats.typography import with_plain_spaces
from mipblocks.model import Decomposition, Model

FIRST_LINES = re.compile(rb"^[ \t]*+[^\s*].{0,1000}", re.MULTILINE)
MPS_START = re.compile(r"name|rows|objsense?|objname", re.IGNORECASE)
LP_START = re.compile(
    r"(\\|/[*/]|#).*|(min|max)(imi[sz]e|imum)?([\\:].*)?|subject|such|s\.?t\.?", re.IGNORECASE
)
EXTENSIONS = re.compile(r"(\.(mps|lp))?(\.(gz|bz2|xz))?$", re.IGNORECASE)

_SCENARIOS: WeakKeyDictionary[Model, Ints] = WeakKeyDictionary()


def read(path: FilePath, *, max_bytes: int = MAX_BYTES) -> Model:
    """Read an MPS, LP or SMPS file, plain or packed with gzip, bzip2 or xz.

    An SMPS model is named by its .smps file or by any of its three, and is read as its
    deterministic equivalent.
    """
    if (triple := triple_of(path)) is not None:
        from mipblocks.formats.smps.equivalent import read_smps

        model, scenario = read_smps(triple, max_bytes)
        _SCENARIOS[model] = scenario
        return model
    with blaming(path):
        data = load(path, max_bytes)
        name = EXTENSIONS.sub("", Path(path).name)
        word, position = _first_word(data)
        if not word or MPS_START.fullmatch(word):
            return parse_mps(data, name)
        if LP_START.fullmatch(word):
            from mipblocks.formats.lp.reader import parse_lp  # compiling its patterns takes a while

            return parse_lp(data.decode(), name)
        cause = f"not an MPS or LP model: it starts with {shown(word)}"
        raise LineError(line_at(data, position), cause)


def stated_blocks(model: Model) -> Decomposition | None:
    """The scenarios of a model that was read from SMPS."""
    return Decomposition(model, _SCENARIOS[model], "SMPS") if model in _SCENARIOS else None


def _first_word(data: bytes) -> tuple[str, int]:
    """The first word outside the comments of MPS, and where its line starts."""
    for line in FIRST_LINES.finditer(data):
        if words := with_plain_spaces(line[0].decode(errors="ignore")).split():
            return words[0], line.start()
    return "", 0
