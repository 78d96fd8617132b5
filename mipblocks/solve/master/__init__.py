"""The master problem of a node, and column generation on it."""
