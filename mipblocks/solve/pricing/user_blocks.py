"""Shows a user's oracle its block as the user wrote it, whatever scaling has made of it."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from mipblocks.common.arrays import Floats
from mipblocks.common.errors import InputError
from mipblocks.common.failures import users_code
from mipblocks.model import Block, Oracle, OracleFactory
from mipblocks.model.tolerances import FEASIBILITY, INTEGRALITY
from mipblocks.reformulate import Reformulation
from mipblocks.simplify.scaling.scaled import Scaled
from mipblocks.solve.pricing.request import violation


def in_users_terms(factory: OracleFactory, problem: Reformulation, scaled: Scaled) -> OracleFactory:
    """The reformulation must not have been reduced."""
    model, split = scaled.original, problem.decomposition
    labels = dict(
        zip(problem.blocks, split.column_block[[m[0, 0] for m in problem.members]], strict=True)
    )

    def oracle_for(block: Block) -> Oracle | None:
        rows = problem.chain.rows[split.row_block == labels[block]]
        units = scaled.units[block.columns]
        written = replace(
            block,
            matrix=model.matrix[rows][:, block.columns].sorted_indices(),
            row_lower=model.row_lower[rows],
            row_upper=model.row_upper[rows],
            lower=block.lower * units,
            upper=block.upper * units,
        )
        with users_code():
            oracle = factory(written)
        return None if oracle is None else CheckedOracle(oracle, written, units)

    return oracle_for


@dataclass(frozen=True)
class CheckedOracle:
    """Asks an oracle in the ``units`` of the ``block`` that it knows, and checks its answer."""

    oracle: Oracle
    block: Block
    units: Floats

    def minimize(self, cost: Floats, lower: Floats, upper: Floats) -> Floats | None:
        units = self.units
        with users_code():
            result = self.oracle.minimize(cost / units, lower * units, upper * units)
        return (
            None if result is None else self._checked(result, lower * units, upper * units) / units
        )

    def _checked(self, result: ArrayLike, lower: Floats, upper: Floats) -> Floats:
        block = self.block
        blame = f"the oracle for the block of {block.column_names[0]} returned"
        try:
            x = np.array(result, dtype=np.float64).reshape(len(block.lower))
        except (TypeError, ValueError):
            raise InputError(f"{blame} neither None nor {len(block.lower)} numbers") from None
        point = np.clip(np.where(block.integer, np.round(x), x), lower, upper)
        near = np.isclose(x, point, 0, INTEGRALITY * np.maximum(self.units, 1))
        if len(wrong := np.flatnonzero(~near | np.isinf(x))):
            j = wrong[0]
            raise InputError(
                f"{blame} {block.column_names[j]} = {x[j]:.9g}, against its bounds or integrality"
            )
        size = np.abs(block.matrix @ point).max(initial=1.0)
        if (excess := violation(block, point)) > FEASIBILITY * size:
            raise InputError(f"{blame} a point that misses a row by {excess:.3g}")
        return point
