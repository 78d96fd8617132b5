"""Solves small programs many times over, by a compiled dual simplex and branch-and-bound."""
