"""Finds the models under a folder, and stores their results on disk."""

import hashlib
import json
import re
from collections import Counter
from dataclasses import asdict, dataclass
from pathlib import Path

from mipblocks.batch import overview
from mipblocks.batch.task import FORMAT_VERSION, OUTPUTS, BatchTask, Outcome, Record
from mipblocks.common.errors import InputError
from mipblocks.formats.output import check_writable, replacing, write_lines
from mipblocks.formats.smps.triple import triple_of
from mipblocks.formats.text import blaming

MODEL_SUFFIX = re.compile(r"\.(mps|lp|smps)(\.(gz|bz2|xz))?$", re.IGNORECASE)


@dataclass(frozen=True)
class Entry:
    """One model. ``file`` is its path within the collection; its results are ``name.*``."""

    path: Path
    file: str
    name: str
    out: Path

    def output(self, suffix: str) -> Path:
        return self.out / f"{self.name}.{suffix}"

    def load(self) -> tuple[bytes, dict[str, bytes]]:
        """The model's file, and by name the three that it lists if it is SMPS."""
        content = _content(self.path)
        try:
            triple = triple_of(self.path) or ()
        except InputError as error:
            raise InputError(str(error).replace(str(self.path), self.path.name)) from None
        return content, {part.name: _content(part) for part in triple}

    def stored(self) -> Record | None:
        """The record of an earlier run, unless it is missing or damaged."""
        try:
            record: Record = json.loads(self.output("json").read_bytes())
            newer = record["format_version"] > FORMAT_VERSION
        except (OSError, ValueError, TypeError, KeyError):
            return None
        if newer:
            raise InputError(f"{self.output('json')}: written by a newer release of mipblocks")
        whole = {"file", "sha256", "status", "error", "options", "outputs"} <= record.keys()
        return record if whole and record["file"] == self.file else None

    def is_finished(self, task: BatchTask) -> bool:
        record = self.stored()
        if record is None or not task.is_answered_by(record):
            return False
        try:
            content, parts = self.load()
        except InputError:
            return False
        unchanged: bool = record["sha256"] == digest(content, *parts.values())
        return unchanged and all(self.output(suffix).exists() for suffix in record["outputs"])

    def store(self, task: BatchTask, sha256: str | None, outcome: Outcome) -> Record:
        """The record goes first and comes back last, so it never vouches for other runs' files."""
        earlier = (self.stored() or {}).get("outputs", ())
        with blaming(self.output("json")):
            self.output("json").parent.mkdir(parents=True, exist_ok=True)
            self.output("json").unlink(missing_ok=True)
            for suffix in set(OUTPUTS) & set(earlier) - set(outcome.files):
                self.output(suffix).unlink(missing_ok=True)
        for suffix, content in outcome.files.items():
            with replacing(self.output(suffix)) as temporary:
                temporary.write_bytes(content)
        record: Record = {
            "format_version": FORMAT_VERSION,
            "file": self.file,
            "sha256": sha256,
            "status": "failed" if outcome.error else "done",
            "error": outcome.error,
            "options": asdict(task),
            "outputs": {suffix: f"{self.name}.{suffix}" for suffix in outcome.files},
            **{"model": None, "detect": None, "solve": None, "warnings": []} | outcome.findings,
        }
        write_lines([json.dumps(record, indent=1, allow_nan=False)], self.output("json"))
        return record


class Collection:
    def __init__(self, folder: Path, out: Path) -> None:
        if not folder.is_dir():
            raise InputError(f"{folder}: is not a folder")
        files = _model_files(folder)
        if not files:
            raise InputError(f"{folder}: holds no .mps, .lp or .smps file")
        self.folder, self.out = folder, out
        names = zip(files, _names(files), strict=True)
        self.entries = [Entry(folder / file, file, name, out) for file, name in names]
        homes = {entry.path.parent.resolve() for entry in self.entries}
        if any(entry.output("dec").parent.resolve() in homes for entry in self.entries):
            raise InputError(
                f"{out}: holds models, and results could replace the files beside them"
            )
        with blaming(out):
            out.mkdir(parents=True, exist_ok=True)
        check_writable(out / "summary.csv")
        check_writable(out / "index.html")

    def unfinished(self, task: BatchTask) -> list[Entry]:
        return [entry for entry in self.entries if not entry.is_finished(task)]

    def summarise(self) -> list[Record]:
        """Write the table and the gallery of all that is stored, and return those records."""
        stored = {entry.name: record for entry in self.entries if (record := entry.stored())}
        write_lines(overview.csv_lines(stored.values()), self.out / "summary.csv")
        gallery = overview.gallery(self.folder.resolve().name, stored, len(self.entries))
        write_lines([gallery], self.out / "index.html")
        return list(stored.values())


def digest(*contents: bytes) -> str:
    """The hash of one file, or of the hashes of several."""
    hashes = [hashlib.sha256(content).hexdigest() for content in contents]
    return hashes[0] if len(hashes) == 1 else digest("".join(hashes).encode())


def _content(path: Path) -> bytes:
    with blaming(path.name):
        return path.read_bytes()


def _model_files(folder: Path) -> list[str]:
    """Hidden files and folders are left out. A broken link is kept, to be reported."""
    paths = (path for path in folder.rglob("*") if MODEL_SUFFIX.search(path.name))
    files = (path.relative_to(folder) for path in paths if path.is_file() or not path.exists())
    return sorted(f.as_posix() for f in files if not any(p.startswith(".") for p in f.parts))


def _names(files: list[str]) -> list[str]:
    """Each file without its suffix, unless that would give two models the same results."""
    stems = [MODEL_SUFFIX.sub("", file) for file in files]
    uses = Counter(name.casefold() for name in stems + files)
    return [
        stem if uses[stem.casefold()] == 1 else file
        for stem, file in zip(stems, files, strict=True)
    ]
