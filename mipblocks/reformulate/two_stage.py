"""Builds the Benders form: a first stage, and blocks with copies of their linking columns."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Bools, Floats, Ints, Sparse, per_row, row_of_entries
from mipblocks.common.errors import InputError
from mipblocks.common.orders import positions_in
from mipblocks.common.stopping import checked
from mipblocks.model import BORDER, Block, Model
from mipblocks.model.colours import Colours, colour_of, coloured, refine_once
from mipblocks.model.propagation import rounded_inwards
from mipblocks.reformulate.tuning import GROUPS
from mipblocks.simplify.bounds import implied_bounds
from mipblocks.simplify.implied import objective_step
from mipblocks.simplify.scaling.costs import cost_unit
from mipblocks.simplify.steps import Chain, Extended, appended, derived
from mipblocks.structure.graph import submodel
from mipblocks.structure.stages import IN_CELLS, Stages

NOT_LINKED = -1


@dataclass(frozen=True, eq=False, kw_only=True)
class TwoStage:
    """Minimise ``first.cost @ x`` and ``cost @ y``. The user's objective, negated if it is
    maximised, is ``unit`` times that plus ``offset``; it moves in multiples of ``step``.

    ``y`` lists the variables block after block, as the rows of ``matrix`` do. One that is
    ``linked`` to an entry of ``x`` is a copy of it. Blocks are sorted by ``regime`` and then by
    ``group``, and each group has one variable for its cost in the master.
    """

    first: Model
    matrix: Sparse
    row_lower: Floats
    row_upper: Floats
    cost: Floats
    lower: Floats
    upper: Floats
    integer: Bools
    linked: Ints
    start: Ints
    row_start: Ints
    regime: Ints
    group: Ints
    unit: float
    offset: float
    step: float
    chain: Chain
    columns: Ints  # of the chain's last model, for ``x`` and then ``y``

    @cached_property
    def copies(self) -> Ints:
        return np.flatnonzero(self.linked != NOT_LINKED)

    @cached_property
    def block_of(self) -> Ints:
        return np.repeat(np.arange(len(self.group)), np.diff(self.start))

    @cached_property
    def blocks(self) -> list[Block]:
        matrix, blocks, known = self.matrix, [], dict[tuple[bytes, ...], Sparse]()
        second = self.columns[self.first.n_columns :]
        extents = zip(pairwise_slices(self.start), pairwise_slices(self.row_start), strict=True)
        for own, rows in checked(extents):
            indptr = matrix.indptr[rows.start : rows.stop + 1]
            entries = slice(indptr[0], indptr[-1])
            parts = matrix.data[entries], matrix.indices[entries] - own.start, indptr - indptr[0]
            if (key := tuple(part.tobytes() for part in parts)) not in known:
                known[key] = sparse.csr_array(parts, (len(indptr) - 1, own.stop - own.start))
            sides, columns = (self.row_lower[rows], self.row_upper[rows]), second[own]
            bounds, integer = (self.lower[own], self.upper[own]), self.integer[own]
            blocks.append(
                Block(known[key], *sides, *bounds, integer, columns, ("",) * len(columns))
            )
        return blocks

    def bounds_within(self, lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
        """Those of ``y`` while the first stage keeps within these."""
        least, most, copies = self.lower.copy(), self.upper.copy(), self.copies
        least[copies], most[copies] = lower[self.linked[copies]], upper[self.linked[copies]]
        return least, most

    def restore(self, x: Floats, y: Floats) -> Floats:
        """The user's variables."""
        whole = np.empty(self.chain.model.n_columns)
        whole[self.columns[len(x) :]], whole[self.columns[: len(x)]] = y, x
        return self.chain.restore(whole)


def two_stage(chain: Chain, stages: Stages, *, groups_cuts: bool = True) -> TwoStage:
    """``chain`` leads to the model of ``stages``. Raises `InputError` if no search could end."""
    step = objective_step(stages.model)
    if (tenders := with_tenders(stages)) is not None:
        is_first = np.append(stages.first, True)[tenders.columns]
        chain, stages = chain.then(tenders), Stages(tenders.model, is_first)
    model, (link_block, link_column) = stages.model, stages.links
    lower, upper = _finite_bounds(model)
    unbounded = link_column[stages.regime[link_block] == IN_CELLS]
    if len(unbounded := unbounded[np.isinf(upper - lower)[unbounded]]):
        name = model.column_names[unbounded[0]]
        raise InputError(f"integer blocks depend on the column {name}, which has no finite bounds")
    group = _groups(stages, groups_cuts)
    place = np.append(positions_in(order := np.argsort(group, kind="stable")), BORDER)
    row_colours, column_colours = _colours(stages)
    rows, own = (np.flatnonzero(block >= 0) for block in (stages.row_block, stages.column_block))
    rows = rows[np.lexsort([row_colours[rows], place[stages.row_block[rows]]])]
    columns = np.append(own, link_column)
    block = place[np.append(stages.column_block[own], link_block)]
    sequence = np.lexsort([column_colours[columns], block])
    columns, block = columns[sequence], block[sequence]
    row_block, first = place[stages.row_block[rows]], np.flatnonzero(stages.column_block < 0)
    linked = np.full(model.n_columns, NOT_LINKED)
    linked[first] = np.arange(len(first))
    unit, sign = cost_unit(model), -1.0 if model.maximize else 1.0
    cost, ends = sign * model.cost / unit, np.arange(stages.blocks + 1)
    return TwoStage(
        first=_first_stage(stages, first, cost, lower, upper),
        matrix=_block_diagonal(model.matrix[rows], row_block, columns, block),
        row_lower=model.row_lower[rows],
        row_upper=model.row_upper[rows],
        cost=cost[columns] * (linked[columns] == NOT_LINKED),
        lower=lower[columns],
        upper=upper[columns],
        integer=model.integer[columns],
        linked=linked[columns],
        start=np.searchsorted(block, ends),
        row_start=np.searchsorted(row_block, ends),
        regime=stages.regime[order],
        group=group[order],
        unit=unit,
        offset=sign * model.offset,
        step=step / unit,
        chain=chain,
        columns=np.append(first, columns),
    )


def pairwise_slices(start: Ints) -> list[slice]:
    return list(map(slice, start[:-1].tolist(), start[1:].tolist()))


def _finite_bounds(model: Model) -> tuple[Floats, Floats]:
    """Implied ones stand in for the infinite, and those of integer columns are whole."""
    bounds = np.array([model.lower, model.upper])
    if np.isinf(bounds).any():
        bounds = np.where(np.isinf(bounds), implied_bounds(model), bounds)
    return rounded_inwards(model.integer, *bounds)


def _groups(stages: Stages, groups_cuts: bool) -> Ints:
    """Blocks in cells go by their linking columns. The others are dealt into a number of groups
    that does not grow with them, so that neither does the master."""
    column, support = stages.links[1], stages.support
    count = np.clip(GROUPS.per_link * len(np.unique(column)), *GROUPS.limits) if groups_cuts else 1
    dealt = positions_in(np.argsort(support, kind="stable")) * count // stages.blocks
    within_regime = np.where(stages.regime == IN_CELLS, support, dealt)
    key = stages.regime * (stages.blocks + count) + within_regime
    return np.unique(key, return_inverse=True)[1]


def _colours(stages: Stages) -> tuple[Colours, Colours]:
    """An order that is likely to give blocks with one matrix equal arrays, however shuffled."""
    model = stages.model
    graph = coloured(model.matrix, model.matrix.data)
    rows = colour_of(np.isinf(model.row_lower), np.isinf(model.row_upper))
    own = colour_of(model.cost, model.integer, stages.first * np.arange(1, model.n_columns + 1))
    rows, columns = refine_once(graph, rows, own)
    return refine_once(graph, rows, np.where(stages.first, own, columns))


def _block_diagonal(part: Sparse, row_block: Ints, columns: Ints, block: Ints) -> Sparse:
    width = part.shape[1]
    order = np.argsort(keys := block * width + columns)
    wanted = row_block[row_of_entries(part)] * width + part.indices
    entries = part.data, order[np.searchsorted(keys[order], wanted)], part.indptr
    return sparse.csr_array(entries, shape=(len(row_block), len(columns))).sorted_indices()


def _first_stage(
    stages: Stages, columns: Ints, cost: Floats, lower: Floats, upper: Floats
) -> Model:
    """Copies of the first stage leave copies of its rows behind."""
    model, rows = stages.model, np.flatnonzero(stages.row_block == BORDER)
    part, sides = model.matrix[rows], np.column_stack([model.row_lower, model.row_upper])[rows]
    distinct = {
        (part.indices[own].tobytes(), part.data[own].tobytes(), side.tobytes()): row
        for row, own, side in zip(rows.tolist(), pairwise_slices(part.indptr), sides, strict=True)
    }
    first = submodel(model, np.array(list(distinct.values()), np.int64), columns)
    return replace(first, cost=cost[columns], lower=lower[columns], upper=upper[columns])


def with_tenders(stages: Stages) -> Extended | None:
    """A column for each sum of the first stage that integer blocks depend on.

    Boxes of tenders can be exact, where boxes of their terms would have to follow a diagonal.
    None if no row has several terms, or if there would be many more tenders than terms.
    """
    model, (rows, tender, factor) = stages.model, stages.tenders
    terms = np.bincount(stages.links[0], minlength=stages.blocks)[stages.regime == IN_CELLS]
    if stages.technology[rows].nnz == len(rows) or stages.cell_dimension > 2 * terms.max():
        return None
    part = stages.technology[rows]
    part.data /= factor[row_of_entries(part)]
    sums = part[np.unique(tender, return_index=True)[1]]
    if (sums[tender] != part).nnz:
        return None
    count, is_replaced = sums.shape[0], np.isin(np.arange(model.n_rows), rows)
    kept = model.matrix - sparse.diags_array(is_replaced * 1.0) @ stages.technology
    uses = sparse.csr_array((factor, (rows, tender)), shape=(model.n_rows, count))
    is_whole = model.integer[sums.indices] & (sums.data == np.rint(sums.data))
    matrix = sparse.block_array([[kept, uses], [sums, -sparse.eye_array(count)]])
    places = appended(model.n_rows, matrix.shape[0]), appended(model.n_columns, matrix.shape[1])
    first_terms = sums.indices[sums.indptr[:-1]].tolist()
    larger = derived(
        model,
        matrix,
        *places,
        lower=np.append(model.lower, np.full(count, -np.inf)),
        upper=np.append(model.upper, np.full(count, np.inf)),
        integer=np.append(model.integer, per_row(sums, np.logical_and, is_whole, True)),
        column_names=[*model.column_names, *(model.column_names[j] for j in first_terms)],
    )
    return Extended(larger, *places, sums, np.zeros(count))
