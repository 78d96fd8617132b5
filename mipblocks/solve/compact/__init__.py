"""SCIP on the model as it is."""
