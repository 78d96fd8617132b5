"""Prices shortest paths with resources, by labelling."""
