"""Reads the LP format."""
