"""Starts another Python, with this very package and none of the user's files."""

import os
import subprocess
import sys
from pathlib import Path
from typing import Any

PACKAGE_HOME = Path(__file__).parents[3]  # a folder, or a zip file
# Code that does what ``python -m`` does with its arguments.
RUN_MODULE = "import runpy; runpy.run_module(sys.argv.pop(1), run_name='__main__')"

# The package is taken from where ours is, since the path may lead to another copy first.
_PREAMBLE = """
import sys
sys.path[:] = {path!a}
from importlib import machinery, util
spec = machinery.PathFinder.find_spec("mipblocks", [{home!a}])
sys.modules["mipblocks"] = util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["mipblocks"])
"""


class NoPython(OSError):
    """The program is frozen, or embeds a Python that cannot be started by itself."""


def start_python(code: str, *arguments: str, **options: Any) -> subprocess.Popen[bytes]:
    """Run ``code``, with the ``arguments`` in ``sys.argv[1:]`` and the ``options`` of `Popen`."""
    preamble = _PREAMBLE.format(path=_import_path(), home=str(PACKAGE_HOME))
    flags = ["-P", *["-E"] * sys.flags.ignore_environment, *["-O"] * sys.flags.optimize]
    return subprocess.Popen([_interpreter(), *flags, "-c", preamble + code, *arguments], **options)


def _interpreter() -> str:
    """`sys.executable` may be missing, or be a host program that must not be started again."""
    if not getattr(sys, "frozen", False):
        prefix, versioned = Path(sys.exec_prefix), "python{}.{}".format(*sys.version_info)
        for path in (Path(sys.executable or ""), prefix / "bin" / versioned, prefix / "python.exe"):
            if "python" in path.name.lower() and os.path.isfile(path) and os.access(path, os.X_OK):
                return str(path)
    raise NoPython("this program has no Python interpreter that could run a second process")


def _import_path() -> list[str]:
    """Ours, with the working folder last, where its files cannot stand in for a library."""
    entries = [entry for entry in sys.path if isinstance(entry, str)]  # import ignores the others
    return sorted(entries, key=_is_working_folder)


def _is_working_folder(entry: str) -> bool:
    try:
        return os.path.samefile(entry or os.curdir, os.curdir)
    except (OSError, ValueError):
        return False
