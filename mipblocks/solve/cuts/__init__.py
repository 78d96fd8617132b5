"""Cuts on the original variables and on the master's, and the rules for when they pay."""
