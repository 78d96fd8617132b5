"""Builds decision diagrams and searches them, for the oracles that use one."""
