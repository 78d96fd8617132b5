"""Brings a model into the form that the local search works on, and a point back from it."""
