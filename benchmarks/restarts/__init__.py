"""Solves that start from an earlier one: after a change of the data, or after being killed."""
