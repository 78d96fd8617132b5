"""Shortest paths with resources, by labelling."""
