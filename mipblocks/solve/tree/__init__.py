"""The branch-and-bound tree: which node is next, and what happens at it."""
