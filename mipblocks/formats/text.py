"""Unpacks and decodes every file that is read, and names it in errors."""

import bz2
import codecs
import gzip
import io
import lzma
import math
import os
import re
import warnings
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple, TypeAlias, TypeVar

from mipblocks.common.errors import InputError
from mipblocks.common.host.resources import memory_allowed
from mipblocks.common.stopping import check_limits, checked
from mipblocks.formats.encodings import UTF_8, WINDOWS, from_windows
from mipblocks.model.mip import Encoding

FilePath: TypeAlias = str | os.PathLike[str]
Parsed = TypeVar("Parsed")

MAX_BYTES = 64 * 2**30
MEMORY_PER_BYTE = 8  # leaves room for the model that is made from the text
CHUNK = 2**18  # bytes or characters between two looks at the limits; bzip2 sets the pace
UNPACKERS = {b"\x1f\x8b": gzip, b"BZh": bz2, b"\xfd7zXZ\0": lzma}
OTHER_ARCHIVES = {b"PK\3\4": "zip", b"\x28\xb5\x2f\xfd": "zstd", b"7z\xbc\xaf": "7z"}
CONTROLS = bytes([*range(9), *range(14, 32)])
SEVERAL_OBJECTIVES = "the model has several objectives (multi-objectives); give it a single one"
SUBSTITUTE = 0x1A  # for a character that the encoding lacks
FAULTS = (InputError, OSError, MemoryError)


class Text(NamedTuple):
    """A file's text as UTF-8, each line ending in a line feed, and the encoding to answer in."""

    data: bytes
    encoding: Encoding


class LineError(InputError):
    """A fault at one line of a file; `blaming` adds the file's name."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"line {line}: {cause}")
        self.line = line


class UnsupportedError(LineError):
    """The line is understood, and no other reading of the file could make it usable."""


@contextmanager
def blaming(path: FilePath, kinds: tuple[type[Exception], ...] = FAULTS) -> Iterator[None]:
    """Turn faults of the given kinds (by default all that a file can cause) into `InputError`."""
    try:
        yield
    except kinds as error:
        if isinstance(error, BrokenPipeError):
            raise
        cause = "not enough memory" if isinstance(error, MemoryError) else str(error)
        message = f"{os.fspath(path)}: {getattr(error, 'strerror', None) or cause}"
        raise InputError(" ".join(message.splitlines())) from None


def load(path: FilePath, max_bytes: int = MAX_BYTES, *, expected: Encoding = UTF_8) -> Text:
    data, encoding = _as_utf8(_unpacked(path, max_bytes))
    data = _in_lines(data.rstrip(b"\x1a"))  # the end mark of DOS
    if encoding == WINDOWS != expected:
        warn(f"{os.fspath(path)} is not UTF-8; read as Windows-1252")
    return Text(data, encoding)


def parse_beside(path: FilePath, encoding: Encoding, parse: Callable[[str], Parsed]) -> Parsed:
    """Parse a file that holds the names of a model with this encoding.

    Its bytes may be the model's own even where they pass for UTF-8.
    """
    with blaming(path):
        text = load(path, expected=encoding)
        if encoding == WINDOWS != text.encoding and not text.data.isascii():
            with suppress(InputError):
                return parse(from_windows(text.data))
        return parse(text.data.decode())


def stretches(text: str) -> Iterator[str]:
    """The text in runs of whole lines, with a look at the limits before each."""
    begin = 0
    while begin < len(text):
        check_limits()
        end = text.find("\n", begin + CHUNK) + 1 or len(text)
        yield text[begin:end]
        begin = end


def lines_of(text: str) -> Iterator[str]:
    """The same as splitting at line feeds, but it can be stopped."""
    for stretch in stretches(text):
        yield from checked(stretch.removesuffix("\n").split("\n"))
    if text.endswith("\n"):
        yield ""


def line_at(data: bytes, position: int) -> int:
    return data.count(b"\n", 0, position) + 1


def shown(word: str | bytes) -> str:
    """A word from a file, made fit for a one-line message."""
    text = word if isinstance(word, str) else word.decode(errors="replace")
    return repr(text if len(text) <= 60 else text[:57] + "...")


def warn(message: str) -> None:
    """Say that the input is doubtful, though it can be used."""
    warnings.warn(message, stacklevel=3)


def to_number(word: bytes) -> float:
    """The value of a decimal number, Fortran's ``1.5D+3`` included; NaN for anything else."""
    try:
        return math.nan if b"_" in word else float(word.lower().replace(b"d", b"e"))
    except ValueError:
        return math.nan


def _in_lines(data: bytes) -> bytes:
    check_limits()
    if b"\r" in data:
        data = re.sub(rb"\r+\n", b"\n", data) if b"\r\r\n" in data else data.replace(b"\r\n", b"\n")
        data = data.replace(b"\r", b"\n")
    if not data or data.isspace():
        raise InputError("the file is empty")
    for begin in range(0, len(data), CHUNK):
        check_limits()
        places = (data.find(control, begin, begin + CHUNK) for control in CONTROLS)
        if found := [at for at in places if at >= 0]:
            code = data[min(found)]
            cause = f"this is binary data, not text: it holds the control character {code:#04x}"
            if code == SUBSTITUTE and b"ENCODING=" in data[:100]:
                cause = "CPLEX lost a character of this name; have it write UTF-8"
            raise LineError(line_at(data, min(found)), cause)
    return data if data.endswith(b"\n") else data + b"\n"


def _unpacked(path: FilePath, max_bytes: int) -> bytes:
    if "\0" in os.fspath(path):
        raise InputError("a path cannot hold a null character")
    room = memory_allowed().resident / MEMORY_PER_BYTE
    with open(path, "rb") as file, io.BytesIO() as data:
        head = file.peek(8)
        for magic, kind in OTHER_ARCHIVES.items():
            if head.startswith(magic):
                raise InputError(f"this is a {kind} archive; unpack it, or use gzip, bzip2 or xz")
        packers = [module for magic, module in UNPACKERS.items() if head.startswith(magic)]
        with packers[0].open(file) if packers else file as stream:
            try:
                while chunk := stream.read(CHUNK):
                    check_limits()
                    data.write(chunk)
                    if data.tell() > max_bytes:
                        raise InputError(f"unpacks to more than the limit of {max_bytes} bytes")
                    if data.tell() > room:
                        raise InputError(f"unpacks to over {room:.0f} bytes, too much for memory")
            except EOFError:
                raise InputError("the packed file is cut off") from None
            except (zlib.error, lzma.LZMAError, OSError) as error:
                if getattr(error, "errno", None):  # the system's fault, not the data's
                    raise
                raise InputError("the packed file is damaged") from None
        return data.getvalue()


def _as_utf8(data: bytes) -> Text:
    if encoding := _wide_encoding(data):
        try:
            data = data.decode(encoding).encode()
        except UnicodeError:
            raise InputError("this is binary data, or UTF-16 text that is cut off") from None
    if data.isascii():
        return Text(data, UTF_8)
    data = data.replace(codecs.BOM_UTF8, b"")
    try:
        data.decode()
    except UnicodeError:
        return Text(from_windows(data).encode(), WINDOWS)
    return Text(data, UTF_8)


def _wide_encoding(data: bytes) -> str | None:
    """Recognise UTF-16 and UTF-32 by the byte-order mark, or by an ASCII first character."""
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        first = data[: len("a".encode(encoding))].decode(encoding, "ignore")
        if first == "\ufeff" or "\t" <= first <= "~":
            return encoding
    return None
