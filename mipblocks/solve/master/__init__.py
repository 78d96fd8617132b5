"""Builds the master problem of a node, and solves it by column generation."""
