"""Branch-price-and-cut on a Dantzig-Wolfe reformulation, and the compact solve beside it."""
