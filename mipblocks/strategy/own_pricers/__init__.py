"""Solves a `Master`. It has one engine, and so needs no plan and no portfolio."""
