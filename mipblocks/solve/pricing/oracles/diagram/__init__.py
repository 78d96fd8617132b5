"""Prices bounded integers by shortest paths in a decision diagram."""
