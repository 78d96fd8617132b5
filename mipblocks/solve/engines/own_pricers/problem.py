"""Lays out a `Master` as a reformulation, with a block for each kind of column."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, indicator_of
from mipblocks.common.errors import InputError
from mipblocks.model import BORDER, Block, Decomposition, Model
from mipblocks.model.master import FunctionPricer, Master, MipPricer
from mipblocks.reformulate import Reformulation
from mipblocks.simplify.steps import Chain
from mipblocks.solve.engines.own_pricers.built_in import MipKind
from mipblocks.solve.engines.own_pricers.functions import FunctionKind
from mipblocks.solve.engines.own_pricers.graphs import GraphKind
from mipblocks.solve.engines.own_pricers.kind import USED, Kind


@dataclass(frozen=True, eq=False, kw_only=True)
class OpenProblem(Reformulation):
    """Its blocks have no rows: only their ``kinds`` know their points. Bounds reach the pricers
    only for the ``bounded`` variables, which are all that a block calls integer."""

    kinds: Sequence[Kind]
    at_most: Ints
    bounded: Bools

    @property
    def has_all_rows(self) -> bool:
        return False

    @property
    def sums_split(self) -> bool:
        return False

    @cached_property
    def copies(self) -> Ints:
        return self.at_most

    def restore(self, z: Floats, shares: dict[int, Floats]) -> Floats:
        return z


class MasterLayout:
    """``model`` has the master's rows, and then those that ask for a least number of columns. Its
    variables are each kind's, summed over the columns taken, and then the master's own."""

    def __init__(self, master: Master, seed: int) -> None:
        self.rows = {row: i for i, row in enumerate(master._rows)}
        stated = {name: one for name, one in master._pricers.items() if one.at_most}
        self.kinds = [self._kind(master, name, seed) for name in stated]
        self.has_starting_columns = any(
            getattr(one.source, "columns", ()) for one in stated.values()
        )
        self._at_most = np.array([one.at_most for one in stated.values()], dtype=np.int64)
        spaces, own = [kind.space for kind in self.kinds], master._columns.values()
        self._start = np.cumsum([0, *(len(space.cost) for space in spaces)])
        self._has_step = all(kind.has_whole_costs for kind in self.kinds) and all(
            not column.cost or (column.integer and column.cost % 1 == 0) for column in own
        )
        entries = sparse.lil_array((len(self.rows), len(own)))
        for j, column in enumerate(own):
            for row, value in column.coefficients.items():
                entries[self.rows[row], j] = value
        matrix = sparse.hstack([*(space.matrix for space in spaces), entries.tocsr()], format="csr")
        needed = {f"{name}.at_least": (one.at_least, np.inf) for name, one in stated.items()}
        is_needed = np.array([one.at_least > 0 for one in stated.values()], dtype=bool)
        needed = {name: sides for name, sides in needed.items() if sides[0]}
        counting = indicator_of(self._start[:-1][is_needed] + USED, matrix.shape[1])
        sides = np.array([*master._rows.values(), *needed.values()], np.float64).reshape(-1, 2)
        free = np.full(self._start[-1], np.inf)
        self.model = Model(
            sparse.vstack([matrix, counting]),
            cost=np.concatenate([*(space.cost for space in spaces), [c.cost for c in own]]),
            row_lower=sides[:, 0],
            row_upper=sides[:, 1],
            lower=np.append(-free, [column.lower for column in own]),
            upper=np.append(free, [column.upper for column in own]),
            integer=np.concatenate([*(s.integer for s in spaces), [c.integer for c in own]]),
            maximize=master._maximize,
            row_names=[*map(str, self.rows), *needed],
            column_names=[*(name for space in spaces for name in space.names), *master._columns],
        )

    def problem(self, model: Model, unit: float) -> OpenProblem:
        """``model`` is the layout's, or that without its objective."""
        spaces, split = [kind.space for kind in self.kinds], int(self._start[-1])
        lower = np.concatenate(
            [*(space.lower.clip(max=0) for space in spaces), model.lower[split:]]
        )
        upper = np.concatenate(
            [*(space.upper.clip(min=0) for space in spaces), model.upper[split:]]
        )
        lower = np.where(model.integer, np.ceil(lower - 1e-9), lower)
        upper = np.where(model.integer, np.floor(upper + 1e-9), upper)
        every = np.arange(model.n_columns)
        members = np.split(every, self._start)[1:-1]
        none = np.empty(0)
        blocks = [
            Block(space.matrix[:0], none, none, lower[own], upper[own], space.bounded, own, ())
            for own, space in zip(members, spaces, strict=True)
        ]
        return OpenProblem(
            kinds=self.kinds,
            at_most=self._at_most,
            bounded=np.concatenate([*(space.bounded for space in spaces), every[split:] >= 0]),
            blocks=blocks,
            members=[own[None] for own in members],
            master_columns=every[split:],
            cost=(-1.0 if model.maximize else 1.0) * model.cost / unit,
            matrix=model.matrix,
            border_rows=np.arange(model.n_rows),
            row_lower=model.row_lower,
            row_upper=model.row_upper,
            implied_row_upper=model.row_upper,
            lower=lower,
            upper=upper,
            integer=model.integer,
            unit=unit,
            offset=0.0,
            step=self._has_step / unit,
            chain=Chain.at(model),
            decomposition=Decomposition(model, np.full(model.n_rows, BORDER)),
            copy_of=every,
            merged_blocks=(len(blocks), len(blocks)),
        )

    def _kind(self, master: Master, name: str, seed: int) -> Kind:
        source: Any = master._pricers[name].source
        if isinstance(source, FunctionPricer):
            return FunctionKind(name, source, master._rows, master._integer_costs)
        try:
            reader = MipKind if isinstance(source, MipPricer) else GraphKind
            return reader(name, source, self.rows, seed)
        except InputError as error:
            raise InputError(f"pricer {name!r}: {error}") from None
