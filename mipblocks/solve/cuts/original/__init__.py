"""Finds cover, clique, mixed-integer rounding and zero-half cuts on the original variables."""
