"""Turns options as other solvers take them into keywords of `optimize`."""

import inspect
import warnings
from collections.abc import Mapping
from typing import Any

from mipblocks.api import optimize
from mipblocks.common.errors import InputError

KEYWORDS = tuple(inspect.signature(optimize).parameters)[1:]
REALS = ("time_limit", "gap")
COUNTS = ("node_limit", "threads", "seed", "max_bytes", "max_memory", "solutions")
SWITCH = dict.fromkeys(("on", "true", "1"), True) | dict.fromkeys(("off", "false", "0"), False)


def as_keywords(options: Mapping[str, Any]) -> dict[str, Any]:
    """None stands for the default, and numbers may be text. Unknown names are kept.

    >>> as_keywords({"time_limit": "60", "node_limit": 1e3, "presolve": "off", "seed": None})
    {'time_limit': 60.0, 'node_limit': 1000, 'without': ('presolve',)}
    """
    keywords = {name: value for name, value in options.items() if value is not None}
    if "mip_rel_gap" in keywords:
        keywords["gap"] = as_number("mip_rel_gap", keywords.pop("mip_rel_gap"))
    for name in keywords.keys() & {*REALS, *COUNTS}:
        number = as_number(name, keywords[name])
        keywords[name] = int(number) if name in COUNTS and number.is_integer() else number
    if isinstance(without := keywords.get("without"), str):
        keywords["without"] = tuple(without.replace(",", " ").split())
    if not _is_on("presolve", keywords.pop("presolve", True)):
        keywords["without"] = (*keywords.get("without", ()), "presolve")
    if (has_cuts := SWITCH.get(str(keywords.get("cuts")).lower())) is not None:
        keywords["cuts"] = "auto" if has_cuts else "off"
    return keywords


def as_number(name: str, value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a number, not {value!r}") from None


def ignore_absolute_gap(name: str, value: Any) -> None:
    if value is not None and as_number(name, value):
        warnings.warn(f"mipblocks ignores {name}, and stops only at a relative gap", stacklevel=3)


def _is_on(name: str, value: Any) -> bool:
    if not isinstance(value, str):
        return bool(value)
    if value.lower() not in SWITCH:
        raise InputError(f"{name} must be on or off, not {value!r}")
    return SWITCH[value.lower()]
