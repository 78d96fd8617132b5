"""Detects and solves a collection of models, each in a process of its own, here or on a cluster."""
