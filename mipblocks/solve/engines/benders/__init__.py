"""Benders decomposition: one search tree over the first stage, with the blocks' costs as cuts."""
