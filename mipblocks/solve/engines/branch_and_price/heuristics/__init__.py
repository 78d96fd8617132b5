"""Seeks solutions from the master, and shares the work among the heuristics that do so."""
