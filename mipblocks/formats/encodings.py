"""Converts to and from Windows-1252, for a model that came in it and for its other files.

Solvers match names byte for byte, so a solution in another encoding would name no column.
"""

from mipblocks.model import Model
from mipblocks.model.mip import Encoding

UTF_8: Encoding = "utf-8"
WINDOWS: Encoding = "windows-1252"

# As on Windows, the five unassigned bytes stand for themselves, so no two names merge.
_CHARACTERS = {
    byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 160)
}
_BYTES = {ord(character): byte for byte, character in _CHARACTERS.items()}


def from_windows(data: bytes) -> str:
    return data.decode("latin-1").translate(_CHARACTERS)


def encoded(text: str, encoding: Encoding) -> bytes:
    return text.translate(_BYTES).encode("latin-1") if encoding == WINDOWS else text.encode()


def encoding_of(model: Model) -> Encoding:
    """Its own, unless it has since been given a name which that cannot hold."""
    if model.encoding == UTF_8:
        return UTF_8
    conditions = (item.name for item in model.logic)
    names = "".join((model.name, *model.row_names, *model.column_names, *conditions))
    try:
        return WINDOWS if from_windows(encoded(names, WINDOWS)) == names else UTF_8
    except UnicodeError:
        return UTF_8
