"""A model by path, or by name from the MIPLIB collection."""

import gzip
import http.client
import os
import re
import shutil
import tempfile
import urllib.error
import urllib.request
import zlib
from pathlib import Path

from mipblocks import InputError

COLLECTION = "https://miplib.zib.de/WebData/instances"
EXAMPLE = Path(__file__).resolve().parents[1] / "examples" / "p_median.mps"
PATIENCE_SECONDS = 20


def fetch(name: str | Path, collection: str = COLLECTION, cache: Path | None = None) -> Path:
    """``name`` if it is a file, or else the model of that name, downloaded once into ``cache``.

    Without a connection, or with MIPBLOCKS_OFFLINE set, a shipped example stands in.
    """
    if Path(name).is_file():
        return Path(name)
    if not re.fullmatch(r"\w[\w.-]*", str(name), re.ASCII):
        raise InputError(f"{name}: neither a file nor the name of a MIPLIB model")
    home = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    kept = (cache or home / "mipblocks") / f"{name}.mps.gz"
    if kept.is_file():
        return kept
    if os.environ.get("MIPBLOCKS_OFFLINE"):
        return _stand_in(name, "MIPBLOCKS_OFFLINE is set")
    try:
        _download(f"{collection}/{kept.name}", kept)
    except (OSError, EOFError, zlib.error, http.client.HTTPException) as error:
        if isinstance(error, urllib.error.HTTPError) and error.code == 404:
            raise InputError(f"{name}: neither a file nor a model of MIPLIB") from None
        return _stand_in(name, str(error))
    return kept


def _download(address: str, kept: Path) -> None:
    """Only a file that unpacks to its end enters the cache."""
    kept.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=kept.parent) as scratch:
        draft = Path(scratch) / kept.name
        source = urllib.request.urlopen(address, timeout=PATIENCE_SECONDS)
        with source, draft.open("wb") as target:
            shutil.copyfileobj(source, target)
        with gzip.open(draft) as unpacked:
            if not unpacked.seek(0, os.SEEK_END):
                raise EOFError("the download is empty")
        draft.replace(kept)


def _stand_in(name: str | Path, reason: str) -> Path:
    print(f"{name} was not downloaded ({reason}). Using the shipped {EXAMPLE.name} instead.")
    return EXAMPLE
