"""Makes the user's start the first incumbent, and says what was kept of it."""

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.common.failures import optional
from mipblocks.formats.solutions import StartPoint
from mipblocks.formats.text import shown
from mipblocks.model.tolerances import FEASIBILITY
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.polish import offer_polished
from mipblocks.solve.run.tracker import Tracker


def offer_as_it_is(tracker: Tracker, start: StartPoint) -> bool:
    """Whether that has settled it. This is quick, and is done whatever the limits."""
    if count := len(start.strangers):
        first = shown(start.strangers[0])
        which = f"its column {first}" if count == 1 else f"{count:,} of its columns, as {first}"
        tracker.note(f"The start is of another model: this one lacks {which}.")
    scaled = tracker.scaled
    is_solution = not start.has_gaps and scaled.original.violation(start.x) is None
    return is_solution and offer_polished(tracker, scaled.apply(start.x), "start")


def offer_repaired(run: Run, start: StartPoint) -> None:
    """What cannot be repaired in a short time is left to the search of neighbourhoods."""
    tracker, model, found = run.tracker, run.tracker.model, None
    given = tracker.scaled.apply(start.x)
    x = np.clip(np.where(model.integer, np.round(given), given), model.lower, model.upper)
    try:
        run.clock.check()
        with run.clock.timing("loading"):
            from mipblocks.strategy.starts.repair import repaired
        with run.clock.timing("heuristics"), optional("a repair of the start"):
            found = repaired(tracker, x, start.is_given, run.settings.seed)
    finally:
        if found is None and tracker.offer(x, "start"):
            found = x
        tracker.note(_account(tracker, start, found))
    if found is None:
        tracker.near_miss = x


def _account(tracker: Tracker, start: StartPoint, found: Floats | None) -> str:
    model = tracker.scaled.original
    fault = model.violation(start.x) or "it leans too far on the tolerances"
    given = f"it gives {np.count_nonzero(start.is_given):,} of {model.n_columns:,} columns"
    if start.has_gaps:
        fault = given
    elif not start.is_given.all():
        fault = f"{given}, and with the others at 0, {fault}"
    if found is None:
        return f"The start is no solution, and was not repaired: {fault}."
    is_integer = model.integer & start.is_given
    counted, kind = (is_integer, "integer ") if is_integer.any() else (start.is_given, "")
    if (counted & (start.x != 0)).any():
        counted, kind = counted & (start.x != 0), f"nonzero {kind}"
    is_kept = np.isclose(tracker.scaled.restore(found), start.x, FEASIBILITY, FEASIBILITY)
    kept = f"{np.count_nonzero(is_kept & counted):,} of its {np.count_nonzero(counted):,}"
    return f"Repaired the start, and kept {kept} {kind}values. It was no solution: {fault}."
