"""Reading a model file."""

import highspy
import numpy as np
from scipy import sparse

from mipblocks.errors import InputError
from mipblocks.formats.text import MAX_BYTES, FilePath, blaming, load
from mipblocks.model import Model


def read(path: FilePath, *, max_bytes: int = MAX_BYTES) -> Model:
    with blaming(path):
        load(path, max_bytes)
        highs = highspy.Highs()
        highs.silent()
        if highs.readModel(str(path)) == highspy.HighsStatus.kError:
            raise InputError("not an MPS or LP file")
        lp = highs.getLp()
        entries = lp.a_matrix_
        kinds = np.array([int(kind) for kind in lp.integrality_] or [0])
        if kinds.max() > 1 or highs.getHessianNumNz():
            raise InputError("not a plain MILP")
        return Model(
            sparse.csc_array(
                (entries.value_, entries.index_, entries.start_), (lp.num_row_, lp.num_col_)
            ),
            cost=lp.col_cost_,
            row_lower=lp.row_lower_,
            row_upper=lp.row_upper_,
            lower=lp.col_lower_,
            upper=lp.col_upper_,
            integer=kinds,
            offset=lp.offset_,
            maximize=lp.sense_ == highspy.ObjSense.kMaximize,
            row_names=lp.row_names_,
            column_names=lp.col_names_,
            name=lp.model_name_,
        )
