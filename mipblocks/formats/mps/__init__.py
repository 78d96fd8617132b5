"""Reads and writes MPS."""
