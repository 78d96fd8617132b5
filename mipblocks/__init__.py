"""Find the block structure of a mixed-integer program and solve it by branch-price-and-cut."""
