"""Finds the cheapest values that complete a path under its rest: by propagation where that does,
and else by the small branch-and-bound."""
