"""What a solve can start from: a point, the result of another solve, or its own checkpoint."""
