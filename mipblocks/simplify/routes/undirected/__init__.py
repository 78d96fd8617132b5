"""Rewrites undirected edges and two-commodity flows as arcs that each carry a load."""
