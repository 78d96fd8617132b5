"""The decomposition files of GCG, SCIP and DIP."""
