"""Reads and writes the decomposition files of GCG, SCIP and DIP."""
