"""Hands linear programs to HiGHS and runs it under the clock. Every LP of ours goes this way."""

import threading
from typing import Any

import highspy
import numpy as np

from mipblocks.common.arrays import Bools, Floats, Ints
from mipblocks.solve.lp.dual_bound import Limits
from mipblocks.solve.lp.tuning import SIMPLEX
from mipblocks.solve.native.highs_threads import run_apart
from mipblocks.solve.native.watch import watched
from mipblocks.solve.run.clock import Clock, NumericalTrouble

Status = highspy.HighsModelStatus
BY_COLUMN, BY_ROW = 1, 2  # HiGHS's codes for the form of a matrix
LATE_SECONDS = 0.01  # so that our clock has run out when HiGHS's has


class HighsSession:
    """A quiet HiGHS. ``api`` is highspy's object, and ``pivots`` counts those of the last run."""

    def __init__(self, **options: object) -> None:
        self.api, self.pivots = highspy.Highs(), 0
        self.configure(**options)

    def configure(self, **options: object) -> None:
        for name, value in {"output_flag": False, **options}.items():
            self.api.setOptionValue(name, value)

    def load(
        self,
        cost: Floats,
        bounds: Limits,
        sides: Limits,
        matrix: tuple[int, Ints, Ints, Floats],
        integer: Bools | None = None,
        maximize: bool = False,
    ) -> None:
        """``matrix`` is `BY_ROW` or `BY_COLUMN`, then the starts, the places and the values."""
        form, start, places, values = matrix
        head = len(cost), len(sides[0]), len(values), form, -1 if maximize else 1, 0.0
        entries = start[:-1].astype(np.int32), places.astype(np.int32), values
        kinds = np.zeros(len(cost), np.int32) if integer is None else integer.astype(np.int32)
        check_accepted(self.api.passModel(*head, cost, *bounds, *sides, *entries, kinds))

    def run(self, clock: Clock, *, apart: bool = False) -> Any:
        """HiGHS's status, which proves nothing. Raises `Stopped` when the time is up.

        ``apart`` leaves the calling thread's scheduler alone.
        """
        api = self.api
        clock.check()
        api.setOptionValue("time_limit", api.getRunTime() + clock.remaining + LATE_SECONDS)
        # One pivot of a large program can take a minute, in which HiGHS hears nothing.
        if apart or api.getNumNz() > SIMPLEX.watched_nonzeros:
            cancelled = threading.Event()
            watched(lambda: run_apart(api, cancelled), cancelled.set, clock)
        else:
            api.run()
        self.pivots = max(api.getInfoValue("simplex_iteration_count")[1], 0)
        if (status := api.getModelStatus()) != Status.kOptimal:
            clock.check()
        return status


def check_accepted(answer: Any) -> None:
    """After a change that it has refused, HiGHS would go on with another LP than ours."""
    if answer == highspy.HighsStatus.kError:
        raise NumericalTrouble("HiGHS refuses the numbers of an LP")
