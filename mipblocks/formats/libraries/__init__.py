"""Reads the models of other libraries. A module is imported only for an object of its library."""
