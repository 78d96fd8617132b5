"""The LP relaxation of a model as it is. Unlike the master's LP code, this needs no kernels."""

import threading

import highspy
import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.common.stopping import Stopped, checkpoint
from mipblocks.model import Model
from mipblocks.solve.native.highs_threads import run_apart

POLL_SECONDS = 0.2


def lp_optimum(model: Model, lower: Floats, upper: Floats, seconds: float) -> Floats | None:
    """A best point within these bounds; None if there is none, or if the solve ends first."""
    highs = highs_with(model, (lower, upper))
    highs.setOptionValue("time_limit", seconds)
    if not _ran_to_its_end(highs) or highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return np.array(highs.getSolution().col_value)


def highs_with(model: Model, relaxed_to: tuple[Floats, Floats] | None = None) -> highspy.Highs:
    """A quiet HiGHS that holds the model without its constant, or its LP within other bounds."""
    highs, matrix = highspy.Highs(), model.matrix
    highs.setOptionValue("output_flag", False)
    by_row, sense = 2, -1 if model.maximize else 1
    highs.passModel(
        *(model.n_columns, model.n_rows, matrix.nnz, by_row, sense, 0.0, model.cost),
        *(relaxed_to or (model.lower, model.upper)),
        *(model.row_lower, model.row_upper),
        *(matrix.indptr[:-1].astype(np.int32), matrix.indices.astype(np.int32), matrix.data),
        (model.integer & (relaxed_to is None)).astype(np.int32),
    )
    return highs


def _ran_to_its_end(highs: highspy.Highs) -> bool:
    """In a thread of its own, HiGHS neither delays signals nor touches the caller's scheduler."""
    cancelled = threading.Event()
    thread = threading.Thread(target=run_apart, args=(highs, cancelled))
    thread.start()
    try:
        thread.join(POLL_SECONDS)
        while thread.is_alive():
            checkpoint()
            thread.join(POLL_SECONDS)
    except Stopped:
        return False
    finally:
        cancelled.set()
        thread.join(POLL_SECONDS)
    return True
