"""Reads what a vehicle has beside its arcs: its own rows and columns, and the resources in them.

The rows are the truth, and each path is completed under them. The resources only have to be implied
by them: the more they say, the fewer paths are completed in vain.
"""
