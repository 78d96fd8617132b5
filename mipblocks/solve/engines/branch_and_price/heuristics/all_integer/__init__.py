"""Runs all-integer column generation (Rönnberg and Larsson) on set-partitioning masters."""
