"""Builds the deterministic equivalent: the first stage, and the second for each scenario."""

import math

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, FloatTable, Ints
from mipblocks.common.errors import InputError
from mipblocks.common.stopping import checked
from mipblocks.formats.encodings import UTF_8, WINDOWS
from mipblocks.formats.first_word import is_lp
from mipblocks.formats.mps.reader import OBJECTIVE, Core, parse_mps_core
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
from mipblocks.model.mip import Encoding
from mipblocks.model.names import positions

MOST_SCENARIOS, MOST_ENTRIES = 100_000, 50_000_000


def read_smps(triple: Triple, max_bytes: int) -> tuple[Model, Ints]:
    """Also the scenario of each row."""
    with blaming(triple.core):
        data, core_encoding = load(triple.core, max_bytes)
        core = parse_core(data, SUFFIX.sub("", triple.core.name))
    with blaming(triple.time):
        rows, columns = second_stage(load(triple.time, max_bytes).data, core)
    with blaming(triple.stoch):
        data, stoch_encoding = load(triple.stoch, max_bytes)
        equivalent = _Equivalent(core, rows, columns, random_elements(data, core))
        return equivalent.build(WINDOWS if WINDOWS in (core_encoding, stoch_encoding) else UTF_8)


class _Equivalent:
    """``values[s, k]`` is the number at ``addresses[k]`` in scenario ``s``.

    All scenarios agree on the first stage's rows and bounds, so the first one supplies them.
    """

    def __init__(
        self, core: Core, rows: Bools, columns: Bools, elements: list[RandomElement]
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
        self._check_addresses()
        names = [outcome.name for outcome in elements[0].outcomes] if len(elements) == 1 else [""]
        self.names = names if all(names) else [str(s + 1) for s in range(count)]

    def build(self, encoding: Encoding) -> tuple[Model, Ints]:
        core, rows, columns = self.core.model, self.rows, self.columns
        is_side, is_cost = self.column == SIDE, self.row == OBJECTIVE
        sides = self._tiled(self.core.sides, is_side & ~is_cost, self.row)
        row_lower, row_upper = (
            self._staged(sides + (side - self.core.sides), rows)
            for side in (core.row_lower, core.row_upper)
        )
        costs = self._tiled(core.cost, is_cost & ~is_side, self.column)
        lower, upper = (
            self._staged(self._tiled(bound, self.row == kind, self.column), columns)
            for bound, kind in ((core.lower, LOWER), (core.upper, UPPER))
        )
        constant = is_side & is_cost
        negated_offset = self._expected(self.values[:, constant], self.base[constant])
        model = Model(
            self._matrix(),
            cost=np.append(
                self._expected(costs, core.cost)[~columns],
                (costs * self.probability[:, None])[:, columns],
            ),
            row_lower=row_lower,
            row_upper=row_upper,
            lower=lower,
            upper=upper,
            integer=np.append(core.integer[~columns], np.tile(core.integer[columns], self.count)),
            offset=0.0 - negated_offset[0] if constant.any() else core.offset,
            maximize=core.maximize,
            row_names=self._named(core.row_names, rows),
            column_names=self._named(core.column_names, columns),
            name=core.name,
            encoding=encoding,
        )
        scenario = np.arange(self.count).repeat(rows.sum())
        return model, np.append(np.full(np.count_nonzero(~rows), BORDER), scenario)

    def _check_addresses(self) -> None:
        model, varies = self.core.model, (self.values != self.values[0]).any(axis=0)
        for k, (row, column) in enumerate(zip(self.row, self.column, strict=True)):
            if row in (LOWER, UPPER) and not self.columns[column] and varies[k]:
                name = shown(model.column_names[column])
                raise InputError(f"a bound of the first-stage column {name} is random")
            if row < 0:
                continue
            name = shown(model.row_names[row])
            if not self.rows[row] and varies[k]:
                raise InputError(f"the first-stage row {name} is random")
            if column == SIDE:
                self._check_side(model.row_lower[row], model.row_upper[row], name)
            elif not self.rows[row] and self.columns[column] and self.values[0, k]:
                raise InputError(f"the first-stage row {name} holds a column of the second stage")

    def _check_side(self, lower: float, upper: float, name: str) -> None:
        if math.isinf(lower) and math.isinf(upper):
            raise InputError(f"the row {name} needs a finite side in the core file")
        if self.core.is_lp and -math.inf < lower < upper < math.inf:
            raise InputError(f"the row {name} has two sides, and either may be the random one")

    def _expected(self, table: FloatTable, usual: Floats) -> Floats:
        """What all scenarios agree on stays exact, though the probabilities may be rounded."""
        agreed = (table == table[0]).all(axis=0)
        return np.where(agreed, table[0], usual + self.probability @ (table - usual))

    def _matrix(self) -> sparse.csr_array:
        core, is_entry = self.core.model.matrix.tocoo(), (self.row >= 0) & (self.column >= 0)
        width = np.int64(core.shape[1])
        is_fixed = ~np.isin(core.row * width + core.col, (self.row * width + self.column)[is_entry])
        once, often = is_fixed & ~self.rows[core.row], is_fixed & self.rows[core.row]
        set_often = is_entry & np.isin(self.row, np.flatnonzero(self.rows))
        set_once = is_entry & ~set_often
        fixed = np.broadcast_to(core.data[often], (self.count, often.sum()))
        copies = np.hstack([fixed, self.values[:, set_often]])
        values = np.concatenate([core.data[once], self.values[0, set_once], copies.ravel()])
        places = []
        for is_late, index, random in (
            (self.rows, core.row, self.row),
            (self.columns, core.col, self.column),
        ):
            early, late = np.count_nonzero(~is_late), np.count_nonzero(is_late)
            first = np.where(is_late, early + is_late.cumsum(), (~is_late).cumsum()) - 1
            single = np.append(index[once], random[set_once])
            copied = np.append(index[often], random[set_often])
            steps = np.outer(np.arange(self.count) * late, is_late[copied])
            places.append(
                (np.append(first[single], first[copied] + steps), early + self.count * late)
            )
        indices, shape = zip(*places, strict=True)
        return sparse.csr_array((values, indices), shape=shape)

    def _tiled(self, vector: Floats, is_random: Bools, place: Ints) -> FloatTable:
        """A row for each scenario."""
        table = np.tile(vector, (self.count, 1))
        table[:, place[is_random]] = self.values[:, is_random]
        return table

    def _staged(self, table: FloatTable, is_late: Bools) -> Floats:
        return np.append(table[0, ~is_late], table[:, is_late])

    def _named(self, names: tuple[str, ...], is_late: Bools) -> list[str]:
        early, late = (np.array(names, object)[part].tolist() for part in (~is_late, is_late))
        return [*early, *(f"{name}_{own}" for own in checked(self.names) for name in late)]


def parse_core(data: bytes, name: str) -> Core:
    """The core file may be in MPS or LP format."""
    core = _of_lp(data.decode(), name) if is_lp(data) else parse_mps_core(data, name)
    if core.model.logic:
        raise InputError("an SMPS model cannot have SOS, indicators or semi-continuous columns")
    return core


def _of_lp(text: str, name: str) -> Core:
    from mipblocks.formats.lp.reader import parse_lp  # compiling its patterns takes a while

    model, objective = parse_lp(text, name)
    rows = {objective or "obj": OBJECTIVE} | positions(model.row_names)
    sides = np.where(np.isinf(model.row_upper), model.row_lower, model.row_upper)
    sides = np.nan_to_num(sides, posinf=0, neginf=0)
    return Core(model, rows, positions(model.column_names), sides, {}, is_lp=True)
