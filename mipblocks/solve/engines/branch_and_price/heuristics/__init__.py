"""Primal heuristics on the master, and the schedule that shares the time among them."""
