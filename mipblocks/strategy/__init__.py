"""Decides which engine solves a model, and on which decomposition."""
