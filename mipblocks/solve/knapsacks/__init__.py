"""Solves knapsacks in compiled code, for pricing and for the switch tree alike."""
