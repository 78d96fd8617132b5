"""Holds the state of one branch-and-price search, and the operations that its parts share."""
