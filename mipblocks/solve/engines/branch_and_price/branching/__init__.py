"""Branching rules propose splits of a node; the brancher picks one."""
