"""Models of other libraries. Each module here is imported only for an object of its library."""
