"""Says why a model is infeasible, and how little would make it feasible."""
