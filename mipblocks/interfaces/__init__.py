"""The calling conventions of other libraries."""
