"""The deterministic equivalent: the first stage, and a copy of the second for each scenario."""

import math

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, FloatTable, Ints
from mipblocks.common.errors import InputError
from mipblocks.common.loops import checked
from mipblocks.formats.mps.reader import OBJECTIVE, MpsFile, parse_mps_file
from mipblocks.formats.smps.distributions import (
    LOWER,
    SIDE,
    UPPER,
    Address,
    RandomElement,
    core_value,
    random_elements,
)
from mipblocks.formats.smps.periods import second_stage
from mipblocks.formats.smps.triple import SUFFIX, Triple
from mipblocks.formats.text import blaming, load, shown
from mipblocks.model import BORDER, Model

MOST_SCENARIOS, MOST_ENTRIES = 100_000, 50_000_000


def read_smps(triple: Triple, max_bytes: int) -> tuple[Model, Ints]:
    """Also the scenario of each row."""
    with blaming(triple.core):
        core = parse_mps_file(load(triple.core, max_bytes), SUFFIX.sub("", triple.core.name))
        if core.model.logic:
            raise InputError("an SMPS model cannot have SOS, indicators or semi-continuous columns")
    with blaming(triple.time):
        rows, columns = second_stage(load(triple.time, max_bytes), core)
    with blaming(triple.stoch):
        elements = random_elements(load(triple.stoch, max_bytes), core)
        return _Equivalent(core, rows, columns, elements).build()


class _Equivalent:
    """``values[s, k]`` is the number at ``addresses[k]`` in scenario ``s``."""

    def __init__(
        self, core: MpsFile, rows: Bools, columns: Bools, elements: list[RandomElement]
    ) -> None:
        self.core, self.rows, self.columns = core, rows, columns
        sizes = [len(element.outcomes) for element in elements]
        self.count = count = math.prod(sizes)
        own = [sorted(set().union(*(o.values for o in element.outcomes))) for element in elements]
        addresses: list[Address] = [address for part in own for address in part]
        size = core.model.matrix[rows].nnz + len(addresses) + sum(core.model.matrix.shape)
        if count > MOST_SCENARIOS or count * size > MOST_ENTRIES:
            many = f"{count:,}" if count < 10**12 else f"about 1e{math.log10(count):.0f}"
            raise InputError(
                f"the distributions make {many} scenarios, beyond the limit of {MOST_SCENARIOS:,} "
                f"scenarios or {MOST_ENTRIES:,} entries; sample them into fewer"
            )
        self.row, self.column = np.array(addresses, np.int64).reshape(-1, 2).T
        self._check_addresses()
        self.base = np.array([core_value(core, address) for address in checked(addresses)])
        self.probability, tables, stride = np.ones(count), [np.empty((count, 0))], count
        usual = dict(zip(addresses, self.base.tolist(), strict=True))
        for element, part in zip(elements, own, strict=True):
            stride //= len(element.outcomes)
            chosen = np.arange(count) // stride % len(element.outcomes)
            self.probability *= np.array([o.probability for o in element.outcomes])[chosen]
            table = [[o.values.get(a, usual[a]) for a in part] for o in checked(element.outcomes)]
            tables.append(np.array(table)[chosen])
        self.values: FloatTable = np.hstack(tables)
        names = [outcome.name for outcome in elements[0].outcomes] if len(elements) == 1 else [""]
        self.names = names if all(names) else [str(s + 1) for s in range(count)]

    def build(self) -> tuple[Model, Ints]:
        core, rows, columns = self.core.model, self.rows, self.columns
        is_side, is_cost = self.column == SIDE, self.row == OBJECTIVE
        sides = self._tiled(self.core.sides, is_side & ~is_cost, self.row)
        row_lower, row_upper = (
            self._staged(side, sides + (side - self.core.sides), rows)
            for side in (core.row_lower, core.row_upper)
        )
        costs = self._tiled(core.cost, is_cost & ~is_side, self.column)
        expected = core.cost + self.probability @ (costs - core.cost)
        lower, upper = (
            self._staged(bound, self._tiled(bound, self.row == kind, self.column), columns)
            for bound, kind in ((core.lower, LOWER), (core.upper, UPPER))
        )
        shift = self.probability @ (self.values - self.base)[:, is_side & is_cost].sum(axis=1)
        model = Model(
            self._matrix(),
            cost=self._staged(expected, costs * self.probability[:, None], columns),
            row_lower=row_lower,
            row_upper=row_upper,
            lower=lower,
            upper=upper,
            integer=np.append(core.integer[~columns], np.tile(core.integer[columns], self.count)),
            offset=core.offset - shift,
            maximize=core.maximize,
            row_names=self._named(core.row_names, rows),
            column_names=self._named(core.column_names, columns),
            name=core.name,
        )
        scenario = np.arange(self.count).repeat(rows.sum())
        return model, np.append(np.full(np.count_nonzero(~rows), BORDER), scenario)

    def _check_addresses(self) -> None:
        model = self.core.model
        for row, column in zip(self.row.tolist(), self.column.tolist(), strict=True):
            if row >= 0 and not self.rows[row]:
                raise InputError(f"the first-stage row {shown(model.row_names[row])} is random")
            if (
                row >= 0
                and column == SIDE
                and np.isinf([model.row_lower[row], model.row_upper[row]]).all()
            ):
                raise InputError(
                    f"the row {shown(model.row_names[row])} needs a finite side in the core file"
                )
            if row in (LOWER, UPPER) and not self.columns[column]:
                name = shown(model.column_names[column])
                raise InputError(f"a bound of the first-stage column {name} is random")

    def _matrix(self) -> sparse.csr_array:
        core, is_entry = self.core.model.matrix.tocoo(), (self.row >= 0) & (self.column >= 0)
        width = np.int64(core.shape[1])
        is_fixed = ~np.isin(core.row * width + core.col, (self.row * width + self.column)[is_entry])
        once, often = is_fixed & ~self.rows[core.row], is_fixed & self.rows[core.row]
        fixed = np.broadcast_to(core.data[often], (self.count, often.sum()))
        values = np.append(core.data[once], np.hstack([fixed, self.values[:, is_entry]]))
        places = []
        for is_late, index, random in (
            (self.rows, core.row, self.row),
            (self.columns, core.col, self.column),
        ):
            early, late = np.count_nonzero(~is_late), np.count_nonzero(is_late)
            first = np.where(is_late, early + is_late.cumsum(), (~is_late).cumsum()) - 1
            copied = np.append(index[often], random[is_entry])
            steps = np.outer(np.arange(self.count) * late, is_late[copied])
            places.append(
                (np.append(first[index[once]], first[copied] + steps), early + self.count * late)
            )
        indices, shape = zip(*places, strict=True)
        return sparse.csr_array((values, indices), shape=shape)

    def _tiled(self, vector: Floats, is_random: Bools, place: Ints) -> FloatTable:
        """A row for each scenario."""
        table = np.tile(vector, (self.count, 1))
        table[:, place[is_random]] = self.values[:, is_random]
        return table

    def _staged(self, first: Floats, second: FloatTable, is_late: Bools) -> Floats:
        return np.append(first[~is_late], second[:, is_late])

    def _named(self, names: tuple[str, ...], is_late: Bools) -> list[str]:
        early, late = (np.array(names, object)[part].tolist() for part in (~is_late, is_late))
        return [*early, *(f"{name}_{own}" for own in checked(self.names) for name in late)]
