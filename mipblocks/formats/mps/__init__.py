"""Reading and writing MPS."""
