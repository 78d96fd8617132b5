"""Says what a decomposition is, why it came first, and what stands in the way of a better one."""
