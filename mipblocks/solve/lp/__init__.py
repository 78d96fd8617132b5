"""Linear programs: solving them again and again, and proving what the solver says."""
