"""Prices the blocks that need a MIP, by the cheapest method that settles each request."""
