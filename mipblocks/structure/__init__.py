"""What a block is. Knows no solver."""
