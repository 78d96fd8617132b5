"""Finds cuts on the original variables and on the master's, and decides when they pay."""
