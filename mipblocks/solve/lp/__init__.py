"""Solves linear programs again and again, and proves what the solver says.

Only `program`, `dense`, `highs_simplex` and `solver`, which serve column generation, load numba.
"""
