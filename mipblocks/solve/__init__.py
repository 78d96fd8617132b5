"""Solves a model: the engines, and the parts that they are made of."""
