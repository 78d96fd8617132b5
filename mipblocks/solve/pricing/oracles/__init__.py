"""The pricing algorithms."""
