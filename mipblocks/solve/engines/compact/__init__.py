"""General solvers on the model as it is."""
