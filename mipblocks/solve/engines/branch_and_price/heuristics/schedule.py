"""Shares the work between the tree and the heuristics, by their success so far."""

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

import numpy as np

from mipblocks.solve.engines.branch_and_price.heuristics import dives, master_mips, original
from mipblocks.solve.engines.branch_and_price.heuristics.all_integer.method import AllInteger
from mipblocks.solve.engines.branch_and_price.heuristics.heuristic import Heuristic, Visit
from mipblocks.solve.engines.branch_and_price.heuristics.ipcolgen import IpColGen
from mipblocks.solve.engines.branch_and_price.heuristics.routes.method import RuinAndRecreate
from mipblocks.solve.engines.branch_and_price.heuristics.station_beam import StationBeam
from mipblocks.solve.engines.branch_and_price.heuristics.subgradient import SubgradientDiving
from mipblocks.solve.engines.branch_and_price.heuristics.tuning import SCHEDULE
from mipblocks.solve.master.generation import UnboundedRelaxation
from mipblocks.solve.master.node import Node
from mipblocks.solve.master.relaxation import Relaxation
from mipblocks.solve.run.clock import NumericalTrouble
from mipblocks.solve.search.fixing import Fixing
from mipblocks.solve.search.state import Search

# Each heuristic's claim on the work before any success, in the order of their first turns.
# Subgradient diving has its turn before the root, and all-integer does not earn its time.
CLAIMS: dict[type[Heuristic], float] = {
    StationBeam: 3.0,
    dives.PureDiving: 1.0,
    RuinAndRecreate: 3.0,
    dives.FeasibilityDiving: 1.0,
    dives.RestartDiving: 3.0,
    dives.DiscrepancyDiving: 1.0,
    original.OriginalDiving: 0.3,
    IpColGen: 0.3,
    dives.StrongDiving: 0.1,
    master_mips.SubMipDiving: 0.1,
    master_mips.LocalBranching: 0.1,
    master_mips.PriceAndBranch: 0.1,
    SubgradientDiving: 0.0,
    AllInteger: 0.0,
}


@dataclass
class Account:
    """``success`` is a fading average of how often a turn improved the incumbent."""

    heuristic: Heuristic
    claim: float
    spent: float = 0.0
    success: float = 0.0

    @property
    def debt(self) -> float:
        return self.spent / (self.claim * (0.1 + self.success))


class Schedule:
    """Heuristics get a share of the tree's work, and a turn that succeeds is mostly paid back."""

    def __init__(self, search: Search) -> None:
        self.search = search
        self._fixing = Fixing(search.problem)
        self._root: Relaxation | None = None
        self._credit = 0.0
        self._counted = 0.0
        uses = search.settings.uses
        wanted = [kind for kind in CLAIMS if CLAIMS[kind] and uses(kind.name)]
        accounts = (Account(kind(search), CLAIMS[kind]) for kind in wanted if uses("heuristics"))
        self._accounts = [account for account in accounts if not account.heuristic.obstacle()]

    def with_first_routes(self, root: Node) -> Node:
        """The root with the columns of a local search, and duals that share out their costs."""
        for account in self._accounts if self.search.settings.heuristic is None else ():
            with self._guarded():
                root = account.heuristic.start(root)
        self._counted = self.search.work
        return root

    def before_root(self, root: Node) -> None:
        """Seek a first solution without the master LP, where that will take long to solve.

        The root should carry its warm duals.
        """
        search, settings = self.search, self.search.settings

        def wanted(name: str, default: bool) -> bool:
            by_default = default and settings.uses("heuristics") and settings.uses(name)
            chosen = settings.heuristic == name if settings.heuristic else by_default
            return chosen and math.isinf(search.objective.best) and bool(search.problem.blocks)

        cheap, work = bool(search.pricer.is_compiled.all()), search.work
        with self._guarded():
            # Under auto, SCIP is at work on the compact model anyway.
            if not cheap and wanted(original.OriginalDiving.name, settings.method != "auto"):
                original.round_compact(search)
            is_heavy = len(search.rows(())) > SCHEDULE.heavy_master
            if wanted(SubgradientDiving.name, cheap and is_heavy):
                SubgradientDiving(search).dive_from(root, self._fixing)
        self._counted += search.work - work

    def visit(self, relaxation: Relaxation) -> None:
        """Called once at each node whose master solution is fractional and below the cutoff."""
        search = self.search
        share = float(np.interp(search.work, SCHEDULE.tree_work, SCHEDULE.tree_shares))
        share = share if self._root else SCHEDULE.root_share
        if math.isinf(search.objective.best):
            share = max(share, SCHEDULE.first_share)
        self._credit += share * (search.work - self._counted)
        granted = SCHEDULE.first_turns if self._root is None else 0
        if self._root is None or relaxation.node.depth == 0:
            self._root = relaxation
        visit = Visit(search, self._fixing, relaxation, self._root)
        waiting = list(self._accounts)
        while relaxation.node.bound < search.objective.cutoff:
            if granted and math.isinf(search.objective.best):
                granted -= 1
                self._credit = max(self._credit, SCHEDULE.first_share * search.work)
            if self._credit <= 0:
                break
            ready = [account for account in waiting if self._is_ready(account.heuristic, visit)]
            if not ready:
                break
            account = min(ready, key=lambda account: account.debt)
            waiting.remove(account)
            self._give_turn(account, visit)
        self._counted = search.work

    def run_alone(self, relaxation: Relaxation) -> None:
        """Run the heuristic that the settings name, from the root, until it has no more to try."""
        search, note = self.search, self.search.tracker.note
        (heuristic,) = (kind(search) for kind in CLAIMS if kind.name == search.settings.heuristic)
        if obstacle := heuristic.obstacle():
            return note(f"The heuristic {heuristic.name} does not apply: {obstacle}.")
        visit = Visit(search, self._fixing, relaxation, relaxation)
        if heuristic.needs_incumbent and math.isinf(search.objective.best):
            note(f"The heuristic {heuristic.name} needs a solution, so a dive runs first.")
            self._run(dives.PureDiving(search), visit, math.inf)
            if math.isinf(search.objective.best):
                self._run(dives.FeasibilityDiving(search), visit, math.inf)
            if math.isinf(search.objective.best):
                return note(f"The dive found no solution, so {heuristic.name} did not run.")
        if relaxation.node.bound < search.objective.cutoff:
            self._run(heuristic, visit, math.inf)

    def _is_ready(self, heuristic: Heuristic, visit: Visit) -> bool:
        lacks_incumbent = heuristic.needs_incumbent and math.isinf(self.search.objective.best)
        return not lacks_incumbent and heuristic.is_due(visit)

    def _give_turn(self, account: Account, visit: Visit) -> None:
        search = self.search
        work, best = search.work, search.objective.best
        turn = max(self._credit, SCHEDULE.least_turn, SCHEDULE.turn_share * work)
        self._run(account.heuristic, visit, work + turn)
        spent, improved = search.work - work + 1, search.objective.best < best
        account.spent += spent
        account.success = SCHEDULE.memory * account.success + (1 - SCHEDULE.memory) * improved
        refund = 1.0 if math.isinf(best) else SCHEDULE.reward
        self._credit += spent * (refund * improved - 1)

    def _run(self, heuristic: Heuristic, visit: Visit, work_limit: float) -> None:
        with self._guarded():
            heuristic.run(visit, work_limit)

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        """Trouble in a heuristic's subproblem says nothing about the model."""
        with (
            self.search.clock.timing("heuristics"),
            suppress(NumericalTrouble, UnboundedRelaxation),
        ):
            yield
