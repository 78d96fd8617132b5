"""Brings a model into numbers of a usual size."""
