"""Handles options, warm start and log for the solvers that plug into modelling libraries."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, TextIO

import numpy as np

from mipblocks.api import optimize
from mipblocks.common.arrays import Bools, Floats
from mipblocks.common.errors import InputError
from mipblocks.common.events import Note, Progress
from mipblocks.interfaces.options import KEYWORDS, as_keywords
from mipblocks.model import Model, Result
from mipblocks.model.logic import Sos

COMPLETION_NODES = 500  # for the search that completes a warm start, which also gets
COMPLETION_SHARE = 0.1  # this share of the time limit


def solve_with_log(
    model: Model, options: Mapping[str, Any], hint: Floats | None, streams: Sequence[TextIO]
) -> Result:
    """``options`` are keywords of `optimize`, in any form that `as_keywords` takes.

    ``hint`` is a warm start as the libraries mean it: it may be infeasible, and is NaN where a
    value is missing.
    """
    keywords = as_keywords(options)
    if unknown := sorted(set(keywords).difference(KEYWORDS)):
        raise InputError(f"unknown option {unknown[0]!r}: choose from {', '.join(KEYWORDS)}")
    logs: list[Any] = []
    if streams:
        from mipblocks.cli.progress import plain_lines

        logs = [plain_lines(stream) for stream in streams]
    listeners = [*logs, *filter(None, [keywords.get("listener")])]

    def tell(event: Progress | Note) -> None:
        for listener in listeners:
            listener(event)

    if hint is not None and "start" not in keywords and not np.isnan(hint).all():
        keywords["start"], attempt = _completed(model, hint, keywords)
        if attempt and attempt.status == "interrupted":
            raise KeyboardInterrupt
        if attempt and (limit := keywords.get("time_limit")):
            keywords["time_limit"] = max(limit - attempt.seconds, 0)
        if keywords["start"] is None:
            tell(Note("Left out the warm start, which leads to no feasible solution."))
    keywords["listener"] = tell if listeners else None
    result = optimize(model, **keywords)
    for log in logs:
        log.close_with(result)
    return result


def used_columns(model: Model) -> Bools:
    """Those with a cost, or in a row or an ordered set."""
    is_used: Bools = (model.cost != 0) | (abs(model.matrix).sum(axis=0) > 0)
    is_used[[j for item in model.logic if isinstance(item, Sos) for j in item.columns]] = True
    return is_used


def _completed(
    model: Model, hint: Floats, keywords: Mapping[str, Any]
) -> tuple[Floats | None, Result | None]:
    """The hint if it is a solution, or else one with its integer values and the search for it."""
    hint = np.where(used_columns(model), hint, np.clip(0, model.lower, model.upper))
    rounded = np.where(model.integer, np.round(hint), hint)
    if np.isfinite(rounded).all() and not model.violation(rounded):
        return rounded, None
    is_kept = model.integer & np.isfinite(hint)
    if not is_kept.any() or (is_kept & ((rounded < model.lower) | (rounded > model.upper))).any():
        return None, None
    lower, upper = (np.where(is_kept, rounded, side) for side in (model.lower, model.upper))
    limits = {name: keywords[name] for name in keywords.keys() & {"time_limit", "max_memory"}}
    if "time_limit" in limits:
        limits["time_limit"] *= COMPLETION_SHARE
    rest = replace(model, lower=lower, upper=upper)
    attempt = optimize(rest, method="compact", node_limit=COMPLETION_NODES, **limits)
    return attempt.x, attempt
