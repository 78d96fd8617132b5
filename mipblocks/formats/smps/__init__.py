"""Reads two-stage stochastic programs in SMPS as their deterministic equivalents."""
