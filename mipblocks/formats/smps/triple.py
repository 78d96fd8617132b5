"""Finds the core, time and stoch files that belong together."""

import re
from pathlib import Path
from typing import NamedTuple

from mipblocks.common.errors import InputError
from mipblocks.formats.text import FilePath, LineError, blaming, load, shown

SUFFIX = re.compile(r"\.(smps|core?|time?|sto(?:ch)?)(\.(?:gz|bz2|xz))?$", re.IGNORECASE)
MODEL_SUFFIX = re.compile(r"\.(mps|lp)(\.\w+)?$", re.IGNORECASE)  # a core file may have it too
KINDS = {"cor": "core", "tim": "time", "sto": "stoch"}


class Triple(NamedTuple):
    core: Path
    time: Path
    stoch: Path


def triple_of(path: FilePath) -> Triple | None:
    """None for a file that is no part of one. A core file on its own is plain MPS."""
    path = Path(path)
    if (kind := _kind(path)) is None:
        return None
    with blaming(path):
        if kind == "smp" and path.exists():
            found = _listed(path)
        else:
            found = _beside(path) | ({kind: path} if kind in KINDS else {})
        if not found or (kind == "cor" and len(found) == 1) or not (kind == "smp" or path.exists()):
            return None
        if missing := [f"{name} file (.{key})" for key, name in KINDS.items() if key not in found]:
            raise InputError(f"this SMPS model lacks its {' and its '.join(missing)}")
    return Triple(*(found[key] for key in KINDS))


def _kind(path: Path) -> str | None:
    return match[1][:3].lower() if (match := SUFFIX.search(path.name)) else None


def _beside(path: Path) -> dict[str, Path]:
    """The files of the same stem. An MPS or LP file is the core only for want of another."""
    stem = SUFFIX.sub("", path.name)
    others = sorted(path.parent.iterdir(), reverse=True) if path.parent.is_dir() else []
    kinds = ((_kind(other), other) for other in others if SUFFIX.sub("", other.name) == stem)
    found = {kind: other for kind, other in kinds if kind in KINDS}
    if found and "cor" not in found:
        cores = [other for other in others if _is_model_named(stem, other)]
        if len(cores) == 1:
            found["cor"] = cores[0]
    return found


def _is_model_named(stem: str, path: Path) -> bool:
    pattern = rf"{re.escape(stem)}(?i:\.(mps|lp)(\.(gz|bz2|xz))?)"
    return bool(re.fullmatch(pattern, path.name))


def _listed(path: Path) -> dict[str, Path]:
    """An .smps file names the three, one on each line."""
    found = {}
    for number, line in enumerate(load(path).data.decode().split("\n"), start=1):
        if (name := line.strip()) and not name.startswith("*"):
            kind = _kind(Path(name)) or ("cor" if MODEL_SUFFIX.search(name) else None)
            if kind not in KINDS or kind in found:
                cause = f"expected one .cor, one .tim and one .sto file, not {shown(name)}"
                raise LineError(number, cause)
            found[kind] = path.parent / name
    return found or {"smp": path}
