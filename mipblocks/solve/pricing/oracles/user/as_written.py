"""A user's oracle sees its block as the user wrote it, whatever scaling has made of it."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from mipblocks.model import Block
from mipblocks.reformulate import Reformulation
from mipblocks.simplify.scaling.scaled import Scaled
from mipblocks.solve.pricing.oracles.user.oracle import InUnits, Oracle


def in_users_terms(
    factory: Callable[[Block], Oracle | None], problem: Reformulation, scaled: Scaled
) -> Callable[[Block], Oracle | None]:
    """The reformulation must have kept all rows."""
    model, split = scaled.original, problem.unlinked.decomposition
    labels = dict(
        zip(problem.blocks, split.column_block[[m[0, 0] for m in problem.members]], strict=True)
    )

    def oracle_for(block: Block) -> Oracle | None:
        rows, units = np.flatnonzero(split.row_block == labels[block]), scaled.units[block.columns]
        written = replace(
            block,
            matrix=model.matrix[rows][:, block.columns].sorted_indices(),
            row_lower=model.row_lower[rows],
            row_upper=model.row_upper[rows],
            lower=block.lower * units,
            upper=block.upper * units,
        )
        oracle = factory(written)
        return None if oracle is None else InUnits(oracle, written, units)

    return oracle_for
