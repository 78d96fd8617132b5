"""Prices by the oracles that users supply."""
