"""Compiling and running native code without losing sight of the clock."""
