"""Prices a kind of column that is a block, by whichever of our oracles takes that."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Sparse
from mipblocks.common.errors import InputError, PricerError
from mipblocks.formats import as_model
from mipblocks.model import Block
from mipblocks.model.master import MipPricer, finite
from mipblocks.model.names import distinct
from mipblocks.model.values import column_of, solution_values
from mipblocks.simplify.linear_form import linearize
from mipblocks.simplify.presolve import presolve
from mipblocks.solve.engines.own_pricers.kind import USED, Kind, Rows, Space
from mipblocks.solve.pricing.lone_block import LoneBlock
from mipblocks.solve.pricing.request import Answer, Request
from mipblocks.solve.run.clock import Clock


class BlockKind(Kind):
    """Its variables are `USED` and then the block's. ``cost`` and ``matrix`` cover them all."""

    mixes = True

    def __init__(self, name: str, block: Block, cost: Floats, matrix: Sparse, seed: int) -> None:
        names = [name, *(f"{name}[{own}]" for own in block.column_names)]
        lower, upper = np.append(1.0, block.lower), np.append(1.0, block.upper)
        integer = np.append(True, block.integer)
        super().__init__(name, Space(names, cost, matrix, lower, upper, integer, integer))
        self.has_whole_costs = bool(np.all((cost % 1 == 0) & (integer | (cost == 0))))
        self._block = LoneBlock(block, seed)

    def oracle(self, clock: Clock) -> str:
        return self._block.pricer(clock).kinds[0]

    def reply(self, request: Request, clock: Clock) -> tuple[Answer, list[Any]]:
        """Splitting goes by the best point. The data can wait, as they follow from a point."""
        answer = self.split(replace(request, exact=request.exact or bool(request.boxes)), clock)
        return answer, [None] * len(answer.points)

    def search(self, request: Request, clock: Clock) -> Answer:
        constant = float(request.cost[USED])
        pairs = tuple(replace(p, first=p.first - 1, second=p.second - 1) for p in request.pairs)
        arrays = request.cost[1:], request.lower[1:], request.upper[1:]
        own = Request(
            *arrays, request.threshold - constant, request.max_columns, request.exact, pairs
        )
        found = self._block.answer(own, clock)
        if found.ray is not None:
            raise PricerError(self.name, "has columns without end: bound its variables")
        points = [(value + constant, np.append(1.0, x)) for value, x in found.points]
        # Taking the constant off the threshold and adding it again must not fall short of it.
        floor = request.threshold if found.bound >= own.threshold else -np.inf
        return Answer(max(found.bound + constant, floor), points, found.work)


class MipKind(BlockKind):
    def __init__(self, name: str, stated: MipPricer, rows: Rows, seed: int) -> None:
        self._model = model = as_model(stated.model)
        linear = presolve(linearize(model), reduce=False).model
        if not linear.n_columns:
            raise InputError("its model has no variables")
        block = Block(
            *(linear.matrix, linear.row_lower, linear.row_upper, linear.lower, linear.upper),
            *(linear.integer, np.arange(linear.n_columns), tuple(distinct(linear.column_names))),
        )
        matrix = sparse.lil_array((len(rows), 1 + linear.n_columns))
        for row, variable, value in self._terms(stated, rows):
            matrix[rows[row], 1 + variable] += value
        super().__init__(name, block, np.append(linear.offset, linear.cost), matrix.tocsr(), seed)

    def data(self, x: Floats) -> Any:
        return solution_values(self._model, x[1 : 1 + self._model.n_columns])

    def accepts(self, x: Floats) -> bool:
        return self._model.violation(x[1 : 1 + self._model.n_columns]) is None

    def _terms(self, stated: MipPricer, rows: Rows) -> list[tuple[Any, int, float]]:
        model = self._model
        if stated.coefficients is None:
            named = [(row, j) for row in rows if (j := column_of(str(row), model)) is not None]
            if not named:
                raise InputError("no variable has the name of a row, so give its coefficients")
            return [(row, j, 1.0) for row, j in named]
        found = []
        for row, terms in stated.coefficients.items():
            if row not in rows:
                raise InputError(f"the master has no row {row!r}")
            # Some libraries' variables cannot be hashed or compared, so they are not counted.
            if not hasattr(terms, "items") and not isinstance(terms, list | tuple | set):
                raise InputError(f"the terms of row {row!r} must be a mapping or a list")
            for key, value in terms.items() if hasattr(terms, "items") else ((v, 1) for v in terms):
                if not isinstance(j := column_of(key, model), int | np.integer):
                    raise InputError(f"its model has no variable {key!r}, as row {row!r} needs")
                found.append((row, int(j), finite(value, f"a coefficient of row {row!r}")))
        return found
