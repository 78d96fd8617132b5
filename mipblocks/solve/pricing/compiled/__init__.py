"""Calls the compiled oracles, and holds what they all share."""
