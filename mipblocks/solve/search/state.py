"""Holds what the tree, the branching rules, the cuts and the heuristics of one solve share."""

import functools
import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from mipblocks.common.arrays import Floats, Ints
from mipblocks.reformulate import Reformulation
from mipblocks.solve.lp.program import AT_LOWER, BASIC
from mipblocks.solve.lp.solver import Simplex
from mipblocks.solve.master.border import Border
from mipblocks.solve.master.column_pool import ColumnPool
from mipblocks.solve.master.generation import ColumnGeneration, Effort, UnboundedRelaxation
from mipblocks.solve.master.lagrangian import DualPoint, Lagrangian
from mipblocks.solve.master.node import Node, WarmStart
from mipblocks.solve.master.relaxation import Pruned, Relaxation
from mipblocks.solve.master.restricted import RestrictedMaster
from mipblocks.solve.master.rows import MasterRows
from mipblocks.solve.master.siblings import Siblings
from mipblocks.solve.master.tuning import BORDER, GENERATION, SIBLINGS, WARM_DUALS
from mipblocks.solve.master.warm_duals import compact_lp, volume
from mipblocks.solve.pricing import Pricer
from mipblocks.solve.pricing.terms import Domain
from mipblocks.solve.run.context import Run
from mipblocks.solve.run.objective import Objective
from mipblocks.solve.search.decisions import FirstDecisions
from mipblocks.solve.search.propagation import Propagator
from mipblocks.solve.search.rounds import RoundLog
from mipblocks.solve.search.solutions import Solutions
from mipblocks.solve.search.twins import Twins, twins_in
from mipblocks.solve.tree import Monitor, OnProgress


class Search(Monitor):
    generation: type[ColumnGeneration] = ColumnGeneration

    def __init__(
        self, problem: Reformulation, pricer: Pricer, run: Run, on_progress: OnProgress
    ) -> None:
        super().__init__(run, Objective(problem, run.tracker), on_progress)
        self.problem, self.pricer = problem, pricer
        tracker, settings = run.tracker, run.settings
        self.random = np.random.default_rng(settings.seed)
        self.pool = ColumnPool(problem)
        self.simplex = Simplex(self.clock, allow_dense=settings.uses("dense-simplex"))
        self.propagator = Propagator(problem, self.pool)
        self.solutions = Solutions(problem, self.pool, tracker)
        self.rows = functools.lru_cache(16)(functools.partial(MasterRows, problem))
        self.border = Border(problem)
        self.decisions = FirstDecisions(problem)
        self.rounds = 0
        self.round_log: RoundLog | None = None
        self.lp_bound: float | None = None
        self.root_value: float | None = None  # of the master LP, before any cut
        self._dual_movement = 1.0

    @functools.cached_property
    def twins(self) -> Twins | None:
        return None if self.problem.fleets else twins_in(self.problem)

    @property
    def work(self) -> float:
        return self.pricer.work + self.simplex.work + self.propagator.work + self.other_work

    @property
    def gains_nothing(self) -> bool:
        """Whether the root has shown the reformulation to be no better than the compact model."""
        if self.lp_bound is None or self.root_value is None:
            return False
        if self.problem.copies.sum() >= 2 * len(self.problem.blocks) > 0:
            return False  # aggregation has removed symmetry, which no bound shows
        if self.propagator.windows:
            return False  # a line's gain comes in the tree
        rounded = self.objective.rounded(self.lp_bound)
        return self.root_value <= rounded + self.objective.tolerance(self.lp_bound)

    def raise_bound(self, bound: float) -> None:
        super().raise_bound(min(bound, self.problem.ceiling))

    def raise_root_bound(self, bound: float) -> None:
        super().raise_root_bound(min(bound, self.problem.ceiling))

    @property
    def log_here(self) -> RoundLog | None:
        """That of the tree's node in hand."""
        return self.round_log and self.round_log.at_node(max(self.nodes - 1, 0))

    def root(self) -> Node | None:
        """The whole problem after propagation; None when that shows it infeasible."""
        return self.propagator.tighten(self.whole())

    def whole(self) -> Node:
        problem, n_rows = self.problem, len(self.rows(()))
        warm = WarmStart(
            rows=(),
            duals=np.zeros(n_rows),
            row_status=np.full(n_rows, BASIC),
            master_status=np.full(len(problem.master_columns), AT_LOWER),
            columns=np.zeros(0, dtype=np.int64),
            basic=np.zeros(0, dtype=bool),
        )
        return Node(Domain(problem.lower, problem.upper), warm)

    def lagrangian(self, node: Node, border: Ints | None = None) -> Lagrangian:
        """With those rows of the border, and by default with all."""
        extra = node.rows + node.cuts
        rows = self.rows(extra) if border is None else MasterRows(self.problem, extra, border)
        return Lagrangian(node, rows, self.pool, self.pricer, self.clock)

    def with_warm_duals(self, root: Node, on_bound: Callable[[float], None]) -> Node:
        """The root with duals to start from, the columns met on the way, and their bound."""
        bound, warm, rows, n_blocks = root.bound, root.warm, self.rows(()), len(self.problem.blocks)

        def closes(value: float) -> bool:
            nonlocal bound
            bound = max(bound, self.objective.rounded(value))
            on_bound(bound)
            self.check()
            return bound >= self.objective.cutoff

        def log_step(point: DualPoint) -> None:
            if log := self.log_here:
                log.step(point.duals[n_blocks:], max(bound, self.objective.rounded(point.bound)))

        is_costly = self.pricer.exact_is_costly
        if self.settings.uses("warm-duals") and n_blocks and not warm.duals.any():
            with self.clock.timing("warm duals"):
                if not is_costly and (compact := compact_lp(self.problem, self.simplex)):
                    value, duals = compact
                    self.lp_bound = value if math.isfinite(value) else None
                    closes(value)
                    duals = np.pad(duals[: len(rows) - n_blocks], (n_blocks, 0))
                    warm = replace(warm, duals=duals)
                if self.tracker.x is not None:
                    warm = self._with_incumbent(root, warm)
                if self.pricer.is_cheap or (is_costly and self.problem.has_all_rows):
                    start = self.lagrangian(root), self.pool, warm.duals
                    best, ids = volume(*start, WARM_DUALS.steps, closes, log_step)
                    warm = with_columns(replace(warm, duals=best.duals), ids)
        sizes = np.abs(warm.duals * rows.scale)
        sizes = sizes[sizes > 0] if sizes.any() else np.abs(self.problem.cost)
        self._dual_movement = GENERATION.first_box * (float(sizes.mean()) if sizes.any() else 1.0)
        return replace(root, warm=warm, bound=bound)

    def relax(
        self,
        node: Node,
        *,
        rounds: float = math.inf,
        slack: float | None = GENERATION.open_share,
        on_bound: Callable[[float], None] | None = None,
    ) -> Relaxation | Pruned:
        """Column generation at a node; see `Effort` for the options.

        Lazy rows enter on the way, so a feasible outcome meets every row of the border.
        """
        border, last_round, passes = self.border.to_start(node.warm), self.rounds + rounds, 0
        while True:
            try:
                outcome = self._generate(node, border, last_round - self.rounds, slack, on_bound)
            except UnboundedRelaxation:
                if not self.border.lacks_rows(border):
                    raise
                border = np.arange(len(self.problem.row_lower))
                continue
            if border is None or isinstance(outcome, Pruned):
                return outcome
            if not outcome.feasible or not len(entering := self.border.entering(border, outcome.z)):
                return outcome
            node, passes = outcome.node, passes + 1
            staying = self.border.to_start(node.warm) if passes < BORDER.leaving_passes else None
            border = np.append(border if staying is None else staying, entering)

    def _generate(
        self,
        node: Node,
        border: Ints | None,
        rounds: float,
        slack: float | None,
        on_bound: Callable[[float], None] | None,
    ) -> Relaxation | Pruned:
        lagrangian = self.lagrangian(node, border)
        at_root, uses = node.depth == 0 and not len(node.fixed), self.settings.uses
        n_rows, n_blocks = len(lagrangian.rows), max(int(np.count_nonzero(lagrangian.copies)), 1)
        per_round = max(n_rows if at_root else n_rows // 2, GENERATION.block_columns)
        breaks_rows = functools.partial(self.breaks_rows, border)
        log = self.log_here if on_bound else None  # a dive's bounds are no node's
        effort = Effort(
            columns_per_block=min(max(per_round // n_blocks, 1), GENERATION.block_columns),
            columns_per_round=per_round,
            blocks_per_round=max(n_blocks // (2 if at_root else 4), 8, self.settings.threads),
            lp_columns=3 * n_rows + 100 if uses("ageing") else math.inf,
            box_width=self._dual_movement if uses("stabilisation") else None,
            rounds=rounds,
            slack=slack,
            on_bound=on_bound,
            on_round=self._between_rounds,
            on_solved=log.solved if log else None,
            breaks_rows=breaks_rows if self.border.lacks_rows(border) else None,
        )
        master = RestrictedMaster(node, lagrangian, self.pool, self.simplex)
        generation = self.generation(node, master, self.objective, effort)
        try:
            outcome = generation.run()
        finally:
            if log:
                log.end(generation.bound)
        self.rounds += generation.rounds
        self.other_work += GENERATION.node_work + GENERATION.round_work * generation.rounds
        self.tracker.columns = max(self.tracker.columns, len(self.pool))
        self.tracker.report()
        if isinstance(outcome, Relaxation) and outcome.feasible and generation.rounds:
            spread = master.rows.in_whole_border
            moved = outcome.duals - spread(generation.start_duals)
            self._learn_movement(moved * spread(master.rows.scale))
        return outcome

    def breaks_rows(self, border: Ints | None, z: Floats) -> bool:
        """Whether ``z`` breaks a row that is out of an LP with those rows of the border."""
        if border is None:
            return False
        self.other_work += self.border.work
        return bool(self.border.violations(border, z).any())

    @functools.cached_property
    def _siblings(self) -> Siblings | None:
        """Only where a call costs far more than a check, and a block's rows say all."""
        return Siblings(self.pool) if self.pricer.is_dear else None

    def _between_rounds(self) -> None:
        self.check()
        if (siblings := self._siblings) and siblings.work < SIBLINGS.share * self.pricer.work:
            self.other_work -= siblings.work
            siblings.share()
            self.other_work += siblings.work
        if found := self.solutions.of_other_engines():
            self.pool.rest(np.unique(self.solutions.columns_of(found)))
            self.other_work += GENERATION.adopting * len(found) * self.tracker.model.n_columns

    def _with_incumbent(self, root: Node, warm: WarmStart) -> WarmStart:
        """Its columns, and duals from their costs unless the compact LP's seem better."""
        duals = np.zeros(len(warm.duals))
        duals[len(self.problem.blocks) :][: len(self.problem.row_lower)] = (
            self.solutions.cost_shares()
        )
        lagrangian = self.lagrangian(root)
        is_better = self.lp_bound is None or (
            self.pricer.is_cheap
            and lagrangian.evaluate(duals).bound > lagrangian.evaluate(warm.duals).bound
        )
        ids = self.solutions.incumbent()
        warm = with_columns(warm, ids[self.pool.allowed(ids, root.domain)])
        return replace(warm, duals=lagrangian.project(duals)) if is_better else warm

    def _learn_movement(self, moved: Floats) -> None:
        """The next box is about as wide as duals have lately had to move."""
        distance = np.abs(moved[len(self.problem.blocks) :])
        if distance.max(initial=0) > 1e-6:
            ratio = float(distance[distance > 1e-9].mean()) / self._dual_movement
            self._dual_movement *= min(max(ratio, 0.1), 10.0) ** 0.2


def with_columns(warm: WarmStart, ids: Ints) -> WarmStart:
    """The warm start with further nonbasic columns."""
    ids = np.setdiff1d(ids, warm.columns)
    columns, basic = np.concatenate([warm.columns, ids]), np.pad(warm.basic, (0, len(ids)))
    return replace(warm, columns=columns, basic=basic)
