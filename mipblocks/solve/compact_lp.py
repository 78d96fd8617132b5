"""The LP relaxation of a model as it is. Unlike the master's LP code, this needs no kernels."""

import highspy
import numpy as np

from mipblocks.arrays import Floats
from mipblocks.model import Model


def lp_optimum(model: Model, lower: Floats, upper: Floats, seconds: float) -> Floats | None:
    """A best point within these bounds; None if there is none, or if the time runs out."""
    highs, matrix = highspy.Highs(), model.matrix
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("time_limit", seconds)
    by_row, sense = 2, -1 if model.maximize else 1
    highs.passModel(
        *(model.n_columns, model.n_rows, matrix.nnz, by_row, sense, 0.0),
        *(model.cost, lower, upper, model.row_lower, model.row_upper),
        *(matrix.indptr[:-1].astype(np.int32), matrix.indices.astype(np.int32), matrix.data),
        np.zeros(model.n_columns, dtype=np.int32),
    )
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return np.array(highs.getSolution().col_value)
