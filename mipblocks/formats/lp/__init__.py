"""Reading the LP format."""
