"""Finishes a node with a small gap in one go, instead of branching."""
