"""The tree of branch-and-price that starts from an earlier solve's stock, and leaves its own."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from mipblocks.common.arrays import Floats, Ints
from mipblocks.common.failures import optional
from mipblocks.common.stopping import stopped_by
from mipblocks.solve.engines.branch_and_price.processor import OnBound
from mipblocks.solve.engines.branch_and_price.tree import MasterTree, PackedNode
from mipblocks.solve.lp.program import BASIC
from mipblocks.solve.master.node import Node, Row, WarmStart
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.pricing.columns import take
from mipblocks.solve.pricing.terms import Box, Columns, Domain, Pair
from mipblocks.solve.reuse.columns import admitted
from mipblocks.solve.reuse.cuts import CutProver
from mipblocks.solve.reuse.matching import Matching
from mipblocks.solve.reuse.stock import Stock
from mipblocks.solve.reuse.tuning import REUSE
from mipblocks.solve.run.carryover import Inheritance
from mipblocks.solve.search.state import Search, with_columns
from mipblocks.solve.tree import Frontier
from mipblocks.solve.tree.pseudocosts import PseudocostTables


class SavedMasters(NamedTuple):
    """The nodes know the ``columns`` by their ``ids``."""

    nodes: list[PackedNode]
    ids: Ints
    columns: Columns
    resting: Ints
    cuts: list[Row]
    pseudocosts: PseudocostTables


class LastingTree(MasterTree):
    records = SavedMasters, PackedNode, Node, WarmStart, Row, Domain, Pair, Box, Columns

    def __init__(self, search: Search) -> None:
        super().__init__(search)
        self._carryover = search.tracker.carryover
        self._latest: Relaxation | None = None  # of the root
        self._points: list[Any] = []
        self._is_at_root = True
        self.processor.on_root = self._note_root
        if self._carryover.inherited is not None:
            self.processor.warmed = self._from_stock

    def children(self, node: PackedNode, frontier: Frontier[PackedNode]) -> list[PackedNode]:
        self._is_at_root = frontier.is_at_root
        try:
            return super().children(node, frontier)
        finally:
            self._leave_stock()
            self._is_at_root, self._latest = False, None

    def identity(self) -> object:
        problem = self.search.problem
        blocks = [(b.matrix, b.row_lower, b.row_upper, b.columns) for b in problem.blocks]
        rows = problem.matrix, problem.row_lower, problem.row_upper
        columns = problem.cost, problem.lower, problem.upper, problem.integer, problem.members
        return blocks, rows, columns, problem.unit, problem.offset, problem.ceiling

    def saved(self, nodes: list[PackedNode]) -> SavedMasters:
        self._leave_stock()
        pool, processor = self.search.pool, self.processor
        resting = pool.resting if nodes else pool.resting[:0]
        is_needed = np.zeros(len(pool), bool)
        for ids in (resting, *_starts(nodes)):
            is_needed[ids] = True
        ids, cuts = np.flatnonzero(is_needed), processor.cut_loop.pool.cuts if nodes else []
        tables = processor.brancher.pseudocosts.tables()
        return SavedMasters(nodes, ids, take(pool.columns, ids), resting, cuts, tables)

    def resumed(self, saved: SavedMasters) -> list[PackedNode]:
        pool, renumbered = self.search.pool, np.full(saved.ids.max(initial=-1) + 1, -1)
        renumbered[saved.ids] = pool.add(saved.columns)
        for ids in _starts(saved.nodes):
            ids[:] = renumbered[ids]
        pool.rest(renumbered[saved.resting])
        self.processor.cut_loop.pool.add(saved.cuts)
        self.processor.brancher.pseudocosts.adopt(saved.pseudocosts)
        self._is_at_root = not saved.nodes
        return saved.nodes

    def _note_root(self, relaxation: Relaxation) -> None:
        self._latest = relaxation
        if self.processor.cut_loop.original is not None:
            self._points.append(sparse.csr_array(relaxation.z[None]))

    def _leave_stock(self) -> None:
        """One that was inherited stays until this root has come far enough to replace it."""
        is_richer = self._latest is not None or self._carryover.inherited is None
        if self._is_at_root and is_richer and len(self.search.pool):
            with stopped_by(None), optional("columns and cuts for a later solve"):
                self._carryover.stock = self._stock()

    def _stock(self) -> Stock:
        problem, pool, latest = self.search.problem, self.search.pool, self._latest
        cuts, duals = tuple[Row, ...](), np.zeros(len(problem.row_lower))
        ids = np.arange(len(pool))[::-1]
        if latest is not None:
            warm = latest.node.warm
            ids = np.concatenate([latest.columns, warm.columns, pool.resting[::-1]])
            cuts = warm.rows
            duals = latest.master.rows.in_whole_border(warm.duals)[len(problem.blocks) :]
            is_kept = np.append(
                np.ones(len(problem.row_lower), bool), duals[len(duals) - len(cuts) :] != 0
            )
            cuts = tuple(
                cut
                for cut, kept in zip(cuts, is_kept[len(problem.row_lower) :], strict=True)
                if kept
            )
            duals = duals[is_kept]
        ids = ids[np.sort(np.unique(ids, return_index=True)[1])]
        ids = ids[~pool.columns.is_ray[ids]][: REUSE.most_columns]
        ids = ids[np.diff(pool.columns.start)[ids].cumsum() <= REUSE.most_nonzeros]
        no_points = sparse.csr_array((0, len(problem.cost)))
        return Stock(
            sources=tuple(map(problem.sources, problem.members)),
            master_sources=problem.sources(problem.master_columns),
            units=self._units(),
            columns=take(pool.columns, ids),
            border=problem.matrix,
            cuts=cuts,
            duals=duals * problem.unit,
            points=sparse.vstack([no_points, *self._points], format="csr"),
        )

    def _units(self) -> Floats:
        problem = self.search.problem
        units = np.append(self.search.tracker.scaled.units, 1.0)
        return units[problem.sources(problem.representatives)]

    def _from_stock(self, root: Node, on_bound: OnBound) -> Node:
        search, inherited = self.search, self._carryover.inherited
        assert inherited is not None
        with optional("the earlier columns and cuts"):
            return self._seeded(root, inherited, on_bound)
        return search.with_warm_duals(root, on_bound)

    def _seeded(self, root: Node, inherited: Inheritance, on_bound: OnBound) -> Node:
        search, stock, n_blocks = self.search, inherited.stock, len(self.search.problem.blocks)
        with search.clock.timing("warm duals"):
            matching = Matching(inherited, search.problem, self._units())
            duals, columns = matching.border_duals(), matching.columns()
            ids, passed = admitted(search, root, columns, duals)
        if duals.any():
            root = replace(root, warm=replace(root.warm, duals=np.pad(duals, (n_blocks, 0))))
        root = search.with_warm_duals(root, on_bound)
        with search.clock.timing("cuts"):
            prover = CutProver(matching, self.processor.cut_loop, root)
            cut_duals = stock.duals[stock.border.shape[0] :] / search.problem.unit
            pairs = zip(map(prover.again, stock.cuts), cut_duals.tolist(), strict=True)
            root = _with_cuts(root, {cut: dual for cut, dual in pairs if cut})
        search.tracker.note(
            f"Took over {passed:,} of {len(columns.block):,} columns, and proved "
            f"{len(root.cuts):,} of {len(stock.cuts):,} cuts again."
        )
        return self._with_best(root, ids)

    def _with_best(self, root: Node, ids: Ints) -> Node:
        """The master starts with those of least reduced cost in their blocks; the others rest."""
        search, pool, duals = self.search, self.search.pool, root.warm.duals
        ids, rows = ids[pool.allowed(ids, root.domain)], search.rows(root.cuts)
        reduced = pool.values(ids, search.problem.cost) - rows.entries(pool.columns, ids).times(
            duals
        )
        least = np.full(len(search.problem.blocks), np.inf)
        np.minimum.at(least, pool.columns.block[ids], reduced)
        ids = ids[np.argsort(reduced - least[pool.columns.block[ids]], kind="stable")]
        count, own = int(REUSE.master_columns * len(rows)), search.solutions.incumbent()
        pool.rest(ids[count:][::-1])
        first = np.append(ids[:count], own[pool.allowed(own, root.domain)])
        return replace(root, warm=with_columns(root.warm, first))


def _with_cuts(root: Node, duals: dict[Row, float]) -> Node:
    cuts, warm = tuple(duals), root.warm
    status = np.pad(warm.row_status, (0, len(cuts)), constant_values=BASIC)
    warm = replace(
        warm, rows=cuts, duals=np.append(warm.duals, [*duals.values()]), row_status=status
    )
    return replace(root, cuts=cuts, warm=warm)


def _starts(nodes: list[PackedNode]) -> list[Ints]:
    """The arrays of pool ids that the nodes start from. Siblings share theirs."""
    return list({id(one.node.warm.columns): one.node.warm.columns for one in nodes}.values())
