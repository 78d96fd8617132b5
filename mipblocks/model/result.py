"""Holds the answer of a solve, in the user's own variables and sense."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from mipblocks.common.arrays import Floats
from mipblocks.common.events import MasterColumn, MasterRound, Progress
from mipblocks.common.solution import Solution
from mipblocks.model.decomposition import Decomposition
from mipblocks.model.mip import Model
from mipblocks.model.prices import PriceSource
from mipblocks.model.values import row_values, solution_values


@dataclass(frozen=True)
class Incumbent:
    """A solution that was the best one when it was found."""

    seconds: float
    objective: float
    source: str


@dataclass(frozen=True, eq=False, kw_only=True)
class Result:
    """What `optimize` returns. A value that does not exist or is infinite is None.

    ``status`` is optimal, infeasible, unbounded, time_limit, node_limit, gap_limit, memory_limit or
    interrupted; or numerical_trouble, when there is no proof but the solution and bound still hold.
    A `Master` whose pricers allow no proof ends feasible, or with no_solution.
    ``method`` is the engine that gave the answer, and ``notes`` say what was chosen and why.
    ``oracles`` counts the classes of identical blocks by the pricing oracle they got, and
    ``timings`` splits the seconds by activity. ``solutions`` has the best ones found, as many as
    were asked for, best first. ``rounds`` are those of column generation at the root.
    """

    status: str
    objective: float | None
    bound: float | None
    root_bound: float | None
    gap: float | None
    nodes: int
    seconds: float
    method: str
    model: Model = field(repr=False)
    decomposition: Decomposition | None = field(repr=False)
    x: Floats | None = field(repr=False)
    primal_integral: float = field(repr=False)
    incumbents: tuple[Incumbent, ...] = field(repr=False)
    history: tuple[Progress, ...] = field(repr=False)
    oracles: Mapping[str, int] = field(repr=False)
    timings: Mapping[str, float] = field(repr=False)
    notes: tuple[str, ...] = field(repr=False)
    solutions: tuple[Solution, ...] = field(default=(), repr=False)
    rounds: tuple[MasterRound, ...] = field(default=(), repr=False)
    _legacy: Any = field(default=None, repr=False)  # what a later solve may start from
    _prices: PriceSource | None = field(default=None, repr=False)

    @property
    def columns(self) -> tuple[MasterColumn, ...]:
        """For a `Master`, the pricers' columns in the best solution. A weight counts repeats."""
        return self.solutions[0].columns if self.solutions else ()

    @cached_property
    def values(self) -> Mapping[Any, float]:
        """The best solution by name, or by the user's own variable; empty when there is none."""
        return {} if self.x is None else solution_values(self.model, self.x)

    @cached_property
    def duals(self) -> Mapping[Any, float]:
        """What the objective gains for each unit that a row's side rises; empty without a solution.

        With integer columns, they are those of the LP in which these keep their values, and any
        logic its choices. Unless the solve has left them, that LP is solved when first needed.
        """
        duals = self._prices.duals() if self._prices else None
        return {} if duals is None else row_values(self.model, duals)

    @cached_property
    def reduced_costs(self) -> Mapping[Any, float]:
        """What it gains for each unit that a column rises, under `duals`; keyed like `values`."""
        costs = self._prices.reduced_costs() if self._prices else None
        return {} if costs is None else solution_values(self.model, costs)

    @cached_property
    def border_duals(self) -> Mapping[Any, float]:
        """The duals of the border rows in the root's master: the prices that the blocks respond to.

        Unlike `duals`, they hold no integer column fixed. When first asked for, columns are
        generated to the end, without cuts, within the solve's time limit once more.
        """
        return self._prices.border_duals() if self._prices else {}

    @cached_property
    def first_stage(self) -> Mapping[str, float]:
        """After Benders decomposition, the values of the columns outside its blocks.

        Those in the most rows come first, as investments do before storage levels.
        """
        if self.method != "benders" or self.decomposition is None or self.x is None:
            return {}
        columns = np.flatnonzero(self.decomposition.column_block < 0)
        rows = np.bincount(self.model.matrix.indices, minlength=self.model.n_columns)[columns]
        names, columns = list(self.values), columns[np.argsort(-rows, kind="stable")]
        return {names[j]: float(self.x[j]) for j in columns.tolist()}

    def __getitem__(self, variable: object) -> Any:
        """Short for ``values[variable]``."""
        return self.values[variable]

    __iter__ = None  # or Python would count up from result[0]
