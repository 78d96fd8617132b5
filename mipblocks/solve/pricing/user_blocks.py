"""Shows a user's oracle its block as the user wrote it, whatever scaling has made of it."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.common.errors import InputError
from mipblocks.common.failures import users_code
from mipblocks.model import Block, Oracle, OracleFactory
from mipblocks.model.block import Offer
from mipblocks.model.tolerances import FEASIBILITY, INTEGRALITY, OPTIMALITY
from mipblocks.reformulate import Reformulation
from mipblocks.simplify.scaling.scaled import Scaled
from mipblocks.solve.pricing.contract import OwnOracles
from mipblocks.solve.pricing.lone_block import LoneBlock
from mipblocks.solve.pricing.oracles.tuning import ORACLE
from mipblocks.solve.pricing.request import Answer, BlockOracle, Request, violation
from mipblocks.solve.pricing.splitting import by_splitting
from mipblocks.solve.run.clock import Clock


def in_users_terms(factory: OracleFactory, problem: Reformulation, scaled: Scaled) -> OwnOracles:
    """The reformulation must not have been reduced."""
    model, split = scaled.original, problem.decomposition
    labels = dict(
        zip(problem.blocks, split.column_block[[m[0, 0] for m in problem.members]], strict=True)
    )

    def oracle_for(block: Block) -> BlockOracle | None:
        rows = problem.chain.rows[split.row_block == labels[block]]
        units = scaled.units[block.columns]
        written = replace(
            block,
            matrix=model.matrix[rows][:, block.columns].sorted_indices(),
            row_lower=model.row_lower[rows],
            row_upper=model.row_upper[rows],
            lower=block.lower * units,
            upper=block.upper * units,
            row_names=tuple(model.row_names[i] for i in rows.tolist()),
        )
        with users_code():
            oracle = factory(written)
        return None if oracle is None else CheckedOracle(oracle, written, units, LoneBlock(block))

    return oracle_for


@dataclass(frozen=True)
class CheckedOracle:
    """Asks an oracle in the ``units`` of the ``block`` that it knows, and checks its answer.

    Where that answer leaves open what the request needs to know, the ``built_in`` one is asked.
    """

    oracle: Oracle
    block: Block
    units: Floats
    built_in: BlockOracle

    def answer(self, request: Request, clock: Clock) -> Answer:
        if request.pairs or request.cuts:
            return by_splitting(self, request, replace(request, pairs=(), cuts=()), clock)
        clock.check()
        units = self.units
        lower, upper = request.lower * units, request.upper * units
        with users_code():
            returned = self.oracle.minimize(request.cost / units, lower.copy(), upper.copy())
        offer = returned if isinstance(returned, Offer) else Offer(exact=True)
        listed = offer.columns if offer is returned else returned
        points = [self._checked(x, lower, upper) / units for x in self._as_table(listed)]
        best = min(map(request.value, points), default=math.inf)
        claim = -math.inf if offer.bound is None else offer.bound
        if claim > best + OPTIMALITY * max(abs(best), 1.0):
            raise InputError(
                f"{self._blame} the bound {claim:.9g}, and a point of value {best:.9g}"
            )
        bound, found = best if offer.exact else min(claim, best), request.best(points)
        if bound >= min(best, request.threshold) or (found and not request.exact):
            return Answer(bound, found, ORACLE.user_work)
        proof = self.built_in.answer(request, clock)
        found = request.best([*points, *(x for _, x in proof.points)])
        return Answer(max(proof.bound, bound), found, ORACLE.user_work + proof.work, proof.ray)

    @property
    def _blame(self) -> str:
        return f"the oracle for the block of {self.block.column_names[0]} returned"

    def _as_table(self, returned: Any) -> Floats:
        size = len(self.block.lower)
        try:
            table = np.array(() if returned is None else returned, dtype=np.float64)
            if table.size in (0, size) or table.shape[1:] == (size,):
                return table.reshape(-1, size)
        except (TypeError, ValueError):
            pass
        raise InputError(f"{self._blame} neither None nor {size} numbers for each point")

    def _checked(self, x: Floats, lower: Floats, upper: Floats) -> Floats:
        block, blame = self.block, self._blame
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
