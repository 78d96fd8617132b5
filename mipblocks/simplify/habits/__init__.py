"""Undoes the different ways in which people write one model, each by a step of its own."""
