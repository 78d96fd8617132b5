"""Deals with the process around a solve: its signals, its resources and its children."""
