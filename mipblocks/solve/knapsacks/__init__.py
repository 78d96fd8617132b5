"""Compiled knapsack algorithms, for pricing and for the switch tree alike."""
