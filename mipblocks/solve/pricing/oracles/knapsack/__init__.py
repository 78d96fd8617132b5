"""Prices one row over bounded integers."""
