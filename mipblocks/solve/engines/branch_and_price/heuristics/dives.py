"""Offers the dives on columns as heuristics. They differ only in how they backtrack."""

from mipblocks.solve.engines.branch_and_price.heuristics import diving
from mipblocks.solve.engines.branch_and_price.heuristics.heuristic import Heuristic, Visit


class PureDiving(Heuristic):
    name = "diving"
    plan = diving.PURE

    def run(self, visit: Visit, work_limit: float) -> None:
        visit.diver.dive(self.plan, self.name, work_limit)


class DiscrepancyDiving(PureDiving):
    name = "lds-diving"
    plan = diving.LIMITED_DISCREPANCY


class FeasibilityDiving(PureDiving):
    """With an incumbent, only a better solution counts as feasible."""

    name = "feasibility-diving"
    plan = diving.FOR_FEASIBILITY


class StrongDiving(PureDiving):
    name = "strong-diving"
    plan = diving.STRONG
    is_costly = True
