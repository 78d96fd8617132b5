"""Handles options, warm start and log for the solvers that plug into modelling libraries."""

from collections.abc import Mapping, Sequence
from typing import Any, TextIO

import numpy as np

from mipblocks.api import optimize
from mipblocks.common.arrays import Bools, Floats
from mipblocks.common.errors import InputError
from mipblocks.common.events import Note, Progress
from mipblocks.interfaces.options import KEYWORDS, as_keywords
from mipblocks.model import Model, Result
from mipblocks.model.logic import Sos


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
        unused = np.clip(0, model.lower, model.upper)
        keywords["start"] = np.where(
            used_columns(model), np.where(np.isinf(hint), np.nan, hint), unused
        )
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
