"""Compiles and runs native code without losing sight of the clock."""
