"""What all compiled oracles share, and how the pricer calls them."""
