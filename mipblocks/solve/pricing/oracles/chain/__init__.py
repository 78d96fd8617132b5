"""Prices a chain of periods by a dynamic program, with value functions for a continuous state."""
