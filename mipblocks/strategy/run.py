"""One call of `optimize`, from reading to result."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from mipblocks import detect, formats
from mipblocks.decomposition import BORDER, Decomposition
from mipblocks.errors import InputError
from mipblocks.events import Listener, Note
from mipblocks.logic import linearize
from mipblocks.model import Model
from mipblocks.result import Result
from mipblocks.settings import Settings
from mipblocks.solve.clock import Clock, Stopped
from mipblocks.solve.signals import interruptible
from mipblocks.solve.tracker import Tracker


@dataclass(frozen=True)
class Request:
    read: Callable[[], Model]
    decomposition: object
    start: object
    oracle: Any
    listener: Listener | None
    settings: Settings


def run(request: Request) -> Result:
    settings = request.settings
    clock = Clock(settings.time_limit)
    with interruptible(clock):
        from mipblocks.solve.branch_and_price import branch_and_price
        from mipblocks.solve.compact import solve_compact
        from mipblocks.solve.kernels import load_kernels

        with suppress(Stopped):
            load_kernels(clock, lambda text: request.listener and request.listener(Note(text)))
        clock.restart()
        with clock.timing("reading"):
            model = request.read()
        tracker = Tracker(model, clock, request.listener)
        if request.start is not None:
            x = formats.as_solution(request.start, model)
            if not tracker.offer(x, "start"):
                raise InputError(f"the start solution is infeasible: {model.violation(x)}")
        chosen = None
        if request.decomposition is not None:
            chosen = formats.as_decomposition(request.decomposition, model)
        method = settings.method
        try:
            if method != "compact" and (chosen is None or chosen.open_rows is not None):
                with clock.timing("detection"):
                    found = detect.decompose(
                        model,
                        partial=chosen,
                        effort="quick",
                        seed=settings.seed,
                        time_limit=None if settings.time_limit is None else clock.remaining / 4,
                    )
                chosen = found[0] if found else chosen
            if method == "auto":
                method = "branch-and-price" if chosen else "compact"
            if method == "compact":
                status = solve_compact(model, tracker, settings)
            else:
                linear = linearize(model)
                row_block = np.full(linear.n_rows, BORDER)
                if chosen:
                    row_block[: model.n_rows] = chosen.row_block
                form = chosen if chosen and linear is model else Decomposition(linear, row_block)
                status = branch_and_price(form, tracker, settings, request.oracle)
        except Stopped as stop:
            status = stop.status
        return tracker.result(status, method, chosen)
