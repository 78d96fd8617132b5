"""The state of one branch-and-price search, and the operations on it that its parts share."""
