"""Carries columns, cuts and duals to another solve, which believes none of them unchecked."""
