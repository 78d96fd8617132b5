"""Prices conflict graphs."""
