"""Seeks tours by local search, on a network that has been read from the rows."""
