"""Checks and times the search with pricers that the user writes."""
