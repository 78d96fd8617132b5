"""Prices one item's lot sizing by dynamic programming."""
