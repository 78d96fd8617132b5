"""Defines columns that can be left at zero, so that what remains of a flow is paths."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools
from mipblocks.model import Model


@dataclass(frozen=True, eq=False)
class Needless:
    """Below the ``ceiling`` no solution needs the ``columns``. Other rows imply the ``rows``."""

    columns: Bools
    rows: Bools
    ceiling: float = np.inf

    def left_out_of(self, model: Model) -> Model:
        """Rows and columns keep their places."""
        rows, columns = (sparse.diags_array(1.0 - part) for part in (self.rows, self.columns))
        return replace(
            model,
            matrix=rows @ model.matrix @ columns,
            row_lower=np.where(self.rows, -np.inf, model.row_lower),
            row_upper=np.where(self.rows, np.inf, model.row_upper),
            upper=np.where(self.columns, 0.0, model.upper),
        )
