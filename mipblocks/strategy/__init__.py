"""Decides which engine solves a model, and on which decomposition."""

from mipblocks.strategy.run import Request, run

__all__ = ["Request", "run"]
