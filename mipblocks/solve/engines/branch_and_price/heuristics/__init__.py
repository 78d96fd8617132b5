"""Primal heuristics on the master, and the schedule that shares the time among them."""

from mipblocks.solve.engines.branch_and_price.heuristics.schedule import Schedule

__all__ = ["Schedule"]
