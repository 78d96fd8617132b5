"""Branch-price-and-cut on a Dantzig-Wolfe reformulation."""
