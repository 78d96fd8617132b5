"""Measures what a decomposition's structure says about solving it, for the default score."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mipblocks.common.arrays import (
    Bools,
    Floats,
    Ints,
    Sparse,
    distinct_values,
    per_row,
    ranges,
    row_of_entries,
)
from mipblocks.common.caching import remembered
from mipblocks.detect.regularity import Regularity, has_clear_pattern, regularity_of, whole_paths
from mipblocks.detect.tuning import SCORING
from mipblocks.model import BORDER, LINKING, Block, Decomposition, Model
from mipblocks.model.colours import Colours, colour_of, coloured, mix, sum_by
from mipblocks.simplify.labels import as_written, simplified, symmetric
from mipblocks.simplify.routes import routes_in
from mipblocks.simplify.symmetry.orderings import look_like_orderings, orderings
from mipblocks.structure import Description, block_of, recognise
from mipblocks.structure.graph import block_columns, degrees, on_odd_cycle
from mipblocks.structure.routes import Routing
from mipblocks.structure.row_kinds import binary_columns, of_kind, unit_rows
from mipblocks.structure.skeleton.tasks import tasks_in


@dataclass(frozen=True)
class Traits:
    tightening: float  # the integer columns in blocks whose hull may cut into the LP relaxation
    spread: float  # the chance that two nonzeros of the blocks lie in different ones
    descriptions: tuple[Description, ...]  # of blocks that stand for equal shares of the nonzeros
    border: float  # the burden of the border rows
    master_rows: int
    links: float  # the burden of the copies of linking columns
    repeated: float  # the blocks that seem to repeat another
    regularity: Regularity

    @property
    def compiled(self) -> float:
        """The blocks' nonzeros that a combinatorial algorithm can price."""
        return sum(block.is_combinatorial for block in self.descriptions) / SCORING.samples

    @property
    def typical_block(self) -> Description:
        """Of the commonest kind among the samples."""
        nouns = [block.noun for block in self.descriptions]
        return self.descriptions[nouns.index(max(nouns, key=nouns.count))]


def traits_of(decomposition: Decomposition) -> Traits:
    """A few passes over the nonzeros; nothing is solved."""
    blocks = _Blocks(decomposition)
    repeated, is_burden = blocks.repeated(), decomposition.row_block == BORDER
    if len(order := _symmetry_breaking(decomposition)) and blocks.repeated(order) > repeated:
        repeated, is_burden[order] = blocks.repeated(order), False
    model = decomposition.model
    # A column in one row decides nothing: it is a slack or a penalty.
    decides = model.integer & ((degrees(model)[1] > 1) | (decomposition.column_block != BORDER))
    weight = blocks.nonzeros / max(1.0, blocks.nonzeros.sum())
    tight = np.zeros(model.n_columns)
    np.maximum.at(tight, blocks.columns.indices, np.repeat(blocks.tightness(), blocks.width))
    samples = blocks.samples()
    described = {b: recognise(block_of(decomposition, b)) for b in set(samples)}
    regularity = regularity_of(decomposition, list(described.values()))
    if blocks.are_networks and (nodes := whole_paths(decomposition)):
        regularity = regularity._replace(flow_gain=_gain_of_flows(int(is_burden.sum()), nodes))
    return Traits(
        tightening=float(tight[decides].sum() / max(1, decides.sum())),
        spread=float(weight.sum() - weight @ weight),
        descriptions=tuple(described[b] for b in samples),
        border=_border_burden(decomposition, is_burden),
        master_rows=int(is_burden.sum()),
        links=_link_burden(decomposition, blocks.columns),
        repeated=repeated,
        regularity=regularity,
    )


def middle_block(decomposition: Decomposition) -> Block:
    """Half of the nonzeros are in smaller ones."""
    return block_of(decomposition, _Blocks(decomposition).samples()[SCORING.samples // 2])


def _gain_of_flows(master_rows: int, nodes: int) -> float:
    """Plain flows gain no bound. What they gain is a master without their nodes' rows."""
    return max(1 - master_rows / nodes / 2, 0.0)


@remembered
def plain_traits(decomposition: Decomposition) -> Traits:
    """Those of the form in which it would be solved."""
    if found := routes_in(decomposition):
        return _of_routes(found.routing)
    return traits_of(symmetric(decomposition).carry(decomposition))


def follows_pattern(decomposition: Decomposition) -> bool:
    """Whether it has a clear pattern, as written or in the form in which it would be solved."""
    forms = (form(decomposition).carry(decomposition) for form in (simplified, as_written))
    return routes_in(decomposition) is not None or any(map(has_clear_pattern, forms))


def _of_routes(routing: Routing) -> Traits:
    networks, master = [fleet.network for fleet in routing.fleets], routing.master
    nodes = sum(fleet.network.n_nodes for fleet in routing.fleets)
    paths = sum(len(fleet.columns) for fleet in routing.fleets)
    kinds = _counting(master), routing.is_own_row
    burdens = np.select(kinds, (SCORING.counting_row, SCORING.own_row), 1.0)
    burden = burdens.sum()
    if all(fleet.customer[1:-1].min() >= 0 for fleet in routing.fleets):
        # Rows enter when violated, and routes that meet each node once press on few of them.
        burden -= max(burdens[master.row_lower < master.row_upper].sum() - nodes, 0.0)
    own_rows = float(routing.is_own_row.sum())
    # What a smaller master saves, a call for each of many networks spends again.
    saving = _gain_of_flows(master.n_rows, nodes) / (1 + len(networks) / SCORING.many_flows)
    return Traits(
        tightening=saving if routing.is_flow else float(all(f.is_guided for f in routing.fleets)),
        spread=1 - 1 / (paths + 2),
        descriptions=(max(networks, key=lambda network: network.work),) * SCORING.samples,
        border=float(burden / (burden + 3 * nodes)),
        master_rows=master.n_rows,
        links=0.0,
        repeated=(paths - len(networks)) / max(paths - 1, 1),
        regularity=Regularity(rest=own_rows / len(routing.row_block)),
    )


class _Blocks:
    def __init__(self, decomposition: Decomposition) -> None:
        self.decomposition, self.model = decomposition, decomposition.model
        self.columns = block_columns(decomposition)
        self.length = degrees(self.model)[0]
        self.nonzeros = self._sum(self.length)
        self.height = self._sum(np.ones(self.model.n_rows))
        self.width = np.diff(self.columns.indptr)

    def _sum(self, of_rows: Ints | Floats | Bools) -> Floats:
        labels, count = self.decomposition.row_block, self.decomposition.blocks
        return np.bincount(labels + 1, of_rows, count + 1)[1:].astype(np.float64)

    def _all_rows(self, flags: Bools) -> Bools:
        return np.asarray(self._sum(~flags) == 0)

    def samples(self) -> list[int]:
        """A few blocks, each of which stands for an equal share of the nonzeros."""
        order = np.argsort(self.nonzeros, kind="stable")
        shares = (np.arange(SCORING.samples) + 0.5) / SCORING.samples * self.nonzeros.sum()
        places = np.searchsorted(self.nonzeros[order].cumsum(), shares)
        return order[places].tolist() if len(order) else []

    @cached_property
    def _is_network(self) -> Bools:
        """Whether each of a block's columns is in two unit rows at most."""
        is_arcs = per_row(self.columns, np.maximum, self.columns.data, 0.0) <= 2
        return np.asarray(self._all_rows(unit_rows(self.model)) & is_arcs)

    @property
    def are_networks(self) -> bool:
        return bool(len(self.height) and (self._is_network & (self.height > 2)).all())

    def tightness(self) -> Floats:
        """0 for a block whose polytope is integral, up to 1 for one that surely has room."""
        model = self.model
        unit = self._all_rows(unit_rows(model))
        pairs = self._all_rows((unit_rows(model) & (self.length <= 2)) | _switches(model))
        network = self._is_network & ~pairs
        odd = self._odd(pairs, transposed=False) | self._odd(network, transposed=True)
        tightness = np.select([odd, pairs | network, unit], [1.0, 0.0, 0.5], 1.0)
        return np.asarray(tightness * np.clip((self.width - 1) / 8, 0, 1))

    def _odd(self, among: Bools, *, transposed: bool) -> Bools:
        """Of blocks with two entries in each row (or column), those not totally unimodular."""
        labels, odd = self.decomposition.row_block, np.zeros(len(among), dtype=bool)
        rows = np.flatnonzero(np.append(among & (self.height > 2), False)[labels])
        if len(rows):
            part = self.model.matrix[rows]
            if transposed:
                odd[labels[rows[on_odd_cycle(part.T.tocsr())]]] = True
            else:
                odd[labels[rows[row_of_entries(part)[on_odd_cycle(part)[part.indices]]]]] = True
        return odd

    def repeated(self, without_rows: Ints | slice = slice(0)) -> float:
        """Judged by an invariant alone, which is enough for ranking."""
        decomposition = self.decomposition
        if decomposition.linking_columns or decomposition.blocks < 2:
            return 0.0
        entries, row_colours, row_ids, column_colours = _colours(self.model)
        rows = np.where(decomposition.row_block == BORDER, row_ids, row_colours)
        rows[without_rows] = 0
        columns = mix(column_colours + entries @ rows)
        invariants = sum_by(decomposition.column_block, columns, decomposition.blocks)
        return (len(invariants) - len(distinct_values(invariants))) / (len(invariants) - 1)


def _symmetry_breaking(decomposition: Decomposition) -> Ints:
    """The border rows that would be set aside, if the blocks are identical without them."""
    if decomposition.linking_columns or not look_like_orderings(decomposition.model).any():
        return np.empty(0, np.int64)
    return orderings(decomposition).rows


def _border_burden(decomposition: Decomposition, border: Bools) -> float:
    """A row that meets one block, or two where the others meet many, was cut out of a block."""
    model, length = decomposition.model, degrees(decomposition.model)[0]
    burden = np.where(_counting(model), SCORING.counting_row, 1.0) * border * (length > 0)
    if border.any():
        start, entries = ranges(model.matrix.indptr, np.flatnonzero(border))
        met = _distinct_in_rows(start, decomposition.column_block[model.matrix.indices[entries]])
        is_cut_out = (met > 0) & (met <= 2) & (np.median(met) == SCORING.many_blocks)
        is_order = _ties(model)[border] & (met == SCORING.many_blocks)
        if is_order.any() and not decomposition.linking_columns:
            # Such blocks stand in a line, where it is natural for a row to join two neighbours.
            burden[np.flatnonzero(border)[is_order]] = SCORING.counting_row
        else:
            burden[np.flatnonzero(border)[is_cut_out]] = SCORING.cut_out_row
    # Rows count for more than nonzeros: a few long rows are just what a border is for.
    of_rows = burden.sum() / max(1, len(burden))
    of_nonzeros = burden @ length / max(1, length.sum())
    return float(min(0.85 * of_rows + 0.15 * of_nonzeros, 1.0))


def _distinct_in_rows(start: Ints, block: Ints) -> Ints:
    """How many blocks each row meets, up to ``many_blocks``. A sparse product takes longer."""
    count, left = np.zeros(len(start) - 1, np.int64), np.append(block, BORDER)
    for _ in range(SCORING.many_blocks):
        last = np.maximum.reduceat(left, start[:-1]) if len(block) else count - 1
        last[np.diff(start) == 0] = BORDER
        count += last >= 0
        left[:-1][left[:-1] == last.repeat(np.diff(start))] = BORDER
    return count


def _link_burden(decomposition: Decomposition, columns: Sparse) -> float:
    """Copies of binary columns can be branched into agreement; others weigh more.

    A few columns weigh less however many blocks share them, since deciding them parts the blocks.
    """
    model, linking = decomposition.model, decomposition.column_block == LINKING
    copies = (np.bincount(columns.indices, minlength=model.n_columns) - 1) * linking
    burden = copies @ np.where(binary_columns(model), 1.0, 3.0)
    burden *= np.interp(linking.sum() / max(1, len(linking)), (0, SCORING.few_links), (0.25, 1))
    return float(burden / max(1.0, burden + model.n_columns))


@remembered
def _counting(model: Model) -> Bools:
    """The rows that count items: set, cardinality and demand rows."""
    matrix = model.matrix
    signs = per_row(matrix, np.add, np.sign(matrix.data), 0.0)
    integer = per_row(matrix, np.logical_and, model.integer[matrix.indices], True)
    return np.asarray(unit_rows(model) & integer & (np.abs(signs) == np.diff(matrix.indptr)))


@remembered
def _ties(model: Model) -> Bools:
    """The rows that may order two tasks."""
    return tasks_in(model.matrix, model.row_lower, model.row_upper, binary_columns(model)).is_tie


@remembered
def _switches(model: Model) -> Bools:
    """Rows like ``x <= u y`` with a continuous ``x``, which scaling ``x`` turns into unit rows."""
    integers = per_row(model.matrix, np.add, model.integer[model.matrix.indices], 0)
    return np.asarray(of_kind(model, "variable bound") & (integers == 1))


@remembered
def _colours(model: Model) -> tuple[Sparse, Colours, Colours, Colours]:
    return (
        coloured(model.matrix, model.matrix.data).T,
        colour_of(model.row_lower, model.row_upper),
        colour_of(np.arange(model.n_rows)),
        colour_of(model.cost, model.lower, model.upper, model.integer),
    )
