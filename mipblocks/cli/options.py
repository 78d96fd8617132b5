"""Defines the arguments and options that several subcommands share."""

import math
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from mipblocks.common.detector_names import DETECTORS, SCORES
from mipblocks.common.settings import METHODS

Command = TypeVar("Command", bound=Callable[..., None])

# The readers and writers judge paths themselves, so that each cause has one message.
PATH = click.Path(path_type=Path, readable=False)
COUNT = click.IntRange(min=1)


def size(text: str) -> int:
    match = re.fullmatch(r"(\d+(?:\.\d+)?) ?([KMGT]?)(?:I?B)?", text.upper())
    if not match:
        raise click.BadParameter(f"{text!r} is not a size such as 500M or 8G")
    power: int = 1024 ** " KMGT".index(match[2] or " ")
    return int(float(match[1]) * power)


def _seconds(text: str) -> float | None:
    seconds = float(text)
    if not seconds >= 0:
        raise click.BadParameter(f"{text} is not a number of seconds")
    return seconds if math.isfinite(seconds) else None


def choice(
    flag: str, choices: tuple[str, ...], help: str, **more: Any
) -> Callable[[Command], Command]:
    """An option whose many choices are listed in its help rather than beside its name."""
    listed = f"{help}: {', '.join(choices)}."
    return click.option(flag, type=click.Choice(choices), metavar="NAME", help=listed, **more)


def limit_for_each(
    default: str | None = None, words: str = "Seconds for detecting, and again for solving."
) -> Callable[[Command], Command]:
    return click.option("--time-limit", type=_seconds, default=default, metavar="S", help=words)


model = click.argument("path", metavar="MODEL", type=PATH)
dec = click.option("--dec", type=PATH, metavar="FILE", help="Use this decomposition.")
by = click.option(
    "--by",
    multiple=True,
    callback=lambda _context, _option, names: names or None,
    metavar="INDEX",
    help="Make a block for each value of this index, as in day or x:2 (repeatable).",
)
detector = choice("--detector", DETECTORS, "Run only these (repeatable)", multiple=True)
score = choice("--score", SCORES, "Rank by this score", default="default")
method = choice("--method", METHODS, "The engine", default="auto")
time_limit = click.option("--time-limit", type=_seconds, metavar="S", help="Stop after S seconds.")
seed = click.option(
    "--seed", type=click.IntRange(0, 2**31 - 1), default=0, metavar="N", help="Random seed."
)
scheduler = click.option("--scheduler", metavar="ADDRESS", help="Work on this Dask cluster.")
max_size = click.option(
    "--max-size", type=size, metavar="SIZE", help="Limit on a model's unpacked size, as in 8G."
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
