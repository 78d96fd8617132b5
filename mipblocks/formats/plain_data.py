"""Turns records of numbers and arrays into bytes and back, without running any code.

The bytes are a line of JSON and then the arrays' contents. The JSON lists items, each of which may
refer to earlier ones as ``[place]``. So what is shared is stored once, and comes back shared.
"""

import dataclasses
import hashlib
import json
import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from scipy import sparse

SCALARS = (bool, int, float, str, type(None))


class OtherRecords(ValueError):
    """The bytes hold a kind of record that is not expected, or one with other fields."""


def flattened(value: object) -> bytes:
    """For scalars, bytes, arrays, CSR matrices, and tuples, lists and dataclasses of these.

    >>> shared = np.arange(3)
    >>> first, (second, limit) = rebuilt(flattened([shared, (shared, math.inf)]), [])
    >>> first is second, second.tolist(), limit
    (True, [0, 1, 2], inf)
    """
    writer = _Writer()
    top = writer.reference(value)
    head = {"fields": writer.fields, "items": writer.items, "top": top}
    return b"".join([json.dumps(head, separators=(",", ":")).encode(), b"\n", *writer.contents])


def rebuilt(data: bytes, kinds: Iterable[type]) -> Any:
    """Only the given ``kinds`` of record are made."""
    end = data.index(b"\n")
    head, contents = json.loads(data[:end]), memoryview(data)[end + 1 :]
    known = {kind.__name__: kind for kind in kinds}
    for name, fields in head["fields"].items():
        if name not in known or fields != _fields_of(known[name]):
            raise OtherRecords(f"it holds an unknown record, {name}")
    made: list[Any] = []

    def value_of(part: Any) -> Any:
        return made[part[0]] if isinstance(part, list) else part

    for name, *parts in head["items"]:
        values = [*map(value_of, parts)]
        if name in ("tuple", "list"):
            made.append(tuple(values) if name == "tuple" else values)
        elif name == "bytes":
            made.append(bytes(contents[values[0] : values[0] + values[1]]))
        elif name == "array":
            dtype, offset, *shape = values
            array = np.frombuffer(contents, dtype, math.prod(shape), offset).reshape(shape)
            made.append(array.astype(array.dtype.newbyteorder("=")))
        elif name == "sparse":
            made.append(sparse.csr_array(tuple(values[:3]), shape=values[3]))
        else:
            made.append(known[name](**dict(zip(head["fields"][name], values, strict=True))))
    return value_of(head["top"])


def digest(*values: object) -> str:
    """The same only for equal values of the same types, which are shared in the same way."""
    return hashlib.sha256(flattened(values)).hexdigest()


def _fields_of(kind: Any) -> list[str]:
    if dataclasses.is_dataclass(kind):
        return [field.name for field in dataclasses.fields(kind)]
    return list(kind._fields)


class _Writer:
    def __init__(self) -> None:
        self.fields: dict[str, list[str]] = {}
        self.items: list[list[Any]] = []
        self.contents: list[bytes] = []
        self._size = 0
        self._seen: dict[int, tuple[list[int], object]] = {}  # alive, so that no id comes twice

    def reference(self, value: Any) -> Any:
        if isinstance(value, np.generic):
            return value.item()
        if isinstance(value, SCALARS):
            return value
        if id(value) not in self._seen:
            item = self._item(value)
            self._seen[id(value)] = [len(self.items)], value
            self.items.append(item)
        return self._seen[id(value)][0]

    def _item(self, value: Any) -> list[Any]:
        name = type(value).__name__
        if isinstance(value, np.ndarray) and value.dtype.kind in "biuf":
            return ["array", value.dtype.str, self._stored(value.tobytes()), *value.shape]
        if isinstance(value, bytes):
            return [name, self._stored(value), len(value)]
        if type(value) in (tuple, list):
            return [name, *map(self.reference, value)]
        if isinstance(value, sparse.csr_array):
            parts = value.data, value.indices, value.indptr, value.shape
            return ["sparse", *map(self.reference, parts)]
        if name not in self.fields:
            self.fields[name] = _fields_of(type(value))
        return [name, *(self.reference(getattr(value, field)) for field in self.fields[name])]

    def _stored(self, content: bytes) -> int:
        self.contents.append(content)
        self._size += len(content)
        return self._size - len(content)
