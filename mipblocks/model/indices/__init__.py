"""Recovers the modeller's families and index sets from the names of rows and columns."""
