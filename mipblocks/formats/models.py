"""Reading a model file, whose format is told by its content."""

import re
from pathlib import Path

from mipblocks.formats.mps_reader import parse_mps
from mipblocks.formats.text import MAX_BYTES, FilePath, LineError, blaming, line_at, load, shown
from mipblocks.model import Model

FIRST_WORD = re.compile(rb"^[ \t]*+([^\s*]\S*)", re.MULTILINE)
MPS_START = re.compile(rb"name|rows|objsense?|objname", re.IGNORECASE)
LP_START = re.compile(
    rb"\\.*|(min|max)(imi[sz]e|imum)?(\\.*)?|subject|such|s\.?t\.?", re.IGNORECASE
)
EXTENSIONS = re.compile(r"(\.(mps|lp))?(\.(gz|bz2|xz))?$", re.IGNORECASE)


def read(path: FilePath, *, max_bytes: int = MAX_BYTES) -> Model:
    """Read an MPS or LP file, plain or packed with gzip, bzip2 or xz.

    Raises `InputError` for a file that is missing, faulty or no MILP, and for one that unpacks
    to more than ``max_bytes`` (64 GiB unless given) or to more than memory could hold.
    """
    with blaming(path):
        data = load(path, max_bytes)
        name = EXTENSIONS.sub("", Path(path).name)
        first = FIRST_WORD.search(data)
        if first is None or MPS_START.fullmatch(first[1]):
            return parse_mps(data, name)
        if LP_START.fullmatch(first[1]):
            from mipblocks.formats.lp_reader import parse_lp  # compiling its patterns takes a while

            return parse_lp(data.decode(), name)
        cause = f"not an MPS or LP model: it starts with {shown(first[1])}"
        raise LineError(line_at(data, first.start()), cause)
