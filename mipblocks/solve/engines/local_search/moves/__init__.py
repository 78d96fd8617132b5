"""The compiled moves of the local search, and the point that they change."""
