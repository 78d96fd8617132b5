"""A compiled dual simplex and branch-and-bound, for small programs that are solved many times."""
